using BoilRig.Analysis.Curves;
using BoilRig.Analysis.Judging;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Steps;
using BoilRig.Analysis.Transients;

namespace BoilRig.Analysis.Reduction;

/// <summary>One recording, reduced on its own in stages: read and clean, divide, solve, judge. Its points have neither numbers nor branches yet.</summary>
/// <param name="Onset">Of the heater that the transient is of, if that shows one.</param>
internal sealed record ReducedRun(RunResult Result, List<ReducedPoint> Points, BoilingOnset? Onset, List<Finding> Findings, DateTimeOffset? StartedAt)
{
    // A run file has the samples around its trip if they begin this long before it.
    private const double SampledS = 2;

    // A quenched body falls by more than this.
    private const double QuenchedK = 10;

    public static ReducedRun Of(IRecording recording, ReductionOptions options, Action<ReductionProgress>? progress, CancellationToken cancel)
    {
        Rig rig = recording.Rig;
        (PointReducer reducer, UserChoices choices, bool acted) = (new(rig), new(recording), recording.Points is not null);
        RecordingPass pass = RecordingPass.Of(recording, reducer, choices, progress, cancel);
        List<Finding> findings = acted ? [] : DeadChannels.Remove(pass.Timeline, reducer.Models);

        // Replaying, dividing and solving only read the timeline, so they go side by side. A model serves one thread.
        Task<IReadOnlyList<RecordedEvent>> replaying = Task.Run(() => acted ? recording.Events ?? [] : pass.Replay(), cancel);
        Task<StepLedger> dividing = Task.Run(() => new StepLedger(pass.Timeline, new(rig, rig.RampedHeater), pass.Points, choices), cancel);
        IReadOnlyList<RecordedEvent> Events() => [.. replaying.GetAwaiter().GetResult().Where(happened => acted || !choices.Explain(happened))];
        HeaterModel model = reducer.Models is [var only] ? only : Suspect(reducer, Events().LastOrDefault(happened => happened.Event == "trip"));
        SurfaceHistory surface = new(pass.Timeline, model);
        IReadOnlyList<RecordedEvent> events = Events();
        RecordedEvent? trip = events.LastOrDefault(happened => happened.Event == "trip");
        if (!acted && rig.Reduction.Flux == FluxMethod.Power && !HasPower(reducer.Models[0], pass, surface))
        {
            throw rig.Error("reduction.flux",
                $"Flux from power needs the power in {recording.Source}. Add an [[input]] for its column of power, or of voltage and current.");
        }

        // A device cut the heat at its first trip, and a later one revises the reason.
        double? cutS = acted ? events.FirstOrDefault(happened => happened.Event == "trip")?.TimeS : null;
        bool sampled = surface.Count > 2 && !(surface.TimesS[0] > cutS - SampledS || surface.TimesS[^1] < cutS - SampledS);
        Evidence? failure = sampled ? new ChfJudge(pass.Timeline, surface, events, acted).Judge(findings) : null;
        StepLedger ledger = dividing.GetAwaiter().GetResult();
        if (failure is not null)
            ledger.NoteFailure(failure);

        (List<ReducedPoint> points, StoredHeatCheck storedHeat) = ([], new(pass.Timeline, reducer.Models[0], surface));
        foreach (RecordedPoint recorded in ledger.Points())
        {
            cancel.ThrowIfCancellationRequested();
            bool after = recorded.EndS > cutS || (failure is not null && failure.Spoils(recorded, forGood: !acted));
            Estimate? storedW = storedHeat.StoredW(recorded.StartS, recorded.EndS);
            points.AddRange(reducer.Reduce(recorded, options.MonteCarloTrials, findings, storedW?.Value ?? 0)
                .Select(point => Placed(storedHeat.Flagged(point, storedW), recording.Source, after)));
            progress?.Invoke(new ReductionProgress(recording.Source, pass.Rows, pass.DurationS, points.Count));
        }

        Chf? chf = failure is not null || (!sampled && acted && trip?.Reason == "chf")
            ? new ChfReport(model, points.FindAll(point => point.Heater == model.Name && !point.AfterTrip), surface, failure)
                .Find(recording.Source, cutS ?? failure!.FailedS, findings)
            : null;
        List<RunStep> steps = ledger.Steps();
        RunResult result = new(
            recording.Source, rig, MethodText.Of(rig), pass.Rows, pass.DurationS, events, trip, chf,
            CoolDownCurve.Of(surface, failure, chf, findings), pass.History)
        {
            IsLog = !acted,
            Steps = steps,
            Transient = TransientCurve.Of(surface),
            TransientHeater = model.Name,
            Overrules = choices.All,
            OverruleFile = recording.Overrules?.Origin,
        };

        if (rig.IsQuenchedBody())
            findings.Add(RunFindings.Unheated);
        else if (chf is null && result.CoolDown is null && !points.Exists(point => point.Settled))
            findings.Add(RunFindings.NoPoints(rig, acted, pass.DurationS));
        if (!surface.Model.KnowsStoredHeat && surface.Count > 0 && (points.Count == 0 || points.Exists(point => !point.Settled)))
            findings.Add(RunFindings.NoTransient);
        findings.AddRange(
        [
            .. StepLedger.Findings(steps, acted ? events : []),
            .. recording.Notes.Select(note => new Finding(FindingCodes.Recording, Severity.Warning, note)),
            .. RunFindings.OfEvents(events, acted, chf is not null), .. RunFindings.OfCleaning(pass.Timeline), .. choices.Findings,
        ]);
        List<Finding> shown = [.. RunFindings.Few(findings).Select(finding => finding with { Source = recording.Source })];
        return new(result, points, BoilingStart.In(surface, failure?.PeakS ?? cutS ?? double.PositiveInfinity), shown, recording.StartedAt);
    }

    /// <summary>A body without a heater has a power of zero, which holds only if it is quenched: it starts hot, or gets dry, and then falls.</summary>
    private static bool HasPower(HeaterModel model, RecordingPass pass, SurfaceHistory surface) => model.Rig.IsQuenchedBody()
        ? surface.Count > 0 && Numbers.Range(surface.TopC).High is var hottestC && hottestC > surface.TopC[^1] + QuenchedK
            && (surface.TopC[0] > hottestC - QuenchedK || Numbers.Range(surface.SuperheatK).High > CoolDownCurve.DryK)
        : model.Surroundings.MeasuresPower || pass.IsCommanded;

    /// <summary>The heater that the trip for CHF names, or else the ramped one.</summary>
    private static HeaterModel Suspect(PointReducer reducer, RecordedEvent? trip)
    {
        Rig rig = reducer.Rig;
        int heater = trip is { Reason: "chf" or "unproven", Channel: { } channel } && channel < rig.Thermocouples.Count
            ? rig.HeaterIndex(rig.Thermocouples[channel].Heater)
            : rig.RampedHeater;
        return reducer.Models.First(candidate => candidate.Heater == heater);
    }

    private static ReducedPoint Placed(ReducedPoint point, string source, bool afterTrip) => point with
    {
        Source = source,
        AfterTrip = afterTrip,
        Findings = afterTrip
            ? [.. point.Findings,
                new(FindingCodes.AfterTrip, Severity.Warning, "The point lies after the trip or after boiling failed, and has no part in CHF, onset or peak h.")]
            : point.Findings,
    };
}
