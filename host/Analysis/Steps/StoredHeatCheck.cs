using BoilRig.Analysis.Model;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Transients;
using static System.FormattableString;

namespace BoilRig.Analysis.Steps;

/// <summary>
/// A heavy block can meet the steady rule and still be storing a good share of its power. Where the flux is the power's and the
/// transient knows that share, it is taken off. Otherwise the point is only flagged.
/// </summary>
internal sealed class StoredHeatCheck(Timeline timeline, HeaterModel model, SurfaceHistory surface)
{
    private const double LeastShare = 0.02, LeastCorrectedShare = 0.01;

    private readonly double capacityJK = CapacityJK(model.Rig);

    private bool TransientKnows => surface.Model.Heater == model.Heater && surface.SolvesStoredHeat;

    /// <summary>Of the block and its base, as far as the rig file gives them.</summary>
    public static double CapacityJK(Rig rig) =>
        (rig.Block.BaseCapacityJK ?? 0) + (rig.NominalVolumeCapacity() * (rig.Block.AreaMm2 ?? rig.Surface.AreaMm2) * (rig.Block.LengthMm ?? 0) * 1e-9);

    /// <summary>What the transient says is to be taken off the power. Null where it does not know, or that is too little to tell from none.</summary>
    public Estimate? StoredW(double startS, double endS) =>
        TransientKnows && surface.StoredW(startS, endS) is { } stored && surface.PowerW[surface.At(startS)] is > 0 and var powerW
        && Math.Abs(stored.Value) > Math.Max(stored.U95, LeastCorrectedShare * powerW)
            ? stored
            : null;

    /// <param name="takenOffW">What <see cref="StoredW"/> gave, and the point was reduced with.</param>
    public ReducedPoint Flagged(ReducedPoint point, Estimate? takenOffW)
    {
        if (point.Heater != model.Name || (TransientKnows ? takenOffW?.Value : DriftW(point)) is not { } watts)
            return point;
        bool fromPower = model.Method == FluxMethod.Power;
        string effect = TransientKnows ? "The flux allows for that, as far as block.base_capacity_J_K is right."
            : fromPower ? "The flux is off by that share."
            : "So the power is not that of a steady state; the gradient's flux is little affected.";
        Finding finding = new(FindingCodes.StoringHeat, fromPower ? Severity.Warning : Severity.Note,
            Invariant($"The block was still {(watts > 0 ? "storing" : "giving up")} {Math.Abs(watts):0.00} W, beside {point.PowerW?.Value:0.00} W of power. ")
            + $"{effect} A smaller steady.tolerance_K waits for longer.");
        point = point with { Findings = [.. point.Findings, finding] };
        if (takenOffW is not { } stored)
            return point;
        double share = Math.Abs(stored.U95 / surface.AreaM2 / point.HeatFluxWM2.Value);
        return point with
        {
            HeatFluxWM2 = point.HeatFluxWM2.Widened(share * point.HeatFluxWM2.Value),
            HWM2K = point.HWM2K?.Widened(share * point.HWM2K.Value.Value),
        };
    }

    /// <summary>Without the transient: the deepest thermocouple's drift times the heat capacity. Null unless that is plain, and matters.</summary>
    private double? DriftW(ReducedPoint point)
    {
        Stretch window = timeline.Between(point.StartS, point.EndS);
        if (!point.Settled || point.PowerW is not { Value: > 0 } power || window.Count < 6)
            return null;
        (int channel, int half) = (model.Levels[^1][0], window.Count / 2);
        Statistic early = timeline.StatisticOf(channel, window with { Last = window.First + half - 1 });
        Statistic late = timeline.StatisticOf(channel, window with { First = window.Last - half + 1 });
        double riseK = late.Mean - early.Mean, watts = capacityJK * riseK / (timeline.DurationS(window) / 2);

        // Within each half, a steady rise scatters by less than a third of what lies between them. Noise scatters by more.
        bool isPlain = Math.Abs(riseK) > (early.Deviation + late.Deviation) * Math.Max(0.5, 3 / Math.Sqrt(half));
        return isPlain && Math.Abs(watts) > LeastShare * power.Value ? watts : null;
    }
}
