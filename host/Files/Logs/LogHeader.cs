using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>
/// Where a log's table starts: its separator, its column names, their units and its first rows. Each channel of a long table counts
/// as a further column, after those that the rows have.
/// </summary>
internal sealed class LogHeader
{
    public const int SampleRows = 64;

    public const string Transpose = "Its channels seem to be rows. Transpose the table, so that each is a column.";

    private const int MostSubheadings = 20;

    // The lines between the names and the data: units, and whatever else a logger says of each column.
    private readonly List<string[]> subheadings = [];
    private readonly string[] labels = [];

    public LogHeader(LogSource source, byte separator, long line, ColumnName[] names)
    {
        (Source, Separator, Line, Names, LastLine, Width) = (source, separator, line, names, line, names.Length);
        using CellReader cells = source.ReadHead(separator);
        while (Sample.Count < SampleRows && cells.Next())
        {
            if (cells.Line <= line
                && (cells.Trimmed(0).SequenceEqual("LabVIEW Measurement"u8) || cells.Trimmed(0).SequenceEqual("***End_of_Header***"u8)))
            {
                Lvm ??= new LvmSegments(source.Path);
            }

            if (cells.Line < line && cells.Trimmed(0).SequenceEqual("Y_Unit_Label"u8))
                labels = ["", .. cells.Texts(source.Encoding)[1..]];
            if (cells.Line >= line)
                cells.Width = names.Length;
            if (Lvm?.IsData(cells) == false || cells.Line <= line || cells.IsBlankFrom(0) || (cells.HasHole && cells.Terminated))
                continue;
            string[] texts = cells.Texts(source.Encoding);
            if (Array.Exists(texts, CellNumber.StartsWithDigit))
            {
                if ((cells.Terminated && !texts[0].StartsWith('#')) || (!cells.Terminated && Sample.Count == 0))
                    Sample.Add(texts);
            }
            else if (Sample.Count == 0 && subheadings.Count < MostSubheadings && (texts.Length > 1 || IsUnitRow(texts)))
            {
                subheadings.Add(texts);
                LastLine = cells.Line;
                labels = labels.Length == 0 && IsUnitRow(texts) ? texts : labels;
            }
        }
    }

    public LogSource Source { get; private set; }

    public byte Separator { get; }

    /// <summary>The line of the names; if the log has none, the line before its first row.</summary>
    public long Line { get; }

    /// <summary>The last line before the data.</summary>
    public long LastLine { get; }

    public ColumnName[] Names { get; private set; }

    /// <summary>How many columns the rows have.</summary>
    public int Width { get; }

    /// <summary>False if the log has no line of names.</summary>
    public bool IsNamed { get; init; } = true;

    /// <summary>The first rows of data.</summary>
    public List<string[]> Sample { get; } = [];

    /// <summary>The headers of a LabVIEW measurement file as they stand after the first rows; null for any other log.</summary>
    public LvmSegments? Lvm { get; }

    /// <summary>Null unless each row holds one channel's name and value.</summary>
    public LongTable? Long { get; private set; }

    /// <summary>Whether a few long rows each start with a name of their own, under a line of numbers or none.</summary>
    public bool IsTransposed => Sample.Count is > 0 and < SampleRows && Width > 3 * Sample.Count
        && Sample.TrueForAll(row => row[0] is [var first, ..] && char.IsLetter(first) && row.Skip(1).Count(CellNumber.StartsWithDigit) * 2 > Width)
        && Sample.DistinctBy(row => row[0]).Count() == Sample.Count
        && (!IsNamed || Names.Count(name => CellNumber.StartsWithDigit(name.Text)) * 2 > Width);

    public static bool IsUnitRow(string[] cells)
    {
        int units = 0, words = 0;
        foreach (string cell in cells)
        {
            words += cell.Length > 0 ? 1 : 0;
            units += cell is "-" or "[-]" or "(-)" || Unit.Parse(cell) is not null ? 1 : 0;
        }
        return units * 3 >= words && units > 0;
    }

    /// <summary>This table read as a long one; null if it has not that shape.</summary>
    public LogHeader? AsLong() => LongTable.Of(this) is { } table
        ? new LogHeader(Source, Separator, Line, Names) { Long = table, Names = [.. Names, .. table.Channels.Select(channel => channel.Name)] }
        : null;

    /// <summary>Lets the file's first lines go once the header is settled, since a run may lie in hundreds of files.</summary>
    public void ReleaseHead() => Source = Source with { Head = [] };

    /// <summary>Which cell of a row holds a column's values.</summary>
    public int CellOf(int column) => column < Width ? column : Long!.ValueColumn;

    /// <summary>
    /// A column's unit as the lines below the names give it, or a column of units beside it, or its first cell after the number.
    /// </summary>
    public string LabelOf(int column)
    {
        if (column >= Width && Long!.Channels[column - Width].Unit is { Length: > 0 } stated)
            return stated;
        int place = CellOf(column);
        if (place < labels.Length && labels[place].Trim('-', ' ', '(', ')', '[', ']') is { Length: > 0 } label)
            return label;
        foreach (string[] row in subheadings)
        {
            if (place < row.Length && row[place] != Names[place].Text && Unit.Parse(row[place]) is not null)
                return row[place];
        }
        if (place + 1 < Width && Names[place + 1].Stem.Split(' ', '_')[^1] is "unit" or "units" && Sample is [var first, ..] && place + 1 < first.Length)
        {
            // A handheld logger names the channel there too, as in "T1 KTemp F".
            string cell = first[place + 1], last = cell.Split(' ')[^1];
            return Long is not null ? "" : Unit.Parse(cell) is null && Unit.Parse(last) is not null ? last : cell;
        }
        if (column >= Width && Names[place] is { IsBracketed: true, Unit: not null } values && Names[column].Unit is null)
            return values.Label;
        foreach (string number in Cells(column))
        {
            if (CellNumber.Read(number, (byte)'.', true, out _, out string unit) == CellKind.Number)
                return Unit.Parse(unit) is null ? "" : unit;
        }
        return "";
    }

    /// <summary>A column's name, and what stands below it before the data, all folded.</summary>
    public IEnumerable<string> Headings(int column) =>
        subheadings.Where(row => column < row.Length).Select(row => ColumnName.Fold(row[column])).Prepend(ColumnName.Fold(Names[column].Text));

    /// <summary>A column's cells in its first rows, where they start with a digit.</summary>
    public List<string> Cells(int column)
    {
        if (column >= Width)
            return Long!.Channels[column - Width].Sample;
        List<string> cells = [];
        foreach (string[] row in Sample)
        {
            if (column < row.Length && CellNumber.StartsWithDigit(row[column]))
                cells.Add(row[column]);
        }
        return cells;
    }

    /// <summary>A column's numbers in its first rows, as they stand.</summary>
    public List<double> Numbers(int column, byte mark = (byte)'.')
    {
        List<double> values = [];
        foreach (string cell in Cells(column))
        {
            if (CellNumber.Read(cell, mark, true, out double value, out string unit) == CellKind.Number
                && (unit.Length == 0 || Unit.Parse(unit) is not null))
            {
                values.Add(value);
            }
        }
        return values;
    }

    public string NameOf(int column) => WantedColumns.Shown(Names[column].Text);

    public InputException Error(string cause, long? line = null) =>
        new(Source.Sheet is null ? cause : $"In \"{WantedColumns.Shown(Source.Sheet)}\": {cause}", Source.Path, Math.Max(1, line ?? Line));
}
