using BoilRig.Analysis.Rigs;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>Makes a table's rows a track: the one run in it, with times that rise from zero.</summary>
internal sealed class TableTrack
{
    private const int MostRowsAtOneTime = 50;
    private const double GapS = 1800, ClockSetS = 2 * 365 * 86400.0;

    private readonly ChannelGroup group;
    private readonly LogLayout layout;
    private readonly LogSection settings;
    private readonly LogSurvey survey;

    private TableTrack(ChannelGroup group) =>
        (this.group, layout, settings, survey) = (group, group.Layout, group.Layout.Rig.Log, new LogSurvey(group, group.Layout.IntervalS));

    private bool IsSeries => settings.Rows == LogRows.Samples;

    private double UsualStepS => double.IsNaN(survey.TickS) ? 1 : survey.TickS;

    private bool Spreads => IsSeries && survey.IsCoarse;

    public static LogTrack Of(LogLayout layout)
    {
        List<ChannelGroup> groups = ChannelGroup.Of(layout);
        if (groups.Count > 1 && groups.Count * layout.Header.Source.MemoryBytes > LogLimits.WorkbookTextBytes)
            throw layout.Header.Error("The rows hold different channels, and the workbook has too much text to read it so. Save it as CSV.");
        List<TableTrack> tables = groups.ConvertAll(group => new TableTrack(group with { IsNewestFirst = ReversedRows.AreNeeded(group) }));
        if (tables.TrueForAll(table => table.survey.Rows == 0))
        {
            throw layout.Header.Error(tables[0].survey.Parts < layout.Rig.Log.Part
                ? Invariant($"log.part is {layout.Rig.Log.Part}, but the log has only {tables[0].survey.Parts}.")
                : RowReader.NoRows);
        }
        foreach (LogChannel channel in tables.Where(table => table.survey.Rows == 0).SelectMany(table => table.group.Channels))
            layout.Notes.Add($"\"{layout.Header.NameOf(channel.Column)}\" has no readings, so taken as missing.");
        List<LogTrack> tracks = tables.FindAll(table => table.survey.Rows > 0).ConvertAll(table => table.Track());
        LogMoment first = tracks[0].Start;
        return TrackMerge.Of(layout.Wanted, tracks, track => track.Start.CountS - first.CountS ?? track.Start.Since(first) ?? 0);
    }

    private LogTrack Track()
    {
        LogMoment start = survey.Start;
        if (IsSeries && layout.IntervalS is { } intervalS)
            start = TimeDoubts.CompareWithOwnTimes(group, intervalS) ?? start;
        else if (IsSeries)
            TimeDoubts.RefuseUntrusted(layout, survey);
        Dictionary<int, double> grains = [];
        foreach (LogChannel channel in group.Channels)
        {
            if (IsSeries && survey.Grain > 0 && channel.Unit.Quantity == Quantity.Temperature)
                grains[channel.Slot] = survey.Grain * channel.Unit.Scale;
        }
        int[] slots = Array.ConvertAll(group.Channels, channel => channel.Slot);
        return new LogTrack([layout.Header.Source.Path], slots, start.Plus(Spreads ? LateS(survey.RowsAtFirstTick) : 0), survey.IntervalS,
            notes => Spreads ? Spread(OneRun(notes), notes) : OneRun(notes))
        { GrainsK = grains };
    }

    private IEnumerable<double[]> OneRun(List<string> notes)
    {
        using TimeOrder order = new(group, layout.IntervalS);
        LineTally starts = new();
        double[] row = order.Row;
        (long rows, long leftOut, long restartLine, long repeated, long stillRows) = (0, 0, 0, 0, 0);
        (int part, bool used, double shiftS, double previousS) = (0, false, 0, double.NaN);
        while (order.Next() && !(order.Part > settings.Part))
        {
            if (order.Part != part)
            {
                (part, restartLine) = (order.Part, order.Part == 2 ? (long)row[1] : restartLine);
                used = part == survey.Part || (settings.Join == true && settings.Part is null);
                shiftS = (rows == 0 ? 0 : previousS + UsualStepS) - row[0];
                if (used && rows > 0)
                    starts.Add("The time starts again, and as log.join says the rows were taken to follow straight on", (long)row[1]);
            }
            if (!used && settings.Part is null)
            {
                leftOut++;
                starts.Add("A false start, since the time starts again, so left out (log.join = true keeps it)", (long)row[1]);
                if (row[0] - order.PartStartS > LogSurvey.FalseStartS)
                    throw SecondRun(restartLine);
            }
            if (!used)
                continue;
            row[0] = shiftS == 0 ? row[0] : LogTrack.Rounded(row[0] + shiftS);
            if (row[0] - previousS > GapS && IsSeries && layout.Leads && !group.IsSparse)
            {
                bool wasSet = row[0] - previousS > ClockSetS;
                starts.Add(wasSet ? "The time leaps by years, as when a clock is set, so the rows were taken to follow straight on"
                    : "The time leaps by over half an hour, as after a pause or a change to summer time, and was read as it stands", (long)row[1]);
                (shiftS, row[0]) = wasSet ? (shiftS + previousS + UsualStepS - row[0], previousS + UsualStepS) : (shiftS, row[0]);
            }
            (repeated, stillRows) = row[0] == previousS ? (repeated + 1, stillRows + 1) : (repeated, 0);
            if (stillRows > MostRowsAtOneTime && stillRows > 5 * survey.RowsPerTick && IsSeries)
                throw layout.Header.Error(TimeDoubts.StandsStill, (long)row[1]);
            (previousS, rows) = (row[0], rows + 1);
            yield return row;
        }
        if (leftOut * 2 > rows)
            throw SecondRun(restartLine);
        notes.AddRange([.. layout.Notes, .. order.Notes(), .. starts.Notes()]);
        if (repeated > 0 && !Spreads)
            notes.Add(Invariant($"{repeated} of {rows} rows have the same time as the row before. Is the time saved with too few digits?"));
        if (IsSeries && TimeDoubts.OfWhole(layout, rows, previousS) is { } doubt)
            notes.Add(doubt);
    }

    /// <summary>Spaces the rows that share a time evenly up to the next.</summary>
    private IEnumerable<double[]> Spread(IEnumerable<double[]> rows, List<string> notes)
    {
        List<double[]> held = [];
        (int count, bool afterGap, double zeroS) = (0, true, LateS(survey.RowsAtFirstTick));
        foreach (double[]? next in rows.Append(null))
        {
            if (count > 0 && (next is null || next[0] > held[0][0]))
            {
                double stampS = held[0][0], widthS = next?[0] - stampS ?? double.PositiveInfinity;
                bool beforeGap = widthS > 1.5 * survey.TickS;
                double lateS = afterGap ? Math.Min(LateS(count), widthS * 0.999) : 0;
                double places = beforeGap && !afterGap ? Math.Max(count, survey.RowsPerTick) : count;
                double stepS = ((beforeGap ? survey.TickS : widthS) - lateS) / places;
                for (int i = 0; i < count; i++)
                {
                    held[i][0] = Math.Max(0, LogTrack.Rounded(stampS + lateS + (i * stepS) - zeroS));
                    yield return held[i];
                }
                (count, afterGap) = (0, beforeGap);
            }
            if (next is null)
                break;
            if (count == held.Count)
                held.Add(new double[next.Length]);
            next.CopyTo(held[count++], 0);
        }
        notes.Add(Invariant(
            $"The time is written only to {survey.TickS} s, and {survey.RowsPerTick:0.#} rows share each. They were spaced evenly, ")
            + Invariant($"about {survey.IntervalS:G3} s apart. If you know the logger's interval, give log.interval_s in the rig file."));
    }

    /// <summary>How long after its time the first of a few rows was taken, where the logger began between two ticks.</summary>
    private double LateS(int rows) => rows < survey.RowsPerTick - 0.99 ? survey.TickS * (1 - (rows / survey.RowsPerTick)) : 0;

    private InputException SecondRun(long line) => layout.Header.Error(
        "The time starts again here, so the log holds more than one run. Choose one with log.part = 1, 2 and so on in the rig file, "
        + "or set log.join = true if the logger only restarted in the middle of a run.", line);
}
