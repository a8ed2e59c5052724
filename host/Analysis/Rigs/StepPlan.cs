using System.Text.Json.Nodes;
using BoilRig.Core;
using BoilRig.Core.Control;
using static System.FormattableString;

namespace BoilRig.Analysis.Rigs;

/// <summary>The ramped heater's steps, with the defaults filled in and walked by the device's own staircase.</summary>
public sealed class StepPlan
{
    internal const string TemperatureControlNeeds = "a heater that the device drives, and thermocouples at two depths that differ by 1 K at the expected CHF";

    private const int MostSteps = 5000;

    /// <summary>With less, a converter's noise hides the flux, and the loop could not keep it from passing its step.</summary>
    private const double LeastGradientK = 1;

    private StepPlan(Rig rig)
    {
        Heater heater = rig.Heaters.Count > 0 ? rig.Heaters[rig.RampedHeater] : throw NoHeater(rig);
        double chfW = rig.ExpectedChf() * (rig.Surface.AreaMm2 / 1e6);
        TemperatureSteps? temperatures = TemperatureSteps.Of(rig);
        Keys = temperatures?.Keys() ?? PowerKeys(rig, heater, chfW);
        Keys["step_descend"] = rig.Steps.Descend ? 1 : 0;

        List<double> all = Walk(rig);
        if (temperatures is not null)
        {
            TemperaturesC = [.. all.Where((kelvin, i) => i == 0 || kelvin > all[i - 1]).Select(kelvin => kelvin - Physics.Saturation.ZeroCelsius)];
            all = all.ConvertAll(kelvin => temperatures.PowerAt(kelvin - Physics.Saturation.ZeroCelsius));
        }

        if (ControlsTemperature(rig))
            Keys["step_control"] = temperatures is null ? 1 : 2;
        Count = all.Count;
        PowersW = [.. all.Where((power, i) => i == 0 || power > all[i - 1])];
        int above = Math.Max(0, PowersW.Count(power => power < chfW) is var below && below < PowersW.Count ? below : below - 1);
        FineStepW = PowersW[above] - (above > 0 ? PowersW[above - 1] : 0);
    }

    /// <summary>The rising steps. For steps that are temperatures, an estimate.</summary>
    public IReadOnlyList<double> PowersW { get; }

    /// <summary>The rising steps, if they are temperatures; else empty.</summary>
    public IReadOnlyList<double> TemperaturesC { get; } = [];

    /// <summary>All steps, the falling ones too.</summary>
    public int Count { get; }

    /// <summary>The size of the step that passes the expected CHF, or of the last one if none does.</summary>
    public double FineStepW { get; }

    /// <summary>The device's settings for these steps.</summary>
    internal JsonObject Keys { get; }

    public static StepPlan Of(Rig rig) => new(rig);

    /// <summary>The rig asks for temperature control, and has the driven heater and the gradient that it needs.</summary>
    public static bool ControlsTemperature(Rig rig) => rig.Steps.Control == StepControl.Temperature && CanControlTemperature(rig);

    internal static bool CanControlTemperature(Rig rig)
    {
        if (rig.Heaters.Count == 0 || DeviceSettings.IsManual(rig))
            return false;
        double[] depthsMm = [.. rig.Levels(rig.RampedHeater).Select(level => rig.Thermocouples[level[0]].DepthMm ?? 0)];
        double blockFlux = rig.ExpectedChf() * rig.Surface.AreaMm2 / (rig.Block.AreaMm2 ?? rig.Surface.AreaMm2);
        return blockFlux * (depthsMm[^1] - depthsMm[0]) / 1000 / rig.NominalConductivity() >= LeastGradientK;
    }

    internal static Physics.InputException NoHeater(Rig rig) =>
        rig.Error("heater", "This rig has no [[heater]], so it can reduce and replay logs but cannot run.");

    private static JsonObject PowerKeys(Rig rig, Heater heater, double chfW)
    {
        StepsSection steps = rig.Steps;
        double area = rig.Surface.AreaMm2 / 1e6;
        bool volts = (steps.FirstV ?? steps.CoarseV ?? steps.FineV ?? steps.LastV) is not null;
        double ohms = volts ? heater.ResistanceOhm ?? throw rig.Error("steps", "Steps in volts need the heater's resistance_ohm.") : 0;
        int milliohms = (int)Math.Round(ohms * 1000);
        double LevelOf(double watts) => volts ? Math.Sqrt(watts * milliohms / 1000) : watts;

        double? first = steps.FirstV ?? steps.FirstW ?? steps.FirstWM2 * area, last = steps.LastV ?? steps.LastW ?? steps.LastWM2 * area;
        double? coarse = steps.CoarseV ?? steps.CoarseW ?? steps.CoarseWM2 * area, fine = steps.FineV ?? steps.FineW ?? steps.FineWM2 * area;
        double scale = LevelOf(Math.Min(chfW, heater.MaxPowerW)), full = LevelOf(heater.MaxPowerW);
        fine ??= coarse ?? scale / (volts ? 80 : 40);
        coarse ??= Math.Max(fine.Value, scale / 10);
        first ??= Math.Min(coarse.Value, last ?? full);
        if (Math.Max(first.Value, last ?? 0) > full * (1 + 1e-9))
        {
            string key = Invariant($"steps.{(first > full ? "first" : "last")}_{(volts ? "V" : (steps.FirstW ?? steps.LastW) is null ? "W_m2" : "W")}");
            throw rig.Error(key, Invariant($"This step is beyond {heater.Name}, which gives at most {heater.MaxPowerW:0.###} W."));
        }

        static int Milli(double level) => Math.Max(1, (int)Math.Min(Math.Round(level * 1000), int.MaxValue));
        int lastLevel = Math.Min(Milli(last ?? full), (int)Math.Floor((full * 1000) + 1e-6));
        return new()
        {
            ["step_first"] = Math.Min(Milli(first.Value), lastLevel),
            ["step_coarse"] = Milli(Math.Min(coarse.Value, full)),
            ["step_fine"] = Milli(Math.Min(fine.Value, full)),
            ["step_fine_from"] = Milli(LevelOf(chfW * steps.FineFromPercent / 100)) + 20,
            ["step_last"] = lastLevel,
            ["step_mOhm"] = volts ? milliohms : null,
        };
    }

    private List<double> Walk(Rig rig)
    {
        JsonObject keys = Keys.DeepClone().AsObject();
        keys["format"] = Settings.Format;
        Staircase stairs = new(new Settings(DeviceSettings.Bytes(keys)));
        List<double> powers = [];
        while (stairs.Advance())
        {
            if (powers.Count == MostSteps)
                throw rig.Error("steps", Invariant($"These are more than {MostSteps} steps. Make them larger, or give a last one."));
            powers.Add(stairs.Power / 1000.0);
        }

        return powers;
    }
}
