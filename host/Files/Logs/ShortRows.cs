namespace BoilRig.Files.Logs;

/// <summary>
/// Judges rows with fewer cells than usual. Some loggers write nothing for a sensor that does not answer, so that every reading after it
/// moves one column to the left. Others only leave off the end of a row.
/// </summary>
internal sealed class ShortRows
{
    // A thermocouple that moves by this much just as a cell goes missing is taken to be its neighbour.
    private const double ShiftK = 0.3;

    private readonly int[] places;
    private readonly double[] lastWhole;
    private bool isKnown;

    /// <param name="lastUsed">The last cell that is read.</param>
    public ShortRows(ChannelGroup group, int lastUsed)
    {
        List<int> widths = [];
        foreach (string[] row in group.Layout.Header.Sample)
        {
            if (row.Length > lastUsed)
                widths.Add(row.Length);
        }
        widths.Sort();
        UsualWidth = Math.Min(group.Layout.Header.Width, widths.Count == 0 ? int.MaxValue : widths[group.IsSparse ? 0 : widths.Count / 4]);
        places = Array.ConvertAll(
            Array.FindAll(group.Channels, channel => channel.Unit.Quantity == Quantity.Temperature), channel => LogTrack.FirstValue + channel.Slot);
        lastWhole = LogTrack.NewRow(group.Layout.Wanted);
    }

    /// <summary>The fewest cells that most rows have.</summary>
    public int UsualWidth { get; }

    public void NoteWhole(ReadOnlySpan<double> row)
    {
        row.CopyTo(lastWhole);
        isKnown = true;
    }

    /// <summary>Once a short row has been borne out, those that follow it straight away are too.</summary>
    public bool IsShifted(ReadOnlySpan<double> row)
    {
        foreach (int place in places)
        {
            if (isKnown && Math.Abs(row[place] - lastWhole[place]) > ShiftK)
                return true;
        }
        isKnown = false;
        return false;
    }
}
