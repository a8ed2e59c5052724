using System.Text;
using System.Text.RegularExpressions;

namespace BoilRig.Files.Logs;

/// <summary>
/// What a microcontroller printed, as a table with the same line numbers. A terminal may have put its time stamp before each line,
/// and each value may have its label, on one line or several.
/// </summary>
internal static partial class SerialCapture
{
    /// <summary>The column of the terminal's time stamps.</summary>
    private const string Received = "received";

    // No text has it, so each line is one cell.
    private const byte NoSeparator = 0x1F;

    /// <summary>Null if the text is a table as it stands.</summary>
    public static LogSource? TableOf(LogSource text)
    {
        if (!MayBeOne(text.Head))
            return null;
        List<Printed> head = [.. Lines(text, whole: false).Take(LogLimits.HeadLines).Where(line => line.Text.Any(char.IsAsciiDigit))];
        List<List<(string Label, string Value)>> labelled =
            [.. head.Select(line => LabelledLine.Parse(line.Text)).OfType<List<(string, string)>>()];
        List<string> labels =
            [.. labelled.SelectMany(pairs => pairs).CountBy(pair => pair.Label).Where(seen => seen.Value > 1).Select(seen => seen.Key)];
        if (labelled.Count(pairs => pairs.Exists(pair => labels.Contains(pair.Label))) * 2 > head.Count)
        {
            // A capture can start in the middle of a scan. Most scans start with their time.
            int time = labels.FindIndex(label => TimeColumns.IsTimeName(new ColumnName(label)));
            if (time > 0 && labelled.Exists(pairs => pairs[0].Label == labels[time]))
                labels = [.. labels[time..], .. labels[..time]];
            else if (labelled.Find(pairs => pairs.Select(pair => pair.Label).Order().SequenceEqual(labels.Order())) is { } whole)
                labels = whole.ConvertAll(pair => pair.Label);
            bool stamped = head.Count(line => line.Stamp.Length > 0) * 2 > head.Count;
            return LogSource.Of(text.Path, null, () => new PieceStream(FromLabels(text, labels, stamped))) with { FirstLine = 0 };
        }
        if (head.Count(line => line.IsWrapped && line.Stamp.Length == 0) * 2 > head.Count)
            return LogSource.Of(text.Path, null, () => new PieceStream(Unwrapped(text)));
        if (head.Count(line => line.IsPrompt) * 2 <= head.Count)
            return null;
        char separator =
            "\t;,| ".FirstOrDefault(mark => head.Count(line => line.Text.Contains(mark, StringComparison.Ordinal)) * 2 > head.Count, '\t');
        int width = head.CountBy(line => Cells(line, separator).Length).MaxBy(same => same.Value).Key;
        return LogSource.Of(text.Path, null, () => new PieceStream(FromStamps(text, separator, width)));
    }

    /// <summary>Whether many lines have a sign that no number or clock time has. It spares a plain table the slower look.</summary>
    private static bool MayBeOne(ReadOnlySpan<byte> head)
    {
        int signs = head.Count(")\n"u8) + head.Count(")\r"u8) + head.Count("b'"u8);
        for (int at = head.IndexOfAny(":=>]"u8); at >= 0; at = head[(at + 1)..].IndexOfAny(":=>]"u8) is >= 0 and var next ? at + 1 + next : -1)
        {
            int word = at;
            while (word > 0 && char.IsAsciiDigit((char)head[word - 1]))
                word--;
            bool inClock = head[at] == ':' && word < at && (word == 0 || !char.IsAsciiLetter((char)head[word - 1]) || IsIso(head, word));
            signs += inClock && head[(at + 1)..] is [>= (byte)'0' and <= (byte)'5', >= (byte)'0' and <= (byte)'9', ..] ? 0 : 1;
        }
        return signs * 8 > Math.Max(head.Count((byte)'\n'), head.Count((byte)'\r'));

        static bool IsIso(ReadOnlySpan<byte> text, int hours) => hours > 1 && text[hours - 1] == 'T'
            && char.IsAsciiDigit((char)text[hours - 2]);
    }

    private static IEnumerable<ReadOnlyMemory<byte>> FromStamps(LogSource text, char separator, int width)
    {
        foreach (Printed line in Lines(text, whole: true))
        {
            // Names that were typed in afterwards may have one for the stamps.
            string[] cells = Cells(line, separator);
            string first = Array.Exists(cells, CellNumber.StartsWithDigit) ? $"\"{line.Stamp}\"{separator}"
                : cells.Length == 0 || (line.Stamp.Length == 0 && cells.Length == width + 1) ? ""
                : Received + separator;
            yield return Encoding.UTF8.GetBytes(first + line.Text + line.End);
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Unwrapped(LogSource text)
    {
        foreach (Printed line in Lines(text, whole: true))
            yield return Encoding.UTF8.GetBytes(line.Text + line.End);
    }

    private static string[] Cells(Printed line, char separator) => line.Text.Split(separator, StringSplitOptions.RemoveEmptyEntries);

    // A scan ends where a label comes again, or out of order. Its row stands on its first line, and its other lines are left blank.
    private static IEnumerable<ReadOnlyMemory<byte>> FromLabels(LogSource text, List<string> labels, bool stamped)
    {
        int first = stamped ? 1 : 0, last = -1, blanks = 0;
        string[] cells = new string[first + labels.Count];
        yield return Encoding.UTF8.GetBytes(string.Join('\t', (stamped ? labels.Prepend(Received) : labels).Select(PieceStream.Cell)) + "\n");
        foreach (Printed line in Lines(text, whole: true))
        {
            List<(int Column, string Value)> values = line.IsDamaged ? [] :
                [.. (LabelledLine.Parse(line.Text) ?? []).Select(pair => (Column: labels.IndexOf(pair.Label), pair.Value))
                    .Where(pair => pair.Column >= 0)];
            bool unread = values.Count == 0 && (line.IsDamaged || line.Text.Any(char.IsAsciiDigit));
            if (last >= 0 && (unread || line.End.Length == 0 || blanks > LogLimits.HeadLines || values.Exists(pair => pair.Column <= last)))
                yield return Scan(cells.Length, "\n");
            if (values.Count == 0)
            {
                // As a comment, it is left out with a note.
                if (last < 0)
                    yield return Encoding.UTF8.GetBytes((line.IsDamaged ? "\0\0\0\0" : unread ? "#" : "") + line.End);
                blanks += last < 0 ? 0 : 1;
                continue;
            }
            if (last >= 0)
                blanks++;
            else if (stamped)
                cells[0] = line.Stamp;
            foreach (var (column, value) in values)
                (cells[first + column], last) = (PieceStream.Cell(value), Math.Max(last, column));
            if (line.End.Length == 0)
                yield return Scan(first + last + 1, "");
        }
        if (last >= 0)
            yield return Scan(cells.Length, "\n");

        byte[] Scan(int count, string end)
        {
            byte[] row = Encoding.UTF8.GetBytes(string.Join('\t', cells, 0, count) + end + new string('\n', blanks));
            Array.Clear(cells);
            (last, blanks) = (-1, 0);
            return row;
        }
    }

    private static IEnumerable<Printed> Lines(LogSource text, bool whole)
    {
        using CellReader lines = whole ? text.Read(NoSeparator) : text.ReadHead(NoSeparator);
        lines.Width = 1;
        while (lines.Next())
        {
            (string line, string end) = (lines.Text(0), lines.Terminated ? "\n" : "");
            Match stamp = Stamp().Match(line), wrapped = Wrapped().Match(line[stamp.Length..]);
            line = wrapped.Success ? wrapped.Groups["row"].Value.Replace(@"\t", "\t", StringComparison.Ordinal) : line[stamp.Length..];
            yield return lines.HasHole && lines.Terminated
                ? new Printed("", false, "\0\0\0\0", end)
                : new Printed(stamp.Groups["time"].Value, stamp.Groups["prompt"].Success, line, end) { IsWrapped = wrapped.Success };
        }
    }

    // As Arduino's monitor (09:55:00.000 ->), PlatformIO (09:55:00.000 >) and Tera Term ([2025-03-14 09:55:00.000], or [Fri Mar 14 09:55:00.000 2025]) write it.
    [GeneratedRegex(@"^(\[([A-Za-z]{3} [A-Za-z]{3} +[0-9]{1,2} )?)?"
        + @"(?<time>([-/.0-9]{8,10}[ T])?[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.:][0-9]+|,[0-9]+(?= ))?(Z|[-+][0-9]{2}:?[0-9]{2})?)"
        + @"((?<prompt>( [0-9]{4})?\][,;]?| ?-?>)|[ ,;\t])[- \t]*?(?=[^- \t]|-[0-9.]|$)")]
    private static partial Regex Stamp();

    // As Python prints what it read from a serial port, b'1,99.5\r\n', or a tuple or list of numbers.
    [GeneratedRegex(@"^(b'(?<row>[^']*?)(\\r)?(\\n)?'|\((?<row>[-+0-9][^()]*)\)|\[(?<row>[-+0-9][^\[\]]*)\])$")]
    private static partial Regex Wrapped();

    /// <param name="IsPrompt">The stamp is set off as a terminal does it, and so is no cell of a table.</param>
    private readonly record struct Printed(string Stamp, bool IsPrompt, string Text, string End)
    {
        public bool IsWrapped { get; init; }

        public bool IsDamaged => Text.StartsWith('\0');
    }
}
