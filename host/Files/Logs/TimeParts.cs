using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>The columns of a log that has its hours, minutes and seconds apart; -1 for one that it lacks.</summary>
internal sealed record TimeParts(int Hour, int Minute, int Second)
{
    private static readonly string[] Hours = ["hour", "hours", "hr", "hrs", "hh", "h", "stunde", "stunden", "std"];
    private static readonly string[] Minutes = ["minute", "minutes", "min", "mins", "mm", "m", "mn", "minuten"];
    private static readonly string[] Seconds = ["second", "seconds", "sec", "secs", "ss", "s", "sekunde", "sekunden", "sek"];

    /// <summary>From the largest to the smallest.</summary>
    public int[] Columns => Array.FindAll([Hour, Minute, Second], column => column >= 0);

    /// <summary>Three columns from the largest part to the smallest, or two: minutes and seconds, unless the first is called the hour.</summary>
    public static TimeParts Of(LogHeader header, int[] columns) => columns.Length == 3 ? new(columns[0], columns[1], columns[2])
        : IsCalled(header, columns[0], Hours) ? new(columns[0], columns[1], -1)
        : new(-1, columns[0], columns[1]);

    /// <summary>Two or three neighbouring columns that are named as such parts, and whose first rows fit; else null.</summary>
    public static TimeParts? ByNames(LogHeader header)
    {
        for (int minute = 0; minute < header.Width; minute++)
        {
            if (!IsCalled(header, minute, Minutes))
                continue;
            int Beside(string[] names) => IsCalled(header, minute - 1, names) ? minute - 1 : IsCalled(header, minute + 1, names) ? minute + 1 : -1;
            TimeParts parts = new(Beside(Hours), minute, Beside(Seconds));

            // Two short names may as well be units, or a minimum.
            bool named = parts.Columns.Length == 3
                || (parts.Columns.Length == 2 && Array.TrueForAll(parts.Columns, column => header.Names[column].Stem.Length > 2));
            if (named && parts.Fit(header))
                return parts;
        }
        return null;
    }

    /// <summary>For the draft of a log without names: its first three columns, or those after a date's three, if they run like a clock.</summary>
    public static TimeParts? ByShape(LogHeader header)
    {
        int first = Enumerable.Range(0, Math.Min(3, header.Width)).Any(column => header.Numbers(column) is [>= 2000 and < 2100, ..]) ? 3 : 0;
        TimeParts parts = new(first, first + 1, first + 2);
        if (header.IsNamed || header.Width < first + 4 || !parts.Fit(header) || header.Numbers(first).Exists(hour => hour > 23))
            return null;
        (List<double> hours, List<double> minutes, List<double> seconds) = (header.Numbers(first), header.Numbers(first + 1), header.Numbers(first + 2));
        double[] times = [.. hours.Zip(minutes, seconds).Select(row => (3600 * row.First) + (60 * row.Second) + row.Third)];
        bool runs = times.Length > 9 && times[^1] != times[0]
            && times.Zip(times.Skip(1)).All(pair => Math.IEEERemainder(pair.Second - pair.First, 86400) is >= 0 and <= 60);
        return runs ? parts : null;
    }

    /// <summary>The columns of the year, the month and the day; null unless the log names all three.</summary>
    public static int[]? OfDate(LogHeader header)
    {
        int Find(params string[] names) => Array.FindIndex(header.Names, 0, header.Width, name => names.Contains(Spelling.Fold(name.Stem)));
        int[] columns = [Find("year", "yyyy", "yy", "jahr"), Find("month", "mon", "mo", "monat"), Find("day", "dd", "tag")];
        return Array.TrueForAll(columns, column => column >= 0 && header.Numbers(column).Count > 0) ? columns : null;
    }

    /// <summary>False if a part is no number, or out of its range.</summary>
    public bool TryRead(CellReader cells, byte mark, out ClockTime clock)
    {
        double Part(int column) => column < 0 ? 0 : CellNumber.TryPlain(cells.Trimmed(column), mark, out double value) ? value : double.NaN;
        (double hours, double minutes, double seconds) = (Part(Hour), Part(Minute), Part(Second));
        long ticks = (long)Math.Round(((3600 * hours) + (60 * minutes) + seconds) * TimeSpan.TicksPerSecond);
        clock = new(0, ticks, Hour < 0 ? ClockTime.Shape.MinutesAndSeconds : ClockTime.Shape.Full, null);
        return IsCount(hours) && IsMinute(minutes) && IsSecond(seconds);
    }

    private static bool IsCalled(LogHeader header, int column, string[] names) =>
        column >= 0 && column < header.Width && names.Contains(Spelling.Fold(header.Names[column].Stem));

    private static bool IsCount(double value) => value is >= 0 and < 100_000 && double.IsInteger(value);

    private static bool IsSecond(double value) => value is >= 0 and < 61;

    private bool IsMinute(double value) => IsCount(value) && (value < 60 || Hour < 0);

    private bool Fit(LogHeader header)
    {
        bool All(int column, Predicate<double> fits) => column < 0 || (header.Numbers(column) is { Count: > 0 } values && values.TrueForAll(fits));
        return All(Hour, IsCount) && All(Minute, IsMinute) && All(Second, IsSecond);
    }
}
