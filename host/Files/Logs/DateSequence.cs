using System.Globalization;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>
/// Counts the days in a log's dates. It keeps every order of day, month and year that the dates so far allow, and asks for
/// <c>log.date_order</c> only when those would give different times.
/// </summary>
internal sealed class DateSequence(DateOrder? setting)
{
    public const string SetOrder = "Set log.date_order to \"day-first\", \"month-first\" or \"year-first\" in the rig file.";

    // The first date under each order; null once the order is ruled out.
    private readonly DateOnly?[] firsts = new DateOnly?[3];
    private byte[] current = [];
    private int days;

    /// <summary>The first date as the log writes it; null until there is one.</summary>
    public string? FirstText { get; private set; }

    /// <summary>The first date, or null while it can be read in two ways.</summary>
    public DateOnly? First => firsts.OfType<DateOnly>().Distinct().ToArray() is [var only] ? only : null;

    /// <summary>The days from the first date to this one.</summary>
    public int Days(ReadOnlySpan<byte> date)
    {
        if (FirstText is null || !date.SequenceEqual(current))
            (days, current) = (Count(TextEncoding.Decode(date)), date.ToArray());
        return days;
    }

    private int Count(string text)
    {
        int? count = null;
        bool differ = false;
        for (int order = 0; order < firsts.Length; order++)
        {
            DateOnly? date = Read(text, (DateOrder)order);
            firsts[order] = FirstText is null || date is null ? date : firsts[order];
            if (date?.DayNumber - firsts[order]?.DayNumber is { } elapsed)
                differ |= elapsed != (count ??= elapsed);
        }
        FirstText ??= text;
        if (differ)
        {
            throw new InputException(
                $"The date changes from {FirstText} to {text}, and the log does not show whether day or month comes first. {SetOrder}");
        }
        return count ?? throw new InputException($"\"{WantedColumns.Shown(text)}\" is not a date"
            + (setting is not null ? " in the order that log.date_order gives."
                : text == FirstText ? "." : $" written like the first, {FirstText}.")
            + " To read the log without its times, give log.interval_s in the rig file.");
    }

    private DateOnly? Read(string text, DateOrder order)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words is [{ Length: < 5 } count, "day" or "days"] && int.TryParse(count, NumberStyles.None, invariant, out int elapsed))
            return new DateOnly(1, 1, 1).AddDays(elapsed);
        if (text.Any(char.IsLetter))
        {
            // Without a year, the library would take this one. A leap year that is too early to be a run's stands in.
            string whole = text.Count(char.IsDigit) >= 3 ? text : string.Join(' ', words.TakeLast(2)) + " 1896";
            return text.Any(char.IsDigit) && DateOnly.TryParse(whole, invariant, out DateOnly named) ? named : null;
        }
        string[] parts = text.Split(['/', '-', '.', ' ', '\''], StringSplitOptions.RemoveEmptyEntries);
        string? format = parts switch
        {
            [{ Length: 8 }] => "yyyyMMdd",
            [{ Length: 4 }, _, _] => "yyyy M d",
            [_, _, { Length: 2 or 4 }] when setting is not null && setting != order => null,
            // No country writes the month first with full stops.
            [_, _, { Length: 2 or 4 } year] when order == DateOrder.DayFirst => year.Length == 4 ? "d M yyyy" : "d M yy",
            [_, _, { Length: 2 or 4 }] when setting is null && text.Contains('.', StringComparison.Ordinal) => null,
            [_, _, { Length: 2 or 4 } year] when order == DateOrder.MonthFirst => year.Length == 4 ? "M d yyyy" : "M d yy",
            [_, _, { Length: 2 }] => "yy M d",
            _ => null,
        };
        return format is not null
            && DateOnly.TryParseExact(string.Join(' ', parts), format, invariant, DateTimeStyles.None, out DateOnly date) ? date : null;
    }
}
