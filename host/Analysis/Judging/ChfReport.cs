using BoilRig.Analysis.Findings;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Transients;
using static System.FormattableString;

namespace BoilRig.Analysis.Judging;

/// <summary>The CHF of a surface that did fail, by each author's definition and with its bracket.</summary>
/// <param name="points">The heater's points before it failed.</param>
/// <param name="evidence">Null for a run file that lacks the samples around its trip.</param>
internal sealed class ChfReport(HeaterModel model, IReadOnlyList<ReducedPoint> points, SurfaceHistory surface, Evidence? evidence)
{
    /// <summary>Rows that are further apart may have the peak between them.</summary>
    public const double SlowS = 3;

    private const string HighestStable = "highest-stable", HalfStep = "half-step", PeakFlux = "peak-flux";

    // They do if the wall rises by this share in two rows. No number is given if the peak may be this share higher than any row,
    // or the last share where no power bounds it.
    private const double UnseenShare = 0.15, WidestReach = 0.3, WidestGuess = 0.15;

    // No thermocouple can tell CHF from a pool that has boiled dry, but a CHF below this share of the expected one is a hint.
    private const double Suspicious = 0.7;

    // Under temperature control, a point's power is within this share of its step.
    private const double OnStepShare = 0.02;

    public Chf? Find(string source, double timeS, List<Finding> findings)
    {
        double failedW = StepPlan.ControlsTemperature(model.Rig) ? NextPlannedW() : FailedPowerW();
        ReducedPoint[] carried = [.. points.Where(point => point.Settled || point.PowerW?.Value * 1.002 < failedW)];
        ReducedPoint? stable = carried.Where(point => point.HeatFluxWM2.Value > 0).MaxBy(point => point.HeatFluxWM2.Value);
        double? failed = FailedFlux(stable, failedW), lastStep = stable is null ? null : PreviousStep(carried, stable.HeatFluxWM2.Value);
        TransientPoint? peak = evidence is null ? null : surface.MeanOver(evidence.Peak.Moments);
        double reach = peak is null ? 0 : Unseen(failed - peak.HeatFluxWM2.Value ?? lastStep);
        if (peak is not null && !(reach <= (failed is null ? WidestGuess : WidestReach) * peak.HeatFluxWM2.Value))
        {
            string upper = failed is null ? "" : Invariant($" and below {failed / 1e4:0.0}");
            findings.Add(new(FindingCodes.ChfWithheld, Severity.Warning,
                Invariant($"Boiling failed after {Words.Seconds(evidence!.FailedS)}, between rows that are {evidence.RowsApartS:0.#} s apart. ")
                + Invariant($"The log is too slow to show CHF, which lies above {peak.HeatFluxWM2.Value / 1e4:0.0}{upper} W/cm². Record more rows.")));
            return null;
        }

        if (reach > 0.01 * peak?.HeatFluxWM2.Value)
        {
            findings.Add(new(FindingCodes.Chf, Severity.Warning,
                Invariant($"The log is slow, and the flux may have peaked up to {reach / 1e4:0.0} W/cm² higher between two rows. CHF and its interval allow for that.")));
        }

        Estimate? highest = peak is null ? null : Highest(peak, stable, reach);

        // A temperature controller leads the surface through its peak, so the step that failed went no higher than that.
        if (highest is { } passed && StepPlan.ControlsTemperature(model.Rig))
            failed = Math.Min(failed ?? double.PositiveInfinity, Math.Max(passed.Value, stable?.HeatFluxWM2.Value ?? 0) + passed.RandomU95);
        List<ChfDefinition> definitions = stable is null ? [] : BySteps(stable.HeatFluxWM2, failed, lastStep);
        if (highest is { } peakFlux)
        {
            string stored = surface.Model.KnowsStoredHeat ? "corrected for stored heat" : "with the heat that the block was storing: an upper bound";
            definitions.Add(new(PeakFlux, $"The highest flux before boiling failed, {stored}.", peakFlux));
        }
        if (definitions.Count == 0)
        {
            findings.Add(new(FindingCodes.Chf, Severity.Warning, "The run tripped for CHF, but nothing before the trip gives a flux."));
            return null;
        }

        ChfDefinition headline = Choose(definitions, findings);
        Question(headline.HeatFluxWM2, stable, findings);
        double lower = Math.Min(stable?.HeatFluxWM2.Value ?? double.PositiveInfinity, headline.HeatFluxWM2.Value);
        double? top = failed is { } known ? Math.Max(known, headline.HeatFluxWM2.Value) : null;
        Estimate? superheat = headline.Name == HighestStable || peak is null ? stable!.SuperheatK : peak.SuperheatK;
        return new Chf(headline.HeatFluxWM2, headline.Name, lower, top, superheat, timeS, source, model.Name, definitions);
    }

    /// <summary>The peak, or a steady point that lies above it. Either may fall short of a peak that was passed quickly.</summary>
    private Estimate Highest(TransientPoint peak, ReducedPoint? stable, double reach)
    {
        Estimate measured = peak.HeatFluxWM2 with { Value = evidence!.Peak.FluxWM2 };
        Estimate highest = stable is { Settled: true } && stable.HeatFluxWM2.Value > measured.Value ? stable.HeatFluxWM2 : measured;
        return Within(highest.Widened(evidence.Peak.LagU95(surface)), highest.Value + (reach / 2), reach / 2);
    }

    private static List<ChfDefinition> BySteps(Estimate stable, double? failed, double? lastStep)
    {
        double? step = failed - stable.Value ?? lastStep;
        List<ChfDefinition> definitions =
        [
            new(HighestStable, "The highest steady flux, with the next step in its uncertainty (Thiagarajan 2015; Chow et al. 1994).",
                Within(stable, stable.Value, step ?? 0)),
        ];
        if (step is { } size)
        {
            string assumed = failed is null ? " No power tells that step, so it is taken to equal the one before it." : "";
            definitions.Add(new(HalfStep, $"The highest steady flux plus half the step that failed (Jun et al. 2018).{assumed}",
                Within(stable, stable.Value + (size / 2), size / 2)));
        }
        return definitions;
    }

    /// <summary>CHF lies anywhere up to <paramref name="reach"/> from the value: a rectangular error, whose root mean square is reach / √3.</summary>
    private static Estimate Within(Estimate measured, double value, double reach) =>
        (measured with { Value = value, U95 = measured.U95 * value / measured.Value }).Widened(Propagation.Coverage * reach / Math.Sqrt(3));

    private static double? PreviousStep(ReducedPoint[] carried, double flux) =>
        flux - carried.LastOrDefault(point => point.HeatFluxWM2.Value + (2 * point.HeatFluxWM2.RandomU95) < 0.995 * flux)?.HeatFluxWM2.Value;

    /// <summary>How much higher the flux may have gone between two rows: by a whole step, or on a ramp by as much as between the two before.</summary>
    private double Unseen(double? step)
    {
        int at = evidence!.Failed, later = Math.Min(surface.Count - 1, at + 2), before = Math.Max(0, at - 4);
        bool leapt = surface.SuperheatK[later] - surface.SuperheatK[at] > UnseenShare * (surface.SuperheatK[at] + surface.SubcoolingK[at]);
        if (!leapt)
            return 0;

        // Between close rows, only a step in power can have taken the flux higher, and only through a light block.
        if (evidence.RowsApartS <= SlowS)
        {
            double stepW = Numbers.Range(surface.PowerW.AsSpan(at, later - at + 1)).High - surface.PowerW[Math.Max(0, at - 1)];
            return surface.Model.Method == FluxMethod.Power || evidence.PowerCanLeap ? double.MaxNumber(0, stepW / surface.AreaM2) : 0;
        }
        double[] flux = surface.FluxWM2;
        bool climbing = at > 0 && flux[at] - flux[before] > Math.Max(0.01 * flux[at], 4 * surface.FluxDeviation(new(at, at)));
        return Math.Max(0, climbing ? double.MinNumber(Math.Max(flux[at] - flux[at - 1], (flux[at] - flux[before]) / 4), step ?? double.NaN) : step ?? double.NaN);
    }

    private void Question(Estimate chf, ReducedPoint? stable, List<Finding> findings)
    {
        if (evidence is null)
        {
            findings.Add(new(FindingCodes.Chf, Severity.Warning,
                "The samples around the trip are missing, so this CHF rests on the device's word and could not be checked."));
        }
        if (stable is null)
        {
            findings.Add(new(FindingCodes.Chf, Severity.Warning,
                $"There is no steady point before boiling failed, so CHF is the peak flux of a transient, {Words.Flux(chf)}. "
                + (surface.Model.KnowsStoredHeat ? "Smaller steps would confirm it." : "It is an upper bound: block.length_mm would allow for stored heat.")));
        }
        if (model.Rig.ExpectedChfIfKnown() is { } expected && chf.Value < Suspicious * expected)
        {
            findings.Add(new(FindingCodes.LowChf, Severity.Warning,
                Invariant($"CHF is only {100 * chf.Value / expected:0} % of the {expected / 1e4:0.0} W/cm² expected. A surface that is ")
                + "left dry fails in the same way: check the liquid's level or flow, and the surface, before you publish it."));
        }
    }

    private ChfDefinition Choose(List<ChfDefinition> definitions, List<Finding> findings)
    {
        ChfDefinition? Named(string? name) => definitions.Find(definition => definition.Name == name);

        // From the power, a small step brackets CHF better than the heat capacity places it, unless the two disagree.
        (ChfDefinition? peak, ChfDefinition? half) = (Named(PeakFlux), Named(HalfStep));
        bool byStep = model.Method == FluxMethod.Power && half is not null && (peak is null || !surface.Model.KnowsStoredHeat
            || (half.HeatFluxWM2.RandomU95 < 0.03 * half.HeatFluxWM2.Value && half.HeatFluxWM2.Covers(peak.HeatFluxWM2.Value)));
        ChfDefinition best = (byStep ? half : peak) ?? half ?? definitions[0];
        string? wanted = model.Rig.Reduction.Chf switch
        {
            ChfRule.HighestStable => HighestStable,
            ChfRule.HalfStep => HalfStep,
            ChfRule.PeakFlux => PeakFlux,
            _ => null,
        };
        if (wanted is not null && Named(wanted) is null)
            findings.Add(new(FindingCodes.Chf, Severity.Note, $"This run gives no CHF by \"{wanted}\", so \"{best.Name}\" is reported."));
        return Named(wanted) ?? best;
    }

    /// <summary>The power under which boiling failed: the last before the cut, or before the wall was dry. NaN if it is not recorded.</summary>
    private double FailedPowerW()
    {
        if (evidence is null)
            return double.NaN;
        int first = evidence.Peak.Moments.Last, last = first;
        while (last < evidence.Departure.Hottest && surface.IsHeated(last + 1) && surface.SuperheatK[last] < surface.SuperheatK[first] + 10)
            last++;
        first = Math.Min(last, Math.Max(first, surface.At(surface.TimesS[last] - 1.5)));
        return Numbers.Quantile(surface.PowerW.AsSpan(first, last - first + 1), 0.7);
    }

    /// <summary>
    /// A temperature controller's power says nothing of its step, but the rig file does: it is the one after the last point's.
    /// NaN if the steps are temperatures, or that point was on none of them.
    /// </summary>
    private double NextPlannedW()
    {
        if (points is not [.., { PowerW: { } measured, Recorded: { } last }] || model.Heater != model.Rig.RampedHeater)
            return double.NaN;
        StepPlan plan = StepPlan.Of(model.Rig);
        double askedW = last.CommandedW.ElementAtOrDefault(model.Heater) is > 0 and var commanded ? commanded : measured.Value;
        int step = plan.PowersW.Index().MinBy(planned => Math.Abs(planned.Item - askedW)).Index;
        return plan.TemperaturesC.Count > 0 || step + 1 == plan.PowersW.Count || Math.Abs(plan.PowersW[step] - askedW) > OnStepShare * askedW
            ? double.NaN
            : plan.PowersW[step + 1] * measured.Value / askedW;
    }

    /// <summary>The flux that the failed step would have settled at, with the losses of the last stable one.</summary>
    private double? FailedFlux(ReducedPoint? stable, double failedW)
    {
        if (double.IsNaN(failedW))
            return null;
        if (stable is not { PowerW.Value: > 0 })
            return Math.Max(failedW / surface.AreaM2, stable?.HeatFluxWM2.Value ?? 0);
        double flux = stable.HeatFluxWM2.Value, watts = stable.PowerW.Value.Value;
        double perWatt = model.Method == FluxMethod.Power ? (1 - (model.Rig.Reduction.LossPercent / 100)) / surface.AreaM2 : flux / watts;
        return flux + (Math.Max(0, failedW - watts) * perWatt);
    }
}
