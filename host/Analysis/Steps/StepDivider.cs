using BoilRig.Analysis.Model;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;

namespace BoilRig.Analysis.Steps;

/// <summary>One step of a recording, and the point that it gives, if any.</summary>
internal sealed record DividedStep(Stretch Bins, double? PowerW, StepOutcome Outcome, RecordedPoint? Point);

/// <summary>Divides a recording into its steps, from the power if there is one and else from the readings, and takes a point from each.</summary>
internal sealed class StepDivider(Timeline timeline, HeaterModel model)
{
    // A meter shows a step this late, if the step is long enough to spare the time.
    private const double MeterLagS = 1, SparesItS = 20;

    // A step that is shorter than this share of the steady window gives no point, not even an unsettled one.
    private const double ShortestShare = 0.25, AlwaysLongS = 30;

    // A controller overshoots by less than this share of its step.
    private const double OvershootShare = 0.5;

    // Steady fluxes that differ by this share, beyond their intervals, are of different steps. Within the second, they are of one.
    private const double HiddenShare = 0.03, SameShare = 0.007;

    private readonly PowerSteps? power = PowerSteps.Of(timeline, model);

    private readonly List<int> burstStarts = timeline.BurstStarts();

    // A step is seen in the readings only once its heat has crossed the block, and stands out from the noise.
    private readonly double arrivalS = 2 + (Math.Pow((model.Rig.Block.LengthMm / 1000) ?? model.DepthM(model.Levels[^1][0], model.NoErrors), 2)
        * model.Rig.NominalVolumeCapacity() / model.Rig.NominalConductivity() / 4);

    public SteadyWindows Windows { get; } = new(timeline, [.. model.Levels.SelectMany(level => level)]);

    public List<DividedStep> Divide()
    {
        List<DividedStep> steps = [];
        if (timeline.Count == 0)
            return steps;
        ReadingSteps readings = new(timeline, model.Levels[Numbers.Fullest(model.Levels.Select(timeline.LevelC))[^1]]);
        List<PowerStretch> stretches = power?.Stretches() is { Count: > 0 } found ? found : [new(new(0, timeline.Count - 1), IsLevel: false)];
        foreach ((Stretch bins, bool isLevel) in stretches)
        {
            // With the heater on and the power level, whatever moves the readings is no step, unless the meter has missed one.
            if (isLevel && !power!.IsOff(bins) && !HidesSteps(readings, bins))
                steps.Add(StepOf(bins, timeline.DurationS(bins) > SparesItS ? MeterLagS : 0));
            else
                steps.AddRange(ByReadings(readings, bins));
        }
        return steps;
    }

    /// <summary>A device that controls the temperature goes on to the next step as soon as it has a point.</summary>
    public List<DividedStep> EndingWith(IReadOnlyList<RecordedPoint> points)
    {
        List<DividedStep> steps = [];
        (int first, int last) = power?.Heated ?? new(0, timeline.Count - 1);
        if (first > 0)
            steps.Add(new(new(0, first - 1), 0, StepOutcome.HeaterOff, null));
        foreach (RecordedPoint point in points)
        {
            Stretch window = timeline.Between(point.StartS, point.EndS);
            if (window.Count == 0 || window.Last < first)
                continue;
            steps.Add(new(window with { First = first }, power?.MeanW(window), StepOutcome.Settled, point));
            first = window.Last + 1;
        }
        if (timeline.DurationS(new(first, last)) > MeterLagS)
        {
            steps.Add(new(new(first, last), null, StepOutcome.Unfinished, null));
            first = last + 1;
        }
        if (first < timeline.Count)
            steps.Add(new(new(first, timeline.Count - 1), 0, StepOutcome.HeaterOff, null));
        return steps;
    }

    /// <summary>The gradient settles at clearly different fluxes under one reading of power.</summary>
    private bool HidesSteps(ReadingSteps readings, Stretch bins)
    {
        if (model.Method == FluxMethod.Power || readings.Within(bins).Count < 2)
            return false;
        Estimate[] fluxes = [.. ByReadings(readings, bins).Where(step => step.Outcome == StepOutcome.Settled).Select(step => Flux(step.Point!))];
        return fluxes.Length > 1 && fluxes.Max(flux => flux.Low) > fluxes.Min(flux => flux.High + (HiddenShare * Math.Abs(flux.Value)));
    }

    private List<DividedStep> ByReadings(ReadingSteps readings, Stretch bins)
    {
        List<DividedStep> steps = [];
        foreach (Stretch part in Bursts(bins).SelectMany(readings.Within))
        {
            DividedStep step = MovingStep(part);
            if (steps.Count == 0 || !IsMoreOf(steps[^1], step, readings))
            {
                steps.Add(step);
                continue;
            }
            DividedStep whole = MovingStep(part with { First = steps[^1].Bins.First });
            bool keeps = steps[^1].Outcome == StepOutcome.Settled ? whole.Outcome != StepOutcome.Settled
                : (steps[^1].Outcome, step.Outcome) is (StepOutcome.TooShort, StepOutcome.TooShort);
            steps[^1] = keeps ? steps[^1] with { Bins = whole.Bins } : whole;
        }
        return steps;
    }

    private List<Stretch> Bursts(Stretch bins)
    {
        List<Stretch> bursts = [];
        foreach (int first in burstStarts.FindAll(first => first > bins.First && first <= bins.Last))
        {
            bursts.Add(bins with { Last = first - 1 });
            bins = bins with { First = first };
        }
        bursts.Add(bins);
        return bursts;
    }

    /// <summary>Whether these bins are all that was recorded at the time.</summary>
    private bool StandsAlone(Stretch bins) =>
        (bins.First == 0 || burstStarts.Contains(bins.First)) && (bins.Last == timeline.Count - 1 || burstStarts.Contains(bins.Last + 1));

    /// <summary>A step whose power is not known, or not level.</summary>
    private DividedStep MovingStep(Stretch bins)
    {
        DividedStep step = StepOf(bins, Math.Min(arrivalS + timeline.PeriodS, timeline.DurationS(bins) / 10));
        if (step.Outcome != StepOutcome.Unsettled || bins.Count == timeline.Count)
            return step;

        // Of a power that is changing, a block stores a share that a steady point knows nothing of.
        if (model is { Method: FluxMethod.Power, KnowsStoredHeat: true } && power?.IsLevel(timeline.Between(step.Point!.StartS, step.Point.EndS)) == false)
            return step with { Outcome = StepOutcome.Ramp, Point = null };

        // A block that takes heat from its liquid, as while the bath warms up, is not being heated.
        return power is null && Flux(step.Point!).Value < 0 ? step with { Outcome = StepOutcome.HeaterOff, Point = null } : step;
    }

    /// <summary>Whether a part of the readings is no step of its own, or follows one that was none.</summary>
    private bool IsMoreOf(DividedStep before, DividedStep step, ReadingSteps readings)
    {
        if (burstStarts.Contains(step.Bins.First))
            return before.Point is not null && step.Point is not null && !Windows.Differ(before.Point, step.Point, 2 * timeline.Rig.Steady.ToleranceK);

        // A recording is started a moment before its first step.
        if (before is { Bins.First: 0, Outcome: StepOutcome.TooShort or StepOutcome.Unsettled }
            && timeline.DurationS(before.Bins) < Math.Min(timeline.Rig.Steady.WindowS, timeline.DurationS(step.Bins) / 5))
        {
            return true;
        }
        if (before.Point is null && before.Outcome == step.Outcome)
            return true;
        if (before.Outcome == StepOutcome.HeaterOff || step.Outcome == StepOutcome.HeaterOff)
            return false;

        // The readings only come back from a controller's overshoot.
        (double firstK, double thenK) = (readings.RiseK(before.Bins), readings.RiseK(step.Bins));
        bool turnsBack = thenK / firstK is < 0 and > -OvershootShare;
        if (turnsBack && before.Outcome != StepOutcome.Settled)
            return true;

        // They have gone nowhere, or have moved with the liquid or the surface while the flux stayed.
        double leastK = 2 * Math.Max(readings.MarginK, timeline.Rig.Steady.ToleranceK);
        if (before.Point is null || step.Point is null)
            return Math.Min(Math.Abs(firstK), Math.Abs(thenK)) < leastK;
        if (!Windows.Differ(before.Point, step.Point, leastK))
            return true;
        (Estimate a, Estimate b) = (Flux(before.Point), Flux(step.Point));
        return Math.Abs(a.Value - b.Value) + double.Hypot(a.RandomU95, b.RandomU95) < (turnsBack ? HiddenShare : SameShare) * Math.Abs(a.Value);
    }

    private DividedStep StepOf(Stretch bins, double lagS)
    {
        int last = bins.Last == timeline.Count - 1 || burstStarts.Contains(bins.Last + 1) ? bins.Last
            : Math.Max(bins.First, timeline.BinAt(timeline.TimesS[bins.Last] - lagS + 1e-6) - 1);
        (Stretch window, bool settled) = Windows.In(bins with { Last = last });
        RecordedPoint point = timeline.PointOf(window, settled);
        double? watts = power?.Lacks(window) == false ? power.MeanW(window) : null;
        bool alone = bins.Count == timeline.Count;
        if (power?.IsOff(bins) == true && !(settled && !model.Rig.IsQuenchedBody() && (alone || GivesHeat(point))))
            return new(bins, watts, StepOutcome.HeaterOff, null);
        bool tooShort = StandsAlone(bins) ? window.Count < (alone ? 2 : 1)
            : timeline.DurationS(bins) < Math.Min(AlwaysLongS, ShortestShare * timeline.Rig.Steady.WindowS);
        if (!settled && tooShort)
            return new(bins, watts, StepOutcome.TooShort, null);
        return new(bins, watts, settled ? StepOutcome.Settled : StepOutcome.Unsettled, point);
    }

    /// <summary>A steady block that gives off heat is heated, whatever the meter says.</summary>
    private bool GivesHeat(RecordedPoint point) => Flux(point) is var flux && flux.Value > 3 * flux.U95;

    private Estimate Flux(RecordedPoint point) => new Propagation(model, Averages.Of(point))[Output.Flux];
}
