using System.Runtime.CompilerServices;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>
/// One pass over a table's rows, for one group of channels. A plain row takes the short way; anything else is looked at cell by cell.
/// </summary>
internal sealed class RowReader : IDisposable
{
    public const string NoRows = "The log has no rows of readings below its column names.";

    private readonly ChannelGroup group;
    private readonly LogLayout layout;
    private readonly LogHeader header;
    private readonly CellReader cells;
    private readonly NumberCells numbers;
    private readonly ShortRows shortRows;
    private readonly TimeReader? times;
    private readonly LvmSegments? segments;
    private readonly ChannelCell[] channels;
    private readonly string?[] missingCauses;
    private readonly int timeCell, lastUsed, leastWidth, width, leadColumn;
    private readonly ChannelCell lastChannel;
    private readonly double? intervalS;
    private readonly LineTally missing = new(), skipped = new();
    private double previousLast = double.NaN;
    private long rows, scans, cutLine;

    /// <param name="intervalS">The time from one reading of the lead thermocouple to its next; null to read the table's own times.</param>
    public RowReader(ChannelGroup group, double? intervalS)
    {
        (this.group, layout, header) = (group, group.Layout, group.Layout.Header);
        (width, timeCell, lastUsed) = (header.Width, layout.Times.Time, layout.Times.Time);
        this.intervalS = intervalS ?? (timeCell < 0 ? 1 : null);
        (channels, missingCauses) = (new ChannelCell[group.Channels.Length], new string?[group.Channels.Length]);
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i] = ChannelCell.Of(group.Channels[i], header);
            lastChannel = i == 0 || channels[i].Cell > lastChannel.Cell ? channels[i] : lastChannel;
        }
        (lastUsed, numbers) = (Math.Max(lastUsed, lastChannel.Cell), new(Array.ConvertAll(channels, channel => channel.Cell), layout.Mark));
        shortRows = new(group, lastUsed);
        leastWidth = shortRows.UsualWidth;
        leadColumn = layout.Channels.Find(channel => channel.Slot == layout.Wanted.LeadSlot)?.Column ?? -1;
        segments = header.Lvm is null ? null : new LvmSegments(header.Source.Path);
        if (this.intervalS is null && !(segments is not null && header.Names[timeCell].Stem == "x_value"))
            times = new TimeReader(layout, group.IsNewestFirst);
        cells = header.Source.Read(header.Separator);
    }

    /// <summary>The moment at which the rows' time is zero, once the first has been read.</summary>
    public LogMoment Start => intervalS is not null ? new LogMoment(CountS: 0)
        : times is null ? segments!.Start
        : header.Source.StartedAt is { } zero && times.Start.CountS is { } seconds and > -1e9 and < 1e9
            ? LogMoment.At(zero.AddSeconds(seconds), true, seconds)
        : times.Start;

    /// <summary>Whether a row's time is its place in the table, and not one that the table gives.</summary>
    public bool CountsRows => intervalS is not null;

    public static InputException Ambiguous(string cell) => new(
        $"\"{WantedColumns.Shown(cell)}\" may be a fraction or a grouped thousand. Set log.decimal to \"point\" or \"comma\" in the rig file.");

    /// <summary>Reads the next row, laid out as <see cref="LogTrack.FirstValue"/> says; false at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(Span<double> row)
    {
        while (cells.Next())
        {
            try
            {
                if (segments?.IsData(cells) == false || IsHeader() || IsDamaged() || (group.IsSparse && !IsOwn()))
                    continue;
                bool plain = cells.Count >= leastWidth && cells.Terminated && (cells.Count <= width || cells.IsBlankFrom(width))
                    && TryPlain(row);
                // Where no time is read, nothing else tells a row of totals from one of readings.
                if (!(plain && intervalS is null) && !ReadCarefully(row))
                    continue;
                double time = times is not null ? times.Read(cells)
                    : intervalS is { } step ? LogTrack.Rounded(step * (group.IsSparse ? Math.Max(0, scans - 1) : rows))
                    : segments!.Time(cells, group);
                if (double.IsNaN(time))
                {
                    LeaveOut("No time");
                    continue;
                }
                if (!plain)
                    CountMissing(row);
                if (cells.Count >= leastWidth)
                    shortRows.NoteWhole(row);
                (row[0], row[1], previousLast) = (time, cells.Line, row[lastChannel.Place]);
                rows++;
                return true;
            }
            catch (InputException problem) when (problem.File is null)
            {
                if (cells.Terminated || rows == 0)
                    throw header.Error(problem.Cause, cells.Line);
                cutLine = cells.Line;
            }
        }
        return false;
    }

    /// <summary>What the user must know of the rows read so far.</summary>
    public List<string> Notes()
    {
        List<string> notes = [.. skipped.Notes(), .. missing.Notes()];
        if (cutLine > 0)
            notes.Add(Invariant($"The last line, {cutLine}, is cut off and was left out."));
        if (times?.Note is { } note)
            notes.Add(note);
        return notes;
    }

    public void Dispose() => cells.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHeader()
    {
        if (cells.Line > header.LastLine)
            return false;
        if (cells.Line >= header.Line)
            cells.Width = width;
        return true;
    }

    // What stands before a hole is a row cut short, and what stands after it may be the end of another.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDamaged() => cells.HasHole && cells.Terminated && !LeaveOut("Damaged by NUL bytes, as after a power loss");

    /// <summary>Whether the row holds any of the group's channels. It also counts the lead thermocouple's readings.</summary>
    private bool IsOwn()
    {
        if (intervalS is not null && leadColumn >= 0 && Holds(leadColumn, anyCell: true))
            scans++;
        foreach (LogChannel channel in group.Channels)
        {
            if (Holds(channel.Column, anyCell: false))
                return true;
        }
        return false;
    }

    private bool Holds(int column, bool anyCell) => column >= width ? header.Long!.Holds(cells, header.Long.Channels[column - width])
        : cells.Trimmed(column) is { IsEmpty: false } cell
            && (cell.ContainsAnyInRange((byte)'0', (byte)'9') || (!anyCell && !CellNumber.IsBlank(cells.Text(column))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool TryPlain(Span<double> row)
    {
        if (numbers.Read(cells) is not { } values)
            return false;
        ChannelCell[] all = channels;
        for (int i = 0; i < all.Length; i++)
        {
            ref readonly ChannelCell channel = ref all[i];
            double value = channel.Scaled(values[i]);
            if (!channel.IsPossible(value))
                return false;
            row[channel.Place] = value;
        }
        return true;
    }

    private bool ReadCarefully(Span<double> row)
    {
        if (cells.IsBlankFrom(0))
            return false;
        if (!cells.Terminated && rows > 0 && IsCutOff())
        {
            cutLine = cells.Line;
            return false;
        }
        if (IsNoReading())
            return false;
        if (cells.Count <= lastUsed && segments is null)
            return LeaveOut("Too few columns");
        // Unquoted separators in a closing comment shift nothing.
        if (cells.Count > width && !cells.IsBlankFrom(width) && segments is null
            && (lastUsed >= width - 1 || !cells.Text(width - 1).Any(char.IsLetter)
                || CellNumber.TryPlain(cells[width - 1], layout.Mark, out _)))
        {
            string hint = header.Separator == ',' ? " If it has decimal commas, save it with semicolons or tabs between the columns." : "";
            throw new InputException(Invariant($"The row has {cells.Count} columns, but the header has {width}.{hint}"));
        }
        for (int i = 0; i < channels.Length; i++)
            row[channels[i].Place] = channels[i].Convert(Value(channels[i].Cell, group.Channels[i]));
        if (cells.Count >= leastWidth || segments is not null)
            return true;
        if (shortRows.IsShifted(row))
            return LeaveOut("Fewer columns than the first rows, and its readings may have moved to other columns");
        skipped.Add("Fewer columns than the first rows, but read as it stands", cells.Line);
        return true;
    }

    private double Value(int place, LogChannel channel)
    {
        ReadOnlySpan<byte> cell = cells.Trimmed(place);
        if (cell.IsEmpty)
            return double.NaN;
        if (CellNumber.TryPlain(cell, layout.Mark, out double value))
            return value;
        string text = TextEncoding.Decode(cell, header.Source.Encoding);
        return CellNumber.Read(text, layout.Mark, layout.Rig.Log.DecimalMark is not null, out value, out string unit) switch
        {
            CellKind.Missing => double.NaN,
            CellKind.Number when unit.Length == 0 || Unit.Parse(unit) == channel.Unit => value,
            CellKind.Ambiguous => throw Ambiguous(text),
            _ => throw new InputException(
                $"\"{WantedColumns.Shown(text)}\" in column \"{header.NameOf(channel.Column)}\" is not a number in the column's unit. "
                + "Correct it, or empty the cell."),
        };
    }

    /// <summary>Whether the line is a comment, the column names again, or a spreadsheet's totals.</summary>
    private bool IsNoReading()
    {
        int named = 0, numeric = 0;
        foreach (ChannelCell channel in channels)
        {
            ReadOnlySpan<byte> cell = cells.Trimmed(channel.Cell);
            if (cell.IsEmpty)
                continue;
            string? text = CellNumber.TryPlain(cell, layout.Mark, out _) ? null : TextEncoding.Decode(cell, header.Source.Encoding);
            if (text is not null && header.Headings(channel.Cell).Contains(ColumnName.Fold(text)))
                named++;
            else if (text is null || CellNumber.StartsWithDigit(text))
                numeric++;
        }
        if (named == channels.Length)
            return true;
        if (numeric == 0 && cells.Count > 2 && header.Long is null
            && Array.Exists(cells.Texts(), text => Array.Exists(channels, channel => header.Names[channel.Cell].Text == text)))
        {
            throw new InputException("The column names come again here, but not as in the header. Save each table as a file of its own.");
        }

        bool timed = timeCell < 0 ? layout.IntervalS is not null : segments is not null
            || cells.Trimmed(timeCell) is [>= (byte)'+' and <= (byte)'9', ..] || ClockTime.TryParse(cells.Trimmed(timeCell), out _);
        if (numeric == 0 && !(timed && (cells.Count > lastUsed || segments is not null)))
            return !LeaveOut("No readings");
        if (cells.Trimmed(0) is [(byte)'#', < (byte)'A', ..] && (intervalS is not null || Array.Exists(channels, channel => channel.Cell == 0)))
            return !LeaveOut("Marked as a comment");
        for (int i = 0; i < cells.Count && intervalS is not null; i++)
        {
            if (cells.Trimmed(i) is [>= (byte)'A', ..] && IsSummary(cells.Text(i)))
                return !LeaveOut("A total or a mean");
        }
        return false;
    }

    private static bool IsSummary(string cell) => Spelling.Fold(cell) is "total" or "totals" or "grandtotal" or "sum" or "mean" or "average"
        or "avg" or "median" or "std" or "stdev" or "stddev" or "standarddeviation" or "summe" or "gesamt" or "mittelwert";

    /// <summary>A last line without a line end is often whole. It is not if it lacks cells, or its last number lacks digits.</summary>
    private bool IsCutOff()
    {
        int last = cells.Count - 1;
        if (cells.Count < leastWidth)
            return true;
        if (last != lastChannel.Cell || double.IsNaN(previousLast))
            return false;
        string cell = cells.Text(last);
        if (cell is "" or "-" or "+" or [.., '.' or ','])
            return true;
        if (!CellNumber.StartsWithDigit(cell))
            return false;
        List<string> above = header.Cells(header.Long is null ? last : group.Channels[0].Column);
        if (above.Count > 2 && above.TrueForAll(other => Tail(other) == Tail(above[0])) && Tail(cell) < Tail(above[0]))
            return true;
        return Tail(cell) == 0 && cell.Length < Invariant($"{Math.Truncate((previousLast / lastChannel.Scale) + lastChannel.Zero)}").Length;

        int Tail(string text) => text.IndexOf((char)layout.Mark, StringComparison.Ordinal) is >= 0 and var mark ? text.Length - mark : 0;
    }

    /// <returns>False: the row is not used.</returns>
    private bool LeaveOut(string cause)
    {
        skipped.Add($"{cause}, so left out", cells.Line);
        return false;
    }

    private void CountMissing(ReadOnlySpan<double> row)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            if (double.IsNaN(row[channels[i].Place]) && group.Channels[i].Slot < layout.Wanted.Needed)
            {
                missingCauses[i] ??= $"\"{header.NameOf(group.Channels[i].Column)}\" is empty or overloaded, so taken as missing";
                missing.Add(missingCauses[i]!, cells.Line);
            }
        }
    }
}
