using System;
using BoilRig.Core.Ports;

namespace BoilRig.Core.Sensing;

/// <summary>
/// One MAX31856 in continuous mode (datasheet 19-7534). The chip has no identity register or checksum, and after a reset it reads
/// 0 °C with no fault, so every read fetches all sixteen registers and compares the first ten with what was written.
/// </summary>
public sealed class Max31856
{
    /// <summary>The first conversion with its open-circuit test takes up to 200 ms.</summary>
    public const int StartMs = 250;

    private const byte WriteFlag = 0x80;
    private const byte Continuous = 0x80, OpenCircuitTest = 0x10, Filter50Hz = 0x01;

    // Only the high limit and over-voltage drive the FAULT pin, which the safety chain latches. The open flag is left to the CPU,
    // because heater noise can set it for single conversions.
    private const byte GuardingMask = 0xF5, SilentMask = 0xFF;
    private const byte OpenFlag = 0x01, OverVoltageFlag = 0x02, RangeFlags = 0xC0;

    private readonly IBoard _board;
    private readonly int _index;
    private readonly Buffers _buffers;

    /// <summary>The first eight of its ten settings, little-endian as every board is. The last two are zero.</summary>
    private readonly long _firstEight;

    /// <param name="limit">The reading in m°C above which the FAULT pin goes active, or <see cref="Whole.Missing"/>.</param>
    public Max31856(IBoard board, int index, Buffers buffers, ThermocoupleType type, bool mains50Hz, int limit)
    {
        _board = board;
        _index = index;
        _buffers = buffers;
        int high = limit == Whole.Missing ? 0x7FFF : Whole.Scale(limit, 16, 1000);
        byte cr0 = (byte)(Continuous | OpenCircuitTest | (mains50Hz ? Filter50Hz : 0)), mask = limit == Whole.Missing ? SilentMask : GuardingMask;
        _firstEight = BitConverter.ToInt64(new byte[] { cr0, (byte)type, mask, 0x7F, 0xC0, (byte)(high >> 8), (byte)high, 0x80 }, 0);
    }

    /// <summary>The last result in m°C, valid if <see cref="Read"/> said so.</summary>
    public int Reading;

    /// <summary>The lowest reading of a type, in m°C.</summary>
    public static int Lowest(ThermocoupleType type) => type switch
    {
        ThermocoupleType.B => 95_000,
        ThermocoupleType.J => -210_000,
        ThermocoupleType.R or ThermocoupleType.S => -50_000,
        _ => -200_000,
    };

    /// <summary>The highest reading of a type, in m°C. Anything hotter reads as this.</summary>
    public static int Highest(ThermocoupleType type) => type switch
    {
        ThermocoupleType.B => 1_798_000,
        ThermocoupleType.E => 1_000_000,
        ThermocoupleType.J => 1_200_000,
        ThermocoupleType.K => 1_372_000,
        ThermocoupleType.N => 1_300_000,
        ThermocoupleType.T => 400_000,
        _ => 1_768_000,
    };

    /// <summary>Writes every setting, whatever was there. The mains filter may change only while conversions are stopped.</summary>
    public void Configure()
    {
        byte[] control = _buffers.Control, image = _buffers.Image;
        for (int i = 0; i < 8; i++)
            image[At.Cr0 + i] = (byte)(_firstEight >> (8 * i));
        byte running = image[At.Cr0];
        control[At.Cr0] = 0;
        _board.Transfer(_index, control, _buffers.ControlReply);
        image[At.Cr0] = (byte)(running & ~Continuous);
        _board.Transfer(_index, image, _buffers.ImageReply);
        control[At.Cr0] = running;
        _board.Transfer(_index, control, _buffers.ControlReply);
    }

    public Health Read()
    {
        byte[] r = _buffers.Reply;
        _board.Transfer(_index, _buffers.Request, r);

        // Eight at once, since the interpreter runs this for every channel of every sample.
        if (BitConverter.ToInt64(r, At.Cr0) != _firstEight || (r[At.Cr0 + 8] | r[At.Cr0 + 9]) != 0)
            return Mismatch(r);

        int flags = r[At.Status];
        if ((flags & (OpenFlag | OverVoltageFlag | RangeFlags)) != 0)
            return (flags & OpenFlag) != 0 ? Health.Open : (flags & OverVoltageFlag) != 0 ? Health.OverVoltage : Health.Range;

        // 19 bits of two's complement in 1/128 K; 1000/128 = 125/16.
        int counts = ((r[At.Result] << 24) | (r[At.Result + 1] << 16) | (r[At.Result + 2] << 8)) >> 13;
        Reading = ((counts * 125) + 8) >> 4;
        return Health.Ok;
    }

    private static Health Mismatch(byte[] reply)
    {
        int any = 0, all = 0xFF;
        for (int i = At.Cr0; i <= At.Status; i++)
        {
            any |= reply[i];
            all &= reply[i];
        }

        if (any == 0 || all == 0xFF)
            return Health.Bus;
        return reply[At.Cr0] == 0 && reply[At.Cr1] == 3 && reply[At.Mask] == SilentMask ? Health.Reset : Health.Config;
    }

    /// <summary>The transfer buffers, which all converters on a bus share.</summary>
    public sealed class Buffers
    {
        internal readonly byte[] Request = new byte[17], Reply = new byte[17];
        internal readonly byte[] Image = { WriteFlag, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }, ImageReply = new byte[11];
        internal readonly byte[] Control = { WriteFlag, 0 }, ControlReply = new byte[2];
    }

    /// <summary>Where a register is in a transfer that starts at address 0: one after its address.</summary>
    private static class At
    {
        public const int Cr0 = 1, Cr1 = 2, Mask = 3, Result = 13, Status = 16;
    }
}
