using System.Runtime.CompilerServices;
using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>
/// Hands on a table's rows in parts, within each of which the time never goes back. A part begins where the logger started again.
/// A single row that is out of order is left out, and so is a short stretch that comes twice; any other step back is an error.
/// </summary>
internal sealed class TimeOrder : IDisposable
{
    // A clock that is corrected, or two exports that overlap, go back by no more than this.
    private const double LongestRepeatS = 30;

    // A step of this many times the one before it is borne out by the next row, or it is a fault of the clock.
    private const double LeapSteps = 10;

    private readonly LogLayout layout;
    private readonly ReversedRows? reversed;
    private readonly LineTally strays = new();
    private readonly double[] ahead;
    private readonly bool isSeries;
    private bool hasAhead;
    private double previousS = double.NegativeInfinity, stepS = double.PositiveInfinity;

    /// <param name="intervalS">As for <see cref="RowReader"/>.</param>
    public TimeOrder(ChannelGroup group, double? intervalS)
    {
        (layout, Reader, isSeries) = (group.Layout, new(group, intervalS), group.Layout.Rig.Log.Rows == LogRows.Samples);
        (Row, ahead, reversed) = (LogTrack.NewRow(layout.Wanted), LogTrack.NewRow(layout.Wanted), group.IsNewestFirst ? new() : null);
    }

    public RowReader Reader { get; }

    /// <summary>The current row, with the reader's own time.</summary>
    public double[] Row { get; }

    /// <summary>Counted from 1.</summary>
    public int Part { get; private set; } = 1;

    /// <summary>The time of the part's first row.</summary>
    public double PartStartS { get; private set; } = double.NaN;

    public IEnumerable<string> Notes() => [.. Reader.Notes(), .. reversed is null ? [] : (string[])[ReversedRows.Note], .. strays.Notes()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        do
        {
            if (hasAhead)
                TakeAhead();
            else if (!Read(Row))
                return false;
        }
        while (Row[0] < previousS ? !KeepsStepBack() : Row[0] - previousS > LeapSteps * stepS && !KeepsLeap());
        PartStartS = double.IsNaN(PartStartS) ? Row[0] : PartStartS;
        (stepS, previousS) = (Row[0] > previousS ? Row[0] - previousS : stepS, Row[0]);
        return true;
    }

    public void Dispose()
    {
        Reader.Dispose();
        reversed?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Read(double[] row) => reversed?.Read(Reader, row) ?? Reader.Read(row);

    private bool KeepsLeap()
    {
        hasAhead = Read(ahead);
        return !(isSeries && hasAhead && ahead[0] >= previousS && ahead[0] < Row[0]) || LeaveOut();
    }

    private bool KeepsStepBack()
    {
        hasAhead = Read(ahead);
        if (isSeries && hasAhead && ahead[0] > previousS)
            return LeaveOut();
        bool goesOn = isSeries && (!hasAhead || ahead[0] >= Row[0]);
        if (goesOn && Row[0] - PartStartS < previousS - Row[0])
        {
            (Part, PartStartS) = (Part + 1, Row[0]);
            return true;
        }
        if (goesOn && hasAhead && previousS - Row[0] <= LongestRepeatS)
            return LeaveOut();
        throw layout.Header.Error(Invariant($"The time goes back by {previousS - Row[0]:0.######} s. ")
            + "Sort the rows by time, oldest first. If the clock was set back, split the log here, or give log.interval_s in the rig file.",
            (long)Row[1]);
    }

    /// <returns>False: the row is not kept.</returns>
    private bool LeaveOut()
    {
        strays.Add("Out of time order, so left out", (long)Row[1]);
        return false;
    }

    private void TakeAhead()
    {
        ahead.CopyTo(Row, 0);
        hasAhead = false;
    }
}
