using System.Device.I2c;
using System.Device.Pwm;
using BoilRig.Board;
using BoilRig.Core;
using BoilRig.Core.Ports;
using Iot.Device.Ads1115;
using Iot.Device.Pwm;

namespace BoilRig.Linux;

/// <summary>PWM and the I²C chips through Iot.Device.Bindings.</summary>
internal sealed class PiPeripherals : IPeripherals, IDisposable
{
    private static readonly InputMultiplexer[] Inputs = [InputMultiplexer.AIN0, InputMultiplexer.AIN1, InputMultiplexer.AIN2, InputMultiplexer.AIN3];

    private readonly PiHardware hardware;
    private readonly Platform platform;
    private readonly I2cDevice? framDevice;
    private readonly PwmChannel[] heaters;
    private readonly Ads1115?[] adcs = new Ads1115?[Capacity.AnalogInputs / Buses.InputsPerAdc];
    private readonly Pca9685? expander;

    public PiPeripherals(PiHardware hardware, Platform platform)
    {
        (this.hardware, this.platform) = (hardware, platform);
        heaters = [.. PiHardware.Pins.Heaters.Select((_, channel) => hardware.OpenPwm(channel))];
        foreach (PwmChannel heater in heaters)
            heater.Start();

        // Most rigs have no expander. One that needs it and lacks it trips at its first SetDuty.
        expander = TryOpen(Buses.ExpanderAddress, device => new Pca9685(device, Buses.PwmHz, dutyCycleAllChannels: 0));
        framDevice = TryOpen(Buses.FramAddress, device => device);
        Fram = framDevice is null ? null : Mb85rc.Find((write, read) => Try(() =>
        {
            if (read is null)
                framDevice.Write(write);
            else
                framDevice.WriteRead(write, read);
        }));
    }

    public IFram? Fram { get; }

    public void SetDuty(int heater, int level)
    {
        double duty = (double)level / Capacity.FullDrive;
        if (heater < heaters.Length)
            heaters[heater].DutyCycle = duty;
        else if (expander is null || !Try(() => expander.SetDutyCycle(heater - heaters.Length, duty)))
            throw new IOException("The PCA9685 does not answer.");
    }

    public IAdc OpenAdc(int chip) => new Adc(this, chip);

    public void Dispose()
    {
        foreach (IDisposable? part in (IDisposable?[])[.. heaters, .. adcs, expander, framDevice])
            part?.Dispose();
    }

    private T? TryOpen<T>(int address, Func<I2cDevice, T> bind)
        where T : class
    {
        I2cDevice? device = null;
        T? bound = null;
        if (!Try(() => bound = bind(device = hardware.OpenI2c(address))))
            device?.Dispose();
        return bound;
    }

    /// <summary>The library gives the kernel's error only in its message. 110 is a timeout, which an absent chip does not cause.</summary>
    private bool Try(Action transfer)
    {
        if (platform.BusIsStuck)
            return false;
        try
        {
            transfer();
            return true;
        }
        catch (Exception problem) when (problem is IOException or TimeoutException)
        {
            platform.BusIsStuck = problem.Message.StartsWith("Error 110 ", StringComparison.Ordinal);
            return false;
        }
    }

    private int ReadAdc(int chip, int input)
    {
        int count = 0;
        Ads1115? adc = adcs[chip] ??= TryOpen(
            Buses.AdcAddress + chip, device => new Ads1115(device, Inputs[0], MeasuringRange.FS4096, DataRate.SPS475, DeviceMode.PowerDown));
        return adc is not null && Try(() => count = adc.ReadRaw(Inputs[input])) ? count * Buses.MicrovoltsPerCount : Whole.Missing;
    }

    /// <summary>The binding starts a conversion and waits for it in one call, which is made when the result is due.</summary>
    private sealed class Adc(PiPeripherals bus, int chip) : IAdc
    {
        private int asked = -1;

        public int Exchange(int input)
        {
            (int due, asked) = (asked, input);
            return due < 0 ? Whole.Missing : bus.ReadAdc(chip, due);
        }
    }
}
