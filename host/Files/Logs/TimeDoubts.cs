using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>Refuses a log whose times cannot be right, and says so where they may not be.</summary>
internal static class TimeDoubts
{
    public const string SetUnit = "Set log.time_unit in the rig file";
    public const string StandsStill = $"The time stands still from row to row. {SetInterval}";

    private const string SetInterval = "Give the seconds between two readings with log.interval_s in the rig file.";

    // A boiling run is read at least once a minute, and lasts from a few seconds to a day.
    private const double SlowestS = 60, ShortestS = 5, LongestS = 86400;
    private const int RowsToJudge = 50;

    public static void RefuseUntrusted(LogLayout layout, LogSurvey survey)
    {
        LogHeader header = layout.Header;
        if (survey.Rows > 2 && double.IsNaN(survey.TickS))
            throw header.Error(StandsStill);
        if (survey.IsCoarse && survey.TickS > SlowestS)
            throw header.Error(Invariant($"The time is written only to {survey.TickS} s, and many rows share each. {SetInterval}"));
        if (survey.SkipsFromSixty && !layout.Times.AreClock)
        {
            throw header.Error(
                $"\"{header.NameOf(layout.Times.Time)}\" looks like a clock without colons, as 95530 for 9:55:30. {SetInterval}");
        }

        if ((header.Source.TimeDoubt ?? header.Lvm?.TimeDoubt) is { } doubt && layout.Leads)
            layout.Notes.Add($"{doubt} If that was not the pace of its loop, give the seconds between two readings with log.interval_s.");
        if (!IsBareNumber(layout) || layout.TimeUnit?.Scale > 1 || survey.Rows < 3 || !(survey.IntervalS > SlowestS))
            return;
        string slow = Invariant($"By \"{header.NameOf(layout.Times.Time)}\" the rows are {survey.IntervalS:0} s apart.");
        if (layout.TimeUnit is null)
            throw header.Error($"{slow} Is it in milliseconds? {SetUnit}: \"milliseconds\", or \"seconds\" if not.");
        layout.Notes.Add($"{slow} Is its unit right? {SetUnit}.");
    }

    /// <summary>What the whole log's length says against the unit of its time; null if nothing.</summary>
    public static string? OfWhole(LogLayout layout, long rows, double durationS)
    {
        if (rows < RowsToJudge || layout.IntervalS is not null || !IsBareNumber(layout))
            return null;
        string name = layout.Header.NameOf(layout.Times.Time);
        if (layout.TimeUnit is not null)
        {
            return durationS < ShortestS
                ? Invariant($"By \"{name}\" the whole log lasts {durationS:G3} s. Is its unit right? {SetUnit}.") : null;
        }
        // Whole seconds that are written as minutes or hours give an interval such as 0.01667.
        double intervalS = durationS / (rows - 1);
        bool sixtieths = intervalS < 0.9 && !IsWhole(intervalS * 1000, 0.02) && IsWhole(intervalS * 60, 0.002);
        return durationS is < SlowestS or > LongestS || sixtieths
            ? Invariant($"\"{name}\" states no unit and was read in seconds, so the log lasts {durationS:0.#} s, ")
                + Invariant($"with a row every {intervalS:G3} s. {SetUnit}, to \"seconds\" if that is right.")
            : null;

        static bool IsWhole(double value, double within) => value > 0.5 && Math.Abs(value - Math.Round(value)) < within;
    }

    /// <summary>
    /// Where log.interval_s is set, notes it if the log's own times disagree. Gives their start, if they are fine enough to use.
    /// </summary>
    public static LogMoment? CompareWithOwnTimes(ChannelGroup group, double intervalS)
    {
        if (group.Layout.Times.Time < 0 || !Array.Exists(group.Channels, channel => channel.Slot == group.Layout.Wanted.LeadSlot))
            return null;
        LogSurvey own;
        try
        {
            own = new LogSurvey(group, null);
        }
        catch (InputException)
        {
            // Times that cannot be read are what the setting is for.
            return null;
        }
        if (own.Rows > RowsToJudge && own.IntervalS / intervalS is < 0.9 or > 1.1)
        {
            group.Layout.Notes.Add(
                Invariant($"By the log's own times its rows are {own.IntervalS:G3} s apart, but log.interval_s = {intervalS} was used."));
        }

        return own.TickS <= Math.Max(1, 1.1 * intervalS) && !group.IsSparse ? own.Start : null;
    }

    // Only the thermocouples' log: a second file may well be a short list of steps.
    private static bool IsBareNumber(LogLayout layout) => layout is { Leads: true, TimeUnitIsSet: false, Times.Time: >= 0 }
        && layout.Header is { Lvm: null, Source.IsTimedByInstrument: false } && !layout.Times.AreClock;
}
