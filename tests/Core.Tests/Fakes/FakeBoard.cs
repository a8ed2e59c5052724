using BoilRig.Core.Ports;

namespace BoilRig.Core.Tests;

/// <summary>Converters that are plain registers, showing whatever temperature the test sets. There is no physics.</summary>
internal sealed class FakeBoard : IBoard
{
    public byte[][] Registers { get; } = [.. Enumerable.Range(0, 16).Select(_ => ResetImage())];
    public double[] Celsius { get; } = [.. Enumerable.Repeat(100.0, 16)];
    public byte[] Flags { get; } = new byte[16];
    public byte[]? Result { get; set; }
    public int[] Reads { get; } = new int[16];
    public int[] Microvolts { get; } = [.. Enumerable.Repeat(1_250_000, 16)];
    public int AnalogReads { get; private set; }
    public int[] Levels { get; } = new int[9];
    public bool FilterChangedWhileConverting { get; private set; }
    public Switches Switches { get; set; }
    public Outputs Outputs { get; private set; }
    public int Pulses { get; private set; }
    public bool Throws { get; set; }

    public static byte[] ResetImage() => [0x00, 0x03, 0xFF, 0x7F, 0xC0, 0x7F, 0xFF, 0x80, 0x00, 0x00, 0, 0, 0, 0, 0, 0];

    public void Transfer(int converter, byte[] write, byte[] read)
    {
        if (Throws)
            throw new InvalidOperationException("bus");
        byte[] registers = Registers[converter];
        int address = write[0] & 0x7F;
        if (write[0] >= 0x80)
        {
            FilterChangedWhileConverting |= address == 0 && ((registers[0] ^ write[1]) & 1) != 0 && write[1] >= 0x80;
            write.AsSpan(1).CopyTo(registers.AsSpan(address));
            return;
        }

        // The last bit flickers, as a live converter's does.
        int code = registers[0] >= 0x80 ? ((int)Math.Round(Celsius[converter] * 128) + (Reads[converter]++ & 1)) << 5 : 0;
        (registers[12], registers[13], registers[14], registers[15]) = ((byte)(code >> 16), (byte)(code >> 8), (byte)code, Flags[converter]);
        Result?.CopyTo(registers, 12);
        registers.AsSpan(address, read.Length - 1).CopyTo(read.AsSpan(1));
    }

    public Switches ReadSwitches() => Switches;

    public bool TryReadAnalog(int terminal, out int microvolts)
    {
        AnalogReads++;
        microvolts = Microvolts[terminal];
        return true;
    }

    public void Drive(int heater, HeaterDrive drive, int level) => Levels[heater] = level;

    public void Write(Outputs outputs)
    {
        Pulses += (outputs & ~Outputs & Outputs.Pulse) != 0 ? 1 : 0;
        Outputs = outputs;
    }
}
