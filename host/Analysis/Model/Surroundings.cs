using System.Runtime.CompilerServices;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Analysis.Model;

/// <summary>The part of the model that lies outside the block: the liquid's state and one heater's electrical power.</summary>
internal sealed class Surroundings
{
    private readonly Rig rig;
    private readonly ErrorSources sources;
    private readonly Fluid fluid;
    private readonly Thermocouple[] sensors;
    private readonly int[] bulk;
    private readonly int heater, pressure, flow, power, voltage, current;
    private readonly double resistance = double.NaN, henryPa = double.NaN;
    private readonly BoilingPoint boilingPoint;
    private readonly bool unheated;

    public Surroundings(Rig rig, int heater, ErrorSources sources)
    {
        (this.rig, this.heater, this.sources, fluid) = (rig, heater, sources, rig.LoadFluid());
        sensors = [.. rig.Thermocouples];
        bulk = [.. Enumerable.Range(0, sensors.Length).Where(i => sensors[i].Role == ThermocoupleRole.Bulk)];
        (boilingPoint, unheated) = (new BoilingPoint(rig, fluid), rig.IsQuenchedBody());
        pressure = rig.InputIndex(InputKind.Pressure, rig.RampedHeater);
        flow = rig.InputIndex(InputKind.Flow, rig.RampedHeater);
        power = rig.InputIndex(InputKind.Power, heater);
        voltage = rig.InputIndex(InputKind.Voltage, heater);
        current = rig.InputIndex(InputKind.Current, heater);
        if (heater < rig.Heaters.Count)
            resistance = rig.Heaters[heater].ResistanceOhm ?? double.NaN;
        if (!rig.Reduction.DissolvedGas)
            return;
        if (bulk.Length == 0)
            throw rig.Error("reduction.dissolved_gas", "Dissolved gas needs a thermocouple with role = \"bulk\".");
        henryPa = rig.Reduction.HenryMPa * 1e6 ?? fluid.HenryConstant
            ?? throw rig.Error("reduction.dissolved_gas", $"The table of {fluid.Name} has no Henry's constant. Give reduction.henry_MPa.");
    }

    public bool MeasuresPower => unheated || power >= 0 || (voltage >= 0 && current >= 0) || ((voltage >= 0 || current >= 0) && resistance > 0);

    public bool MeasuresBulk => bulk.Length > 0;

    /// <summary>The channels and inputs that are used, for naming one that is missing.</summary>
    public IEnumerable<int> BulkChannels => boilingPoint.Channel is { } channel ? bulk.Union([channel]) : bulk;

    public string WhyNoSaturation => boilingPoint.Channel is { } channel
        ? $"{rig.Thermocouples[channel].Name}, which gives saturation, reads outside the fluid's table"
        : "the measured pressure is outside the fluid's table (it must be absolute, in kPa)";

    public IEnumerable<int> UsedInputs => new[] { pressure, power, voltage, current }.Where(input => input >= 0);

    /// <summary>Fills in pressure, saturation, bulk, subcooling, gas and power, and returns the liquid's temperature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(in Readings readings, double[] errors, double[] results)
    {
        double kPa = Input(pressure, readings, errors);
        if (double.IsNaN(kPa))
            kPa = rig.Fluid.PressureKPa + errors[ErrorSources.Pressure];
        double readC = boilingPoint.Channel is { } thermometer ? Temperature(thermometer, readings, errors) : double.NaN;
        BoilingPoint.State boiling = boilingPoint.At(kPa, readC, errors[ErrorSources.LiquidDepth]);
        double sum = 0;
        int count = 0;
        foreach (int channel in bulk)
        {
            double value = Temperature(channel, readings, errors);
            if (!double.IsNaN(value))
                (sum, count) = (sum + value, count + 1);
        }
        double bulkC = sum / count;
        results[Output.Pressure] = boiling.SurfaceKPa;
        results[Output.Saturation] = boiling.SurfaceC;
        results[Output.Head] = boiling.SurfaceC - boiling.TopC;
        results[Output.SaturationGap] = readC - boiling.ByPressureC;
        results[Output.Bulk] = bulkC;
        results[Output.Subcooling] = boiling.SurfaceC - bulkC;
        results[Output.Gas] = GasPpm(kPa, bulkC + Saturation.ZeroCelsius);
        results[Output.Flow] = Input(flow, readings, errors);
        results[Output.Power] = PowerW(readings, errors);
        return count > 0 ? bulkC : boiling.TopC - (rig.Fluid.SubcoolingK ?? 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Temperature(int channel, in Readings readings, double[] errors)
    {
        Thermocouple sensor = sensors[channel];
        double celsius = sensor.Calibrated(readings.TemperaturesC[channel]);
        return celsius + errors[ErrorSources.Reading(channel)] + errors[ErrorSources.Common]
            + (errors[sources.Gain(channel)] * (celsius - sensor.CalibratedAtC));
    }

    /// <summary>The best that there is: a wattmeter, V·I, V²/R, I²R, or what was commanded.</summary>
    public double PowerW(in Readings readings, double[] errors)
    {
        double watts = unheated ? 0 : Input(power, readings, errors);
        if (!double.IsNaN(watts))
            return watts;
        double volts = Input(voltage, readings, errors), amps = Input(current, readings, errors);
        if (!double.IsNaN(volts * amps))
            return volts * amps;
        watts = double.IsNaN(volts) ? amps * amps * resistance : volts * volts / resistance;
        if (double.IsNaN(watts) && heater < readings.CommandedW.Length)
            watts = readings.CommandedW[heater];
        return watts * (1 + errors[ErrorSources.Power]);
    }

    private double Input(int input, in Readings readings, double[] errors) =>
        input < 0 ? double.NaN : (readings.Inputs[input] + errors[sources.InputValue(input)]) * (1 + errors[sources.InputGain(input)]);

    private double GasPpm(double kPa, double liquidK) => henryPa > 0 && liquidK >= fluid.MinimumTemperature && liquidK <= fluid.MaximumTemperature
        ? 1e6 * DissolvedGas.MoleFraction(DissolvedGas.PartialPressure(fluid, kPa * 1000, liquidK), henryPa)
        : double.NaN;
}
