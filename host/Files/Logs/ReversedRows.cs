using System.Runtime.InteropServices;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>The rows of a table that has its newest first, from the oldest on. They wait in a temporary file, so memory stays bounded.</summary>
internal sealed class ReversedRows : IDisposable
{
    public const string Note = "The time goes back from row to row, so the log was read from its last row to its first.";

    // The order is judged by this many changes of the time, within this many rows.
    private const int Changes = 12, MostRows = 20_000;
    private const int BlockValues = 1 << 15;

    private readonly FileStream file = new(
        Path.Combine(Path.GetTempPath(), $"boilrig-{Path.GetRandomFileName()}"),
        FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    private double[] block = [];
    private long unread;
    private int left;

    /// <summary>Whether the table's own times mostly fall at its start. That holds too where log.interval_s takes their place.</summary>
    public static bool AreNeeded(ChannelGroup group)
    {
        LogLayout layout = group.Layout;
        if (layout.Rig.Log.Rows != LogRows.Samples || layout.Times.Time < 0 || layout.Header.Lvm is not null)
            return false;
        (int falls, int rises, double previousS, double[] row) = (0, 0, double.NaN, LogTrack.NewRow(layout.Wanted));
        try
        {
            using RowReader reader = new(group, null);
            for (int rows = 0; rows < MostRows && falls + rises < Changes && reader.Read(row); rows++)
                (falls, rises, previousS) = (falls + (row[0] < previousS ? 1 : 0), rises + (row[0] > previousS ? 1 : 0), row[0]);
        }
        catch (InputException)
        {
            // The pass that uses the rows comes to the fault in its turn.
        }
        return falls > 1 && falls > 4 * rises;
    }

    /// <summary>The next row in time. The first call reads the whole table.</summary>
    public bool Read(RowReader reader, double[] row)
    {
        if (block.Length == 0)
        {
            block = new double[(1 + (BlockValues / row.Length)) * row.Length];
            for (; reader.Read(row); unread += row.Length)
            {
                // Rows that are only counted get later towards the top.
                row[0] = reader.CountsRows ? -row[0] : row[0];
                file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
            }
        }
        if (left == 0)
        {
            left = (int)Math.Min(unread, block.Length);
            unread -= left;
            file.Position = unread * sizeof(double);
            file.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan(0, left)));
        }
        if (left == 0)
            return false;
        left -= row.Length;
        block.AsSpan(left, row.Length).CopyTo(row);
        return true;
    }

    public void Dispose() => file.Dispose();
}
