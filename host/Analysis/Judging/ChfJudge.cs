using BoilRig.Analysis.Findings;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Transients;
using static System.FormattableString;

namespace BoilRig.Analysis.Judging;

/// <summary>Decides from the whole record whether boiling failed, and in which <see cref="Departure"/>. docs/methods.md gives each rule.</summary>
/// <param name="events">A device's own. For a log they are only what a device would have done, and <paramref name="acted"/> is false.</param>
internal sealed class ChfJudge(Timeline timeline, SurfaceHistory surface, IReadOnlyList<RecordedEvent> events, bool acted)
{
    // A wall that rises this far has run away, and one that rises this far is dry. Less, down to the last, counts only if the heat was cut.
    private const double RunawayK = 10, DryK = 40, CutShortK = 1.5;

    // As shares of the expected CHF: what is likely, what is in doubt, and what is no CHF at all.
    private const double Likely = 0.75, Doubtful = 0.7, Impossible = 0.25;

    // A steady flux exceeds a peak if it is this many times as high, afterwards and before.
    private const double ExceedsLater = 1.05, ExceededEarlier = 1.25;

    // A device acts this long before or after the stretch that it acts on.
    private const double NearS = 5;

    // A rise below this is worth no word, unless a device acted on it.
    private const double NotableK = 4;

    private readonly double expected = surface.Model.Rig.ExpectedChfIfKnown() ?? 0;
    private readonly RecordedEvent? trip = events.LastOrDefault(happened => happened.Event == "trip");
    private readonly double[] pausesS = [.. events.Where(happened => acted && happened.Event == "pause").Select(happened => happened.TimeS)];

    /// <summary>The times at which the device cut the heat on the suspicion that ended its run.</summary>
    private double[] CutsS => !acted || trip?.Reason is not ("chf" or "unproven") ? []
        : pausesS.Length > 0 ? pausesS[^Math.Min(2, pausesS.Length)..]
        : [events.First(happened => happened.Event == "trip").TimeS];

    /// <summary>Null if the record shows none, and then a finding says why if there was reason to think that it might.</summary>
    public Evidence? Judge(List<Finding> findings)
    {
        List<Departure> departures = Departure.In(surface);
        List<Case> cases = [.. Suspicions(departures)];
        List<Evidence> others = [];
        Departure? rebound = null;
        foreach (Departure departure in departures)
        {
            if (FluxPeak.Before(surface, departure, double.PositiveInfinity) is { } peak)
                others.Add(new(surface, departure, peak));
            else if (surface.SuperheatK[departure.Hottest] - surface.SuperheatK[departure.Sound] >= RunawayK)
                rebound ??= departure;
        }
        others.RemoveAll(evidence => evidence.RiseK < CutShortK);

        // A log may be of a controller that cut the heat on suspicion. That it did so twice at one flux says as much.
        List<Evidence> cut = others.FindAll(evidence => evidence.Cut is not null);
        bool Repeats(Evidence one) => cut.Contains(one) && cut.Count(other => Math.Abs((other.Peak.FluxWM2 / one.Peak.FluxWM2) - 1) < ExceedsLater - 1) > 1;
        cases.AddRange(others.Select(evidence => new Case(evidence, WhyNoDeparture(evidence, Repeats(evidence)) ?? WhyNotCritical(evidence), false)));

        Evidence? proved = cases.Where(one => one.Objection is null).Select(one => one.Evidence).MaxBy(evidence => evidence.Peak.FluxWM2);
        findings.AddRange(Explain(cases, proved is not null));
        if (proved is null)
            findings.AddRange(OtherDoubts(cases, rebound));
        return proved;
    }

    /// <summary>The departures on which a device acted, taken out of the list.</summary>
    private IEnumerable<Case> Suspicions(List<Departure> departures)
    {
        bool provedByDevice = pausesS.Length > 0 && trip?.Reason == "chf";
        foreach (double cutS in CutsS.Where(cutS => cutS >= surface.TimesS[0]))
        {
            int at = surface.At(cutS);
            Departure departure = departures.Find(one => one.Sound <= at && one.End >= at) ?? new(surface.At(cutS - NearS), at, surface.At(cutS + NearS));
            departures.Remove(departure);
            if (FluxPeak.Before(surface, departure, cutS) is not { } peak)
                continue;

            // The device's proof stands for a rise that the samples show. A gradient shows every rise; a lone thermocouple may lag too much.
            Evidence evidence = new(surface, departure, peak);
            bool proved = provedByDevice && (evidence.RiseK >= CutShortK || surface.Model.Levels.Count == 1);
            yield return new(evidence, (proved ? null : WhyNoDeparture(evidence, suspected: true)) ?? WhyNotCritical(evidence), true);
        }
    }

    /// <summary>The largest few of the departures that are not CHF. One at a low flux is only a surface that has not begun to boil.</summary>
    private IEnumerable<Finding> Explain(List<Case> cases, bool hasChf)
    {
        bool IsNotable(Evidence evidence) => evidence.Peak.FluxWM2 > 0 && evidence.BorneOutK >= (IsLow(evidence) ? DryK : NotableK);
        bool IsLow(Evidence evidence) => evidence.Peak.FluxWM2 <= Impossible * expected || evidence.LaterFluxWM2 > 2 * evidence.Peak.FluxWM2;
        IEnumerable<Case> notable = cases.Where(one => one.Objection is not null && (one.Suspected ? !hasChf : IsNotable(one.Evidence)));
        foreach ((Evidence evidence, string? objection, bool suspected) in notable.OrderByDescending(one => (one.Suspected, one.Evidence.BorneOutK)).Take(3))
        {
            string what = Invariant($"At {Words.Seconds(evidence.FailedS)} and {evidence.Peak.FluxWM2 / 1e4:0.0} W/cm² ")
                + (suspected ? "the device suspected CHF" : Invariant($"the wall began a rise of {evidence.RiseK:0.0} K"));
            bool withheld = !hasChf && (suspected || evidence.BorneOutK >= RunawayK || evidence.Cut is not null || IsSlow(evidence));
            (string code, Severity severity) = withheld ? (FindingCodes.ChfWithheld, Severity.Warning) : (FindingCodes.Disturbance, Severity.Note);
            yield return new(code, severity, $"{what}. It is not taken for CHF: {objection}");
        }
    }

    private IEnumerable<Finding> OtherDoubts(List<Case> cases, Departure? rebound)
    {
        if (CutsS.Length > 0 && !cases.Exists(one => one.Suspected))
            yield return new(FindingCodes.ChfWithheld, Severity.Warning, "The device suspected CHF, but the samples show no heated surface then.");
        if (rebound is not null)
        {
            yield return new(FindingCodes.Chf, Severity.Note, $"From {Words.Seconds(surface.TimesS[rebound.Sound])} the wall rose with the heater off, "
                + "as it does when a quench ends. That is no CHF, and nor is a flux that stored heat gave.");
        }
        if (timeline.PeriodS > ChfReport.SlowS)
        {
            yield return new(FindingCodes.Chf, Severity.Note, Invariant($"The rows are {timeline.PeriodS:0} s apart. That is too slow to show ")
                + "a CHF after which the heat was soon cut: record a row a second for that.");
        }
    }

    /// <summary>Did the surface really leave its boiling curve?</summary>
    private string? WhyNoDeparture(Evidence evidence, bool suspected)
    {
        double rise = evidence.BorneOutK;
        if (evidence.RiseK < CutShortK)
            return Invariant($"with bad readings taken out, the wall rose by only {Math.Max(0, evidence.RiseK):0.0} K more than flux and liquid explain.");
        if (rise < CutShortK || (rise < evidence.RiseK / 2 && rise < RunawayK))
            return "the thermocouples did not follow one another as conduction demands. Check them for drift, draughts and loose contact.";
        bool heatCanLeap = evidence.CollapsedBetweenRows || (!acted && evidence.Cut is not null && evidence.PowerCanLeap);
        if (evidence.LeapShare > 0.8 && rise * (1 - evidence.LeapShare) < RunawayK && !heatCanLeap)
        {
            return IsSlow(evidence)
                ? "it lies between two rows. The log is too slow to show CHF: record a row a second or more."
                : "the reading leapt from one row to the next and went no further, as a sensor's fault does. More rows a second would tell.";
        }
        if (evidence.PassedByItself)
            return "the wall came back with the power still on, so boiling had not failed.";
        if (rise < 1.5 * evidence.SwingK && rise < DryK)
            return Invariant($"the surface was swinging by {evidence.SwingK:0.0} K before it, and this was not clearly more.");
        if (evidence.BlockWasCooling)
            return "the whole block was cooling, so the flux came from stored heat, as in a quench.";

        // With one depth, a heat capacity that is too small makes the settling after a step look like a rise at constant flux.
        if (surface.Model.Method == FluxMethod.Power && rise < DryK && !suspected && !evidence.Quickens)
            return "the rise slowed as it went on, as that of a block which settles does.";
        return rise >= RunawayK ? null : WhyNotCutShort(evidence, suspected, heatCanLeap);
    }

    /// <summary>A rise of a few kelvins is proof only if the cut ended it, and the surface then came back down its own curve.</summary>
    private string? WhyNotCutShort(Evidence evidence, bool suspected, bool heatCanLeap)
    {
        double rise = evidence.BorneOutK * (suspected && heatCanLeap ? 1 : 1 - evidence.LeapShare);
        double needed = Math.Min(RunawayK, CutShortK * Math.Pow(Math.Max(1, Likely * expected / evidence.Peak.FluxWM2), 2));
        if (!suspected && (evidence.Cut is null || rise < NotableK))
        {
            return Invariant($"it takes {RunawayK} K to rule out a disturbance.")
                + (IsSlow(evidence) ? " The log may be too slow to show it: record a row a second or more." : "");
        }
        if (rise < needed)
            return Invariant($"the heat was cut before the wall had risen by the {needed:0.0} K that would prove it at this flux. Repeat the run.");
        if (evidence.ReturnK is not { } offset)
            return "the recording ends before the surface has come back, which would have told CHF from a drift. Record for longer.";
        if (double.IsNaN(offset) && rise < NotableK && surface.Model.Levels.Count == 1)
            return "so small a rise of one thermocouple could be a drift of its reading. Repeat the run.";
        return offset > evidence.RiseK / 3 && !(rise >= NotableK && evidence.RoseAsOne)
            ? Invariant($"after the cut the wall still read {offset:0.0} K above its earlier curve, so the readings or the pressure had shifted.")
            : null;
    }

    /// <summary>If it did, was that for too high a flux, and not for want of liquid?</summary>
    private string? WhyNotCritical(Evidence evidence)
    {
        double flux = evidence.Peak.FluxWM2;
        string ifSoPoor = " Check the liquid's level or flow. If this surface really fails so early, say so with surface.expected_chf_W_m2.";
        if (evidence.LaterFluxWM2 > ExceedsLater * flux)
            return Invariant($"the surface later carried {evidence.LaterFluxWM2 / 1e4:0.0} W/cm² steadily.");
        if (LacksLiquid(evidence) is { } lack)
            return $"{lack}, so the surface was short of liquid.";
        if (flux <= Impossible * expected)
            return Invariant($"that is {100 * flux / expected:0} % of the expected CHF, where boiling comes in bursts or a pool is dry.") + ifSoPoor;
        if (evidence.EarlierFluxWM2 > ExceededEarlier * flux)
            return Invariant($"the surface had carried {evidence.EarlierFluxWM2 / 1e4:0.0} W/cm² before. Check the liquid's level or flow, and the surface.");
        if (flux < Doubtful * expected && evidence.CameFromRest)
            return Invariant($"the surface had been steady there, at {100 * flux / expected:0} % of the expected CHF, as when a pool boils dry.") + ifSoPoor;
        return null;
    }

    private string? LacksLiquid(Evidence evidence)
    {
        Rig rig = timeline.Rig;
        Stretch before = timeline.Between(evidence.StartS - NearS, evidence.StartS + NearS);
        double Input(InputKind kind) => rig.InputIndex(kind, rig.RampedHeater) is >= 0 and var input
            ? timeline.StatisticOf(timeline.InputColumn(input), before).Mean
            : double.NaN;
        if (Input(InputKind.Level) < 0.5)
            return "the level switch was uncovered";
        if (Input(InputKind.Flow) < (rig.Spray?.MinFlowCm3S ?? rig.Spray?.FlowCm3S / 2))
            return "the spray's flow had dropped";

        // A log's liquid may well have been made good since a much earlier alarm, but the guards then stay tripped and say no more.
        RecordedEvent? alarm = events.LastOrDefault(happened => happened is { Event: "trip", Reason: "dry-pool" or "flow-lost" });
        return alarm?.TimeS <= evidence.HottestS + NearS && (acted || alarm.TimeS <= evidence.StartS + NearS) && alarm.TimeS >= evidence.StartS - 120
            ? $"the guards found \"{alarm.Reason}\""
            : null;
    }

    private static bool IsSlow(Evidence evidence) => evidence.RowsApartS > ChfReport.SlowS;

    /// <param name="Objection">Why it is no CHF; null if it is.</param>
    /// <param name="Suspected">A device cut the heat for it.</param>
    private sealed record Case(Evidence Evidence, string? Objection, bool Suspected);
}
