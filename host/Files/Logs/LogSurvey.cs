using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>What the first minutes of a table's rows show: which part is the run, how often it was read, and how finely.</summary>
internal sealed class LogSurvey
{
    /// <summary>A part that lasts longer than this is a run, and no false start.</summary>
    public const double FalseStartS = 300;

    private const int MostRows = 100_000, EnoughRows = 64, RowsForGrain = 30;

    private readonly LogSection settings;
    // Let go at the end, since a run may lie in hundreds of files.
    private List<double> times = [];
    private double firstReading = double.NaN;
    private bool readingsVary, inWholes = true, inHalves = true;

    public LogSurvey(ChannelGroup group, double? intervalS)
    {
        settings = group.Layout.Rig.Log;
        using TimeOrder order = new(group, intervalS);
        (List<double> current, int part, int rows) = ([], 1, 0);
        try
        {
            while (rows < MostRows && !(current.Count >= EnoughRows && current[^1] - current[0] > FalseStartS) && order.Next())
            {
                if (order.Part != part)
                {
                    Consider(current, part);
                    (current, part) = ([], order.Part);
                }
                if (part < settings.Part)
                    continue;
                current.Add(order.Row[0]);
                NoteGrain(group, order.Row);
                rows++;
            }
        }
        catch (InputException) when (rows > 2)
        {
            // The pass that uses the rows comes to the fault in its turn.
        }
        Consider(current, part);
        (Rows, Parts, Start) = (times.Count, part, order.Reader.Start.Plus(times.Count > 0 ? times[0] : 0));
        FindPace();
        SkipsFromSixty = TickS <= 20 && times[^1] - times[0] > 200 && order.Reader.Start.CountS is { } zero
            && times.TrueForAll(time => (zero + time) % 100 < 60);
        times = [];
    }

    /// <summary>The part to read, counted from 1.</summary>
    public int Part { get; private set; } = 1;

    /// <summary>How many parts were seen.</summary>
    public int Parts { get; }

    /// <summary>How many rows of <see cref="Part"/> were seen; 0 if it has none.</summary>
    public int Rows { get; }

    public LogMoment Start { get; }

    /// <summary>The usual step from one time to the next different one; NaN if the time never changes.</summary>
    public double TickS { get; private set; } = double.NaN;

    /// <summary>How many rows usually share a time, and how many share the first.</summary>
    public double RowsPerTick { get; private set; } = 1;

    /// <inheritdoc cref="RowsPerTick"/>
    public int RowsAtFirstTick { get; private set; } = 1;

    public double IntervalS => TickS / RowsPerTick;

    /// <summary>Whether the time is written more coarsely than the rows were taken.</summary>
    public bool IsCoarse => RowsPerTick >= 1.1;

    /// <summary>Whether the count never has 60 to 99 in its last digits, like a clock that is written without colons.</summary>
    public bool SkipsFromSixty { get; }

    /// <summary>1 if the thermocouples read only whole degrees of their unit, 0.5 if only halves, and else 0.</summary>
    public double Grain => Rows < RowsForGrain || !readingsVary ? 0 : inWholes ? 1 : inHalves ? 0.5 : 0;

    /// <summary>Unless the rig file chooses, the run is the part with most rows.</summary>
    private void Consider(List<double> partTimes, int part)
    {
        int chosen = settings.Part ?? (settings.Join == true ? 1 : part);
        if (part == chosen && partTimes.Count > times.Count)
            (times, Part) = (partTimes, part);
    }

    private void NoteGrain(ChannelGroup group, double[] row)
    {
        for (int i = 0; i < group.Channels.Length && inHalves; i++)
        {
            var (slot, _, unit) = group.Channels[i];
            double written = (row[LogTrack.FirstValue + slot] / unit.Scale) + unit.Zero;
            if (unit.Quantity != Quantity.Temperature || double.IsNaN(written))
                continue;
            firstReading = double.IsNaN(firstReading) ? written : firstReading;
            readingsVary |= written != firstReading;
            inWholes &= Math.Abs(Math.IEEERemainder(written, 1)) < 1e-9;
            inHalves &= Math.Abs(Math.IEEERemainder(written, 0.5)) < 1e-9;
        }
    }

    private void FindPace()
    {
        List<double> steps = [];
        (int firstChange, int lastChange) = (0, 0);
        for (int i = 1; i < times.Count; i++)
        {
            if (times[i] == times[i - 1])
                continue;
            steps.Add(times[i] - times[i - 1]);
            (firstChange, lastChange) = (firstChange == 0 ? i : firstChange, i);
        }
        if (steps.Count == 0)
            return;
        steps.Sort();
        (TickS, RowsAtFirstTick) = (Math.Round(steps[(steps.Count - 1) / 2], 6), firstChange);
        // The first and the last time are seen only in part.
        RowsPerTick = steps.Count > 1 ? (lastChange - firstChange) / (steps.Count - 1.0) : Math.Max(firstChange, times.Count - firstChange);
    }
}
