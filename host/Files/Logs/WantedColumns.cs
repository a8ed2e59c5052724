using System.Globalization;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>
/// The columns that a rig asks of a log, and where a header has them. A slot is a place in a row of readings: each thermocouple,
/// each input, and then the power asked of each heater, which only BoilRig's own exported samples have.
/// </summary>
internal sealed class WantedColumns
{
    private readonly List<(ColumnName Name, Quantity Quantity)> slots = [];
    private readonly ColumnName? time, date;

    // The hours, minutes and seconds, if log.time can be read as three names with colons between them.
    private readonly ColumnName[] timeParts;

    public WantedColumns(Rig rig)
    {
        Rig = rig;
        foreach (Thermocouple channel in rig.Thermocouples)
            slots.Add((new ColumnName(channel.Name), Quantity.Temperature));
        foreach (AnalogInput input in rig.Inputs)
            slots.Add((new ColumnName(input.Name), Unit.QuantityOf(input.Kind)));
        foreach (Heater heater in rig.Heaters)
            slots.Add((new ColumnName($"{heater.Name}_commanded_W"), Quantity.Power));
        time = rig.Log.Time is null ? null : new ColumnName(rig.Log.Time);
        timeParts = rig.Log.Time?.Split(':') is { Length: 2 or 3 } parts ? Array.ConvertAll(parts, part => new ColumnName(part.Trim())) : [];
        date = rig.Log.Date is null ? null : new ColumnName(rig.Log.Date);
        while (LeadSlot < rig.Thermocouples.Count - 1 && rig.Thermocouples[LeadSlot].Role != ThermocoupleRole.Block)
            LeadSlot++;
    }

    public Rig Rig { get; }

    public int Slots => slots.Count;

    /// <summary>How many slots, from the first, the logs must fill.</summary>
    public int Needed => Rig.Thermocouples.Count + Rig.Inputs.Count;

    /// <summary>The first thermocouple of the block. Its table is the one that the rig file's keys for the time are about.</summary>
    public int LeadSlot { get; }

    public static string Found(LogHeader header)
    {
        string[] names = [.. header.Names.Where(name => name.Text.Length > 0).Select(name => $"\"{Shown(name.Text)}\"")];
        return $"The columns found are {string.Join(", ", names.Take(100))}{(names.Length > 100 ? " and more" : "")}.";
    }

    /// <summary>A cell's text, short and printable enough for a message.</summary>
    public static string Shown(string text) =>
        string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter)) + (text.Length > 60 ? "..." : "");

    public string NameOf(int slot) => slots[slot].Name.Text;

    /// <summary>The reading of a table under which it has most of the rig's columns.</summary>
    /// <param name="previous">The file before it, whose names a file that only goes on with the rows takes over.</param>
    public LogHeader Locate(LogSource source, LogHeader? previous)
    {
        // With the time among them, a preamble that lists the channels is not taken for the header.
        bool timed = time is not null || Rig.Log is { Rows: LogRows.Samples, IntervalS: null };
        int Score(ColumnName[] names) => Named(names) is > 0 and var count ? (2 * count) + (!timed || HasTime(names) ? 1 : 0) : 0;
        LogHeader? named = HeaderSearch.ByNames(source, Math.Min(2, Needed + (timed ? 1 : 0)), (2 * Needed) + 1, Score);
        if (named is not null && Score(named.Names) > 2 * Needed && (timed || Needed > 1))
            return named;

        LogHeader shaped = HeaderSearch.ByShape(source);
        if (named is null && !shaped.IsNamed && previous is { Long: null }
            && (previous.Width, previous.Separator) == (shaped.Width, shaped.Separator))
        {
            return new LogHeader(source, shaped.Separator, shaped.Line, previous.Names);
        }
        // A long table's first row has a channel's name in it, and is no header for that.
        LogHeader best = shaped.AsLong() is { } table && Named(table.Names) > Named(shaped.Names) ? table : shaped;
        return named is null || Named(best.Names) > Named(named.Names) - (best.Long is null ? 0 : 1) ? best : named;
    }

    /// <summary>The needed slots that the table has a column for.</summary>
    public int[] Filled(LogHeader header)
    {
        List<int> filled = [];
        for (int slot = 0; slot < Needed; slot++)
        {
            if (Best(header, slots[slot].Name, slots[slot].Quantity).Count > 0)
                filled.Add(slot);
        }
        return [.. filled];
    }

    /// <summary>The column of each slot, then of the time and the date that the rig file names; -1 where there is none.</summary>
    public int[] Bind(LogHeader header)
    {
        (ColumnName? Name, Quantity Quantity)[] all = [.. slots, (time, Quantity.Time), (date, Quantity.Time)];
        int[] columns = new int[all.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            List<int> best = all[i].Name is { } name ? Best(header, name, all[i].Quantity) : [];
            bool optional = i >= Needed && i < Slots;
            columns[i] = best.Count == 0 || (optional && (best.Count > 1 || header.Cells(best[0]).Count == 0)) ? -1 : best[0];
            if (columns[i] < 0 && i >= Slots && all[i].Name is { } absent && columns[LeadSlot] >= 0 && (i > Slots || TimePartsIn(header) is null))
                throw Lacks(header, [absent.Text]);
            if (columns[i] < 0)
                continue;
            // A LabVIEW file may have a time column for each channel.
            if (best.Count > 1 && !(header.Lvm is not null && i >= Slots))
            {
                string both = string.Join(" and ", best.Take(2).Select(column => Invariant($"{column + 1} (\"{header.NameOf(column)}\")")));
                throw header.Error(
                    $"Columns {both} both answer to \"{all[i].Name!.Text}\". Rename one in the log, "
                    + Invariant($"or in the rig file use its full name, or \"column {best[0] + 1}\"."));
            }
            if (Array.IndexOf(columns, best[0], 0, i) is >= 0 and var other)
            {
                // An input may be the commanded power itself.
                columns[i] = optional ? -1 : throw header.Error(
                    $"\"{all[other].Name!.Text}\" and \"{all[i].Name!.Text}\" would both be read from one column. {Found(header)}");
            }
        }
        return columns;
    }

    /// <summary>The columns that log.time names as "hour:minute:second", or two of those; null if it names one, or they are not there.</summary>
    public TimeParts? TimePartsIn(LogHeader header)
    {
        int[] columns = Array.ConvertAll(timeParts, part => Best(header, part, Quantity.Time) is [var only] ? only : -1);
        return columns.Length == 0 || columns.Contains(-1) || Best(header, time!, Quantity.Time).Count > 0 ? null : TimeParts.Of(header, columns);
    }

    public InputException Lacks(LogHeader header, IEnumerable<string> names, string advice = "") => header.Error(
        $"The log has no column {string.Join(", ", names.Select(name => $"\"{name}\""))}, which {Rig.Origin.File} names. {Found(header)}{advice}"
        + (header.IsTransposed ? $" {LogHeader.Transpose}" : ""));

    private int Named(ColumnName[] names)
    {
        int count = 0;
        for (int slot = 0; slot < Needed; slot++)
            count += Best(names, slots[slot].Name, slots[slot].Quantity).Count > 0 ? 1 : 0;
        return count;
    }

    private bool HasTime(ColumnName[] names) =>
        time is null ? Array.Exists(names, TimeColumns.IsTimeName)
        : Best(names, time, Quantity.Time).Count > 0 || (timeParts.Length > 0 && Best(names, timeParts[^1], Quantity.Time).Count > 0);

    /// <summary>Any column also answers to its number, as "column 4".</summary>
    private static List<int> Best(LogHeader header, ColumnName wanted, Quantity quantity) =>
        Best(header.Names, wanted, quantity) is { Count: > 0 } named ? named
        : wanted.Stem.Split(' ') is ["column", var place] && int.TryParse(place, CultureInfo.InvariantCulture, out int number)
            && number > 0 && number <= header.Width ? [number - 1] : [];

    private static List<int> Best(ColumnName[] names, ColumnName wanted, Quantity quantity)
    {
        List<int> best = [];
        for (int column = 0, top = 1; column < names.Length; column++)
        {
            int match = names[column].Match(wanted, quantity);
            if (match > top)
                (best, top) = ([], match);
            if (match == top)
                best.Add(column);
        }
        return best;
    }
}
