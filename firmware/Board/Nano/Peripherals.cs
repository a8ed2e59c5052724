using System;
using System.Device.Pwm;
using BoilRig.Core;
using BoilRig.Core.Ports;

namespace BoilRig.Board;

/// <summary>PWM and the I²C chips through nanoFramework's libraries.</summary>
internal sealed class Peripherals : IPeripherals
{
    private readonly int _bus;
    private readonly Platform _platform;
    private readonly PwmChannel[] _heaters;
    private readonly Pca9685 _expander;

    public Peripherals(Target target, Platform platform)
    {
        _bus = target.I2cBus;
        _platform = platform;
        int[] pins = target.Pins.Heaters;
        _heaters = new PwmChannel[pins.Length];
        for (int i = 0; i < pins.Length; i++)
            _heaters[i] = PwmChannel.CreateFromPin(pins[i], Buses.PwmHz, 0) ?? throw new NotSupportedException("A heater pin has no PWM.");

        // Creating a channel restarts the timer that it shares with others, so none starts before all exist.
        foreach (PwmChannel heater in _heaters)
            heater.Start();

        // Most rigs have no expander. One that needs it and lacks it trips at its first SetDuty.
        _expander = new Pca9685(new I2cChip(target.I2cBus, Buses.ExpanderAddress, platform));
        _expander.TryReset();
    }

    public void SetDuty(int heater, int level)
    {
        if (heater < _heaters.Length)
            _heaters[heater].DutyCycle = (double)level / Capacity.FullDrive;
        else
            _expander.SetDuty(heater - _heaters.Length, level);
    }

    public IAdc OpenAdc(int chip) => new Ads1115(_bus, Buses.AdcAddress + chip, _platform);
}
