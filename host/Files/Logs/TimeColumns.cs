using System.Text;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>The columns that give a row's time; -1 for each that the log does not have.</summary>
/// <param name="Fraction">What is to be added to a clock time in whole seconds, as Graphtec, Yokogawa and Keithley write it.</param>
/// <param name="FractionS">The unit of that column.</param>
internal sealed record TimeColumns(int Time, int Date, int Fraction, double FractionS)
{
    // Without spaces and signs.
    private static readonly string[] Names =
    [
        "time", "timestamp", "datetime", "elapsed", "elapsedtime", "xvalue", "scansweeptime", "seconds", "minutes", "millis", "zeit", "uhrzeit",
        "micros", "epoch", "unixtime", "laufzeit", "zeitstempel", "temps", "heure", "tiempo", "hora", "tempo", "tijd", "tid", "czas", "aika",
        "zaman", "waktu", "日付時間", "時間", "時刻", "时间", "시간", "время",
    ];

    /// <summary>Null unless the time of day lies in several columns. <see cref="Time"/> is then the smallest of them.</summary>
    public TimeParts? Parts { get; init; }

    /// <summary>The year's, the month's and the day's, where the date lies in three columns.</summary>
    public int[]? DateParts { get; init; }

    /// <summary>Whether the time is a clock's, and no plain number.</summary>
    public bool AreClock { get; init; }

    public static bool IsTimeName(ColumnName name) => Names.Contains(Spelling.Fold(name.Stem))
        // A capital T with a bare last letter is a temperature: T_s is the surface's.
        || (name.Stem == "t" && name.Unit?.Quantity == Quantity.Time
            && (name.Text[0] == 't' || name.Text[^1] is ')' or ']' || name.Label.Length > 3));

    /// <summary>
    /// The columns that may be the time: those named so; failing those, those that hold a running clock; failing those, rising numbers
    /// whose name or unit hints at it.
    /// </summary>
    public static List<int> Candidates(LogHeader header, IEnumerable<int> taken)
    {
        if (header.Lvm is not null && header.Names[0].Stem == "x_value")
            return [0];
        List<int> free = [.. Enumerable.Range(0, header.Width).Except(taken)];
        List<int> found =
            free.FindAll(column => IsTimeName(header.Names[column]) && (header.Sample.Count == 0 || Stamps(header, column).Count > 0));
        if (found.Count == 0)
            found = free.FindAll(column => IsClock(header, column));
        if (found.Count > 1 && found.FindAll(column => Stamps(header, column).Distinct().Count() > 1) is { Count: > 0 } running)
            found = running;
        return found.Count > 0 ? found : free.FindAll(column => Hints(header, column) && Rises(header.Numbers(column)));
    }

    /// <summary>The parts that stand for the time, unless the table also has a clock or a column that is called "time".</summary>
    public static TimeParts? PartsOf(LogHeader header, IEnumerable<int> taken) => TimeParts.ByNames(header) is { } parts
        && !parts.Columns.Intersect(taken).Any() && Candidates(header, [.. taken, .. parts.Columns]).Count == 0 ? parts : null;

    /// <param name="named">The columns that the rig file names as the time and the date, or -1.</param>
    /// <param name="parts">Those that it names as the parts of the time.</param>
    /// <param name="leads">Whether this is the thermocouples' table, which the rig file's keys are about.</param>
    public static TimeColumns Of(LogHeader header, LogSection log, (int Time, int Date) named, TimeParts? parts, IEnumerable<int> taken, bool leads)
    {
        parts ??= named.Time < 0 && log.Rows == LogRows.Samples ? PartsOf(header, taken) : null;
        int time = parts?.Columns[^1] ?? named.Time;
        if (time < 0 && log.Rows == LogRows.Samples)
        {
            List<int> candidates = Candidates(header, taken);
            if (candidates.Count != 1 && (leads ? log.IntervalS is null : candidates.Count == 0))
            {
                string advice = !leads ? "Call its time column \"time\", so that it can be matched with the thermocouples' log."
                    : "Name it with log.time in the rig file. If the log has none, give log.interval_s, "
                        + "or set log.rows = \"points\" if each row is a steady point.";
                string cause = candidates.Count == 0 ? "No column is plainly the time." : "More than one column could be the time.";
                throw header.Error($"{cause} {advice} {WantedColumns.Found(header)}");
            }
            time = candidates.OrderByDescending(column => IsClock(header, column)).FirstOrDefault(-1);
        }
        if (time < 0 || (parts is null && !IsClock(header, time)))
            return new(time, -1, -1, 0);
        int date = named.Date >= 0 ? named.Date : Array.FindIndex(header.Names, 0, header.Width, name => name.Stem is "date" or "datum");
        int before = (parts?.Columns.Min() ?? time) - 1;
        date = date < 0 && before >= 0 && Stamps(header, before) is { Count: > 0 } days && days.TrueForAll(IsDate) ? before : date;
        double unit = time + 1 < header.Width && !taken.Contains(time + 1) ? FractionUnit(header, time) : 0;
        return new(time, date == time ? -1 : date, unit > 0 ? time + 1 : -1, unit)
        {
            Parts = parts,
            DateParts = named.Date < 0 ? TimeParts.OfDate(header) : null,
            AreClock = true,
        };
    }

    public static bool IsClock(LogHeader header, int column) => Stamps(header, column) is { Count: > 0 } cells
        && cells.Count(cell => ClockTime.TryParse(Encoding.UTF8.GetBytes(ClockSpelling.Usual(cell)), out _)) * 2 > cells.Count;

    /// <summary>Whether a clock's column must go through <see cref="ClockSpelling"/>, which is slow.</summary>
    public static bool IsRespelled(LogHeader header, int column) =>
        Stamps(header, column).Exists(cell => ClockSpelling.Usual(cell) != ColumnName.Plain(cell));

    private static List<string> Stamps(LogHeader header, int column) =>
        [.. header.Sample.Where(row => column < row.Length && row[column].AsSpan().ContainsAnyInRange('0', '9')).Select(row => row[column])];

    private static bool IsDate(string cell) =>
        cell.Split('/', '-', '.') is [{ Length: > 0 }, { Length: 1 or 2 }, { Length: > 0 }] parts
            && parts.All(part => part.All(char.IsAsciiDigit));

    private static bool Hints(LogHeader header, int column) => header.Names[column] is var name
        && (name.Text == "t" || name.Stem.Split(' ', '_', '-').Contains("time") || name.Stem is "runtime" or "uptime"
            || (name.IsBracketed && name.Unit?.Quantity == Quantity.Time && name.Stem != "t")
            || Unit.Parse(header.LabelOf(column))?.Quantity == Quantity.Time);

    private static bool Rises(List<double> values) =>
        values.Count > 1 && values[^1] > values[0] && values.Zip(values.Skip(1)).All(pair => pair.Second >= pair.First);

    private static double FractionUnit(LogHeader header, int time)
    {
        double unit = header.Headings(time + 1).Select(heading => heading switch
        {
            "ms" or "msec" or "millitm" => 1e-3,
            "us" or "µs" or "μs" or "usec" => 1e-6,
            "sec" or "fractional seconds" => 1,
            _ => 0,
        }).FirstOrDefault(scale => scale > 0);
        bool whole = Stamps(header, time).TrueForAll(cell => !ClockTime.TryParse(Encoding.UTF8.GetBytes(cell), out ClockTime clock)
            || (clock.Form == ClockTime.Shape.Full && clock.Ticks % TimeSpan.TicksPerSecond == 0));
        return whole && header.Numbers(time + 1) is { Count: > 0 } values && values.TrueForAll(value => value >= 0 && value * unit < 1)
            ? unit : 0;
    }
}
