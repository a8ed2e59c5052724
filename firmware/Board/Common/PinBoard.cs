using System.Device.Gpio;
using System.Device.Spi;
using BoilRig.Core;
using BoilRig.Core.Ports;

namespace BoilRig.Board;

/// <summary>The rig on real pins. This source compiles against the GPIO and SPI libraries of both nanoFramework and .NET.</summary>
/// <remarks>On nanoFramework, toggling a pin costs a sixth of writing it, and the controller reads one for less than half of what the pin does.</remarks>
internal sealed class PinBoard : IBoard, IChain
{
    private const int Unknown = -1;

    public readonly AnalogScan Analog;

    /// <summary>The light follows <see cref="SetLight"/>, and not the device.</summary>
    public bool LightIsTaken;

    private readonly PinMap _pins;
    private readonly GpioController _gpio;
    private readonly SpiDevice _spi;
    private readonly IPeripherals _peripherals;
    private readonly GpioPin[] _selects;
    private readonly GpioPin? _decoderEnable;
    private readonly GpioPin _hold, _bath, _quench, _light;
    private readonly int[] _levels = new int[Capacity.Heaters];
    private Outputs _outputs;
    private int _address;

    // Both buttons count as pressed until they are read, so that one that is stuck never seems to go down.
    private Switches _buttons = Switches.Arm | Switches.Reset, _turn = Switches.Reset;

    public PinBoard(PinMap pins, bool decoder, GpioController gpio, SpiDevice spi, IPeripherals peripherals)
    {
        _pins = pins;
        _gpio = gpio;
        _spi = spi;
        _peripherals = peripherals;
        Analog = new AnalogScan(peripherals);

        _hold = Output(gpio, pins.Hold, false);
        _bath = Output(gpio, pins.Bath, false);
        _quench = Output(gpio, pins.Quench, false);
        _light = Output(gpio, pins.Light, false);

        _decoderEnable = decoder ? Output(gpio, pins.SelectEnable, true) : null;
        _selects = new GpioPin[pins.Selects.Length];
        for (int i = 0; i < _selects.Length; i++)
            _selects[i] = Output(gpio, pins.Selects[i], !decoder);

        // The ESP32's input-only pins have no pull resistors of their own; the wiring has them for every board.
        gpio.OpenPin(pins.Stop, PinMode.Input);
        gpio.OpenPin(pins.Arm, PinMode.Input);
        gpio.OpenPin(pins.Reset, PinMode.Input);
        gpio.OpenPin(pins.Fault, PinMode.Input);
        gpio.OpenPin(pins.Run, PinMode.Input);
    }

    public void Transfer(int converter, byte[] write, byte[] read)
    {
        GpioPin[] lines = _selects;
        GpioPin? select = _decoderEnable;
        if (select != null)
        {
            // The address lines are toggled from their last levels, so after a toggle that threw they are all written.
            int changed = _address ^ converter;
            _address = Unknown;
            if (changed < 0)
            {
                WriteAddress(converter);
                changed = 0;
            }

            if ((changed & 1) != 0)
                lines[0].Toggle();
            if (changed > 1)
            {
                if ((changed & 2) != 0)
                    lines[1].Toggle();
                if ((changed & 4) != 0)
                    lines[2].Toggle();
                if (changed > 7)
                    lines[3].Toggle();
            }

            _address = converter;
        }
        else if (converter < lines.Length)
        {
            select = lines[converter];
        }
        else
        {
            // Settings that name a converter with no select line: it reads as an empty bus does.
            for (int i = 0; i < read.Length; i++)
                read[i] = 0xFF;
            return;
        }

        select.Toggle();
        try
        {
#if NANOFRAMEWORK_1_0
            // The implicit conversion costs twice as much.
            _spi.TransferFullDuplex(new System.SpanByte(write), new System.SpanByte(read));
#else
            _spi.TransferFullDuplex(write, read);
#endif
        }
        catch (System.Exception)
        {
            // A finally would cost every transfer twice as much.
            select.Toggle();
            throw;
        }

        select.Toggle();
    }

    /// <summary>The safety chain's lines are read each time. Arm and Reset take turns, since a finger stays longer than two ticks.</summary>
    public Switches ReadSwitches()
    {
        _turn ^= Switches.Arm | Switches.Reset;
        _buttons = (bool)_gpio.Read(_turn == Switches.Arm ? _pins.Arm : _pins.Reset) ? _buttons | _turn : _buttons & ~_turn;
        return _buttons | ReadChain();
    }

    public Switches ReadChain()
    {
        GpioController gpio = _gpio;
        PinMap pins = _pins;
        return ((bool)gpio.Read(pins.Stop) ? Switches.None : Switches.Stop)
            | ((bool)gpio.Read(pins.Fault) ? Switches.None : Switches.Fault)
            | ((bool)gpio.Read(pins.Run) ? Switches.None : Switches.ContactorOpen);
    }

    public bool TryReadAnalog(int terminal, out int microvolts) => Analog.TryRead(terminal, out microvolts);

    // A relay is a duty of 0 or 100 % and a set-point is filtered PWM, so every kind of drive uses the same output.
    public void Drive(int heater, HeaterDrive drive, int level)
    {
        if (drive == HeaterDrive.Manual || level == _levels[heater])
            return;
        _levels[heater] = -1;
        _peripherals.SetDuty(heater, level);
        _levels[heater] = level;
    }

    public void Write(Outputs outputs)
    {
        if (LightIsTaken)
            outputs = (outputs & ~Outputs.Light) | (_outputs & Outputs.Light);
        Outputs changed = outputs ^ _outputs;
        if ((changed & Outputs.Pulse) != 0)
            _hold.Toggle();
        if ((changed & ~Outputs.Pulse) != 0)
            WriteLevels(outputs, changed);
        _outputs = outputs;
    }

    public void SetLight(bool on)
    {
        _light.Write(on);
        _outputs = on ? _outputs | Outputs.Light : _outputs & ~Outputs.Light;
    }

    /// <summary>Turns every output off. GPIO and PWM would keep their state when the program ends.</summary>
    public void SwitchOff()
    {
        LightIsTaken = false;
        Write(Outputs.None);
        for (int heater = 0; heater < _levels.Length; heater++)
            Drive(heater, HeaterDrive.Pwm, 0);
    }

    private static GpioPin Output(GpioController gpio, int number, bool high)
    {
        GpioPin pin = gpio.OpenPin(number, PinMode.Output);
        pin.Write(high);
        return pin;
    }

    private void WriteLevels(Outputs outputs, Outputs changed)
    {
        if ((changed & Outputs.Bath) != 0)
            _bath.Write((outputs & Outputs.Bath) != 0);
        if ((changed & Outputs.Quench) != 0)
            _quench.Write((outputs & Outputs.Quench) != 0);
        if ((changed & Outputs.Light) != 0)
            _light.Write((outputs & Outputs.Light) != 0);
    }

    private void WriteAddress(int converter)
    {
        for (int line = 0; line < _selects.Length; line++)
            _selects[line].Write(((converter >> line) & 1) != 0);
    }
}
