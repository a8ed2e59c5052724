using BoilRig.Analysis.Model;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.Analysis.Findings;

/// <summary>What the model assumes of a whole run, and where the rig file leaves it in doubt.</summary>
internal static class ModelFindings
{
    // A shallow pool, and a rise of the boiling point that is larger than most walls' uncertainty.
    private const double TypicalDepthM = 0.05, NoticeableK = 0.5;

    /// <param name="model">The ramped heater's.</param>
    /// <param name="points">The run's points, of every heater; there may be none.</param>
    public static IEnumerable<Finding> Of(HeaterModel model, IReadOnlyList<ReducedPoint> points)
    {
        Finding?[] findings =
            [Spreading(model), OffAxis(model), Head(model.Rig, points), Gain(model.Rig), TooHigh(model.Rig, points), EnergyBalance.Of(model, points)];
        return findings.OfType<Finding>();
    }

    /// <summary>Without a power to hold it against, nothing else shows a length that was given in the wrong unit.</summary>
    private static Finding? TooHigh(Rig rig, IReadOnlyList<ReducedPoint> points)
    {
        // The best porous and wicking surfaces reach three to four times a plain one's CHF.
        const double MostChfs = 5;
        double highest = points.Count == 0 ? 0 : points.Max(point => point.HeatFluxWM2.Value);
        return highest / rig.ExpectedChfIfKnown() is > MostChfs and var times
            ? new(FindingCodes.FluxBeyondBoiling, Severity.Warning,
                Invariant($"The flux reaches {highest / 1e4:0} W/cm², which is {times:0} times the expected CHF. ")
                + "Check that the depths are in mm, the area in mm² and the power in W. If the flux is right, set surface.expected_chf_W_m2.")
            : null;
    }

    private static Finding? Spreading(HeaterModel model)
    {
        Rig rig = model.Rig;
        string areas = Invariant($"The block's area, {rig.Block.AreaMm2} mm², is not the surface's, {rig.Surface.AreaMm2} mm².");
        string shape = model.Spreading.Case == SpreadingCase.Round ? "round" : "square";
        string corrected = $"{areas} Flux and wall temperature are corrected for a straight, {shape} block with the surface in the middle of its face";
        string layers = rig.Layers.Count > 0 ? " If a layer stands for the constriction, remove it: it now counts twice." : "";
        return model.Spreading.Case switch
        {
            SpreadingCase.None => null,
            SpreadingCase.NarrowBlock => new(FindingCodes.Spreading, Severity.Warning,
                $"{areas} There is no correction for heat that spreads out to a larger surface, so its rim is colder than the wall temperature "
                + "that is given. Give the resistance of that spreading as a layer."),
            SpreadingCase.OtherShape => new(FindingCodes.Spreading, Severity.Warning,
                $"{areas} The heat crowds towards the surface, and only round and square shapes are corrected for that. The flux and the "
                + "superheat may be too high; their intervals include what a round block would need."),
            _ when rig.Block.Shape is null => new(FindingCodes.Spreading, Severity.Warning,
                $"{corrected}. Confirm that with block.shape = \"{shape}\", or give \"other\" for a taper or a neck.{layers}"),
            _ => new(FindingCodes.Spreading, Severity.Note, $"{corrected}."),
        };
    }

    private static Finding? OffAxis(HeaterModel model)
    {
        if (model.Spreading.Case is not (SpreadingCase.Round or SpreadingCase.Square))
            return null;
        IEnumerable<string[]> unplaced = model.Levels.Select(level =>
            level.Select(i => model.Rig.Thermocouples[i]).Where(channel => channel.FromAxisMm is null).Select(channel => channel.Name).ToArray());
        return unplaced.FirstOrDefault(names => names.Length > 1) is { } shared
            ? new(FindingCodes.Spreading, Severity.Warning,
                $"{string.Join(", ", shared)} are at one depth, and the correction for spreading takes them all to be on the block's axis. "
                + "Give each its from_axis_mm.")
            : null;
    }

    private static Finding? Head(Rig rig, IReadOnlyList<ReducedPoint> points)
    {
        if (rig.Fluid.DepthMm is not null || rig.Spray is not null)
            return null;
        double kPa = points.Count > 0 ? points.Min(point => point.PressureKPa) : rig.Fluid.PressureKPa;
        double rise = new BoilingPoint(rig, rig.LoadFluid()).HeadK(kPa, TypicalDepthM);
        return rise > NoticeableK
            ? new(FindingCodes.LiquidHead, Severity.Warning,
                Invariant($"At {kPa:0.#} kPa, {TypicalDepthM * 1000} mm of liquid above the surface raise the boiling point by {rise:0.0} K, and the ")
                + "superheat is too high by as much. Give fluid.depth_mm, or 0 if the pressure is that at the surface.")
            : null;
    }

    private static Finding? Gain(Rig rig)
    {
        string[] names = [.. rig.Thermocouples.Where(channel => channel is { Gain: not 1, GainU95Percent: null }).Select(channel => channel.Name)];
        return rig.Calibration is not null && names.Length > 0
            ? new(FindingCodes.Calibration, Severity.Warning,
                $"The gain of {string.Join(", ", names)} has no uncertainty, so the intervals are too narrow outside the calibration's range. "
                + "Run `boilrig calibrate` again on its recordings, or give gain_U95_percent and calibrated_at_C.")
            : null;
    }
}
