using System.Runtime.CompilerServices;
using System.Text;
using BoilRig.Physics;

namespace BoilRig.Files.Logs;

/// <summary>Turns a log's time cells, row after row, into seconds from the first. Its errors leave the place to the caller.</summary>
internal sealed class TimeReader
{
    private const string SetUnit = TimeDoubts.SetUnit;

    // No log spans a century.
    private const double MaxSeconds = 3e9;

    private readonly LogLayout layout;
    private readonly DateSequence dates;
    private readonly int column;
    private readonly bool isClock, isRespelled, isNewestFirst;
    private readonly double scale;
    private readonly string? unitNote;
    private double firstNumber = double.NaN;
    private ClockTime? firstClock;
    private long previousTicks, previousHour, wrapped;

    public TimeReader(LogLayout layout, bool isNewestFirst)
    {
        (this.layout, dates, scale) = (layout, new DateSequence(layout.Rig.Log.DateOrder), layout.TimeUnit?.Scale ?? 1);
        (column, isClock, this.isNewestFirst) = (layout.Times.Time, layout.Times.AreClock, isNewestFirst);
        isRespelled = isClock && TimeColumns.IsRespelled(layout.Header, column);
        if (!isClock && layout.Header.Numbers(column, layout.Mark) is [var first, .., var last] values)
        {
            string name = layout.Header.NameOf(column);
            bool labelled = (layout.Header.Names[column].Label + layout.Header.LabelOf(column)).Length > 0;

            // As a spreadsheet, MATLAB and the Julian date count them.
            bool likeDays = scale == 1 && first is (> 30_000 and < 80_000) or (> 720_000 and < 770_000) or (> 2.44e6 and < 2.49e6)
                && last != first && Math.Abs(last - first) / values.Count < 0.001;
            unitNote = likeDays
                ? $"\"{name}\" looks like a spreadsheet's dates, in days, but was read in seconds as log.time_unit says." : null;
            if (likeDays && !layout.TimeUnitIsSet)
                throw layout.Header.Error($"\"{name}\" looks like a spreadsheet's dates, in days. {SetUnit}: \"days\", or \"seconds\" if not.");
            if (layout.TimeUnit is null && (first > 1e11 || labelled))
                throw layout.Header.Error($"\"{name}\" does not look like seconds. {SetUnit}, for example to \"milliseconds\" or \"minutes\".");
        }
    }

    /// <summary>The moment of the first row, once that has been read.</summary>
    public LogMoment Start
    {
        get
        {
            if (firstClock is not { } clock)
                return double.IsNaN(firstNumber) ? default : LogMoment.Counted(firstNumber * scale, scale == 86400);
            double seconds = clock.Ticks / 1e7;
            if (dates.First is { Year: > 1900 and < 3000 } day)
            {
                DateTime start = day.ToDateTime(TimeOnly.MinValue).AddTicks(clock.Ticks);
                DateTimeOffset date = clock.ZoneMinutes is { } zone ? new(start, TimeSpan.FromMinutes(zone)) : new(start);
                return LogMoment.At(date, clock.ZoneMinutes is not null, null);
            }
            if (dates.FirstText is null
                && (clock.Form == ClockTime.Shape.MinutesAndSeconds || (clock.Form == ClockTime.Shape.TwoParts && scale == 1)))
            {
                return new LogMoment(CountS: clock.Form == ClockTime.Shape.TwoParts ? seconds / 60 : seconds);
            }
            // A clock that starts at zero is a stopwatch.
            return new LogMoment(OfDayS: seconds, CountS: dates.FirstText is null && seconds < 60 ? seconds : null);
        }
    }

    public string? Note => dates.FirstText is { } text && dates.First is null
        ? $"The date {text} can be read in two ways. No time depends on it, but the log cannot be put in order among others. "
            + DateSequence.SetOrder
        : unitNote;

    /// <summary>The row's time, or NaN if its cell has no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read(CellReader cells)
    {
        if (isClock)
            return Clock(cells);
        if (!CellNumber.TryPlain(cells[column], layout.Mark, out double number) && double.IsNaN(number = Number(cells)))
            return double.NaN;
        if (double.IsNaN(firstNumber))
            firstNumber = number;
        double seconds = LogTrack.Rounded((number - firstNumber) * scale);
        return Math.Abs(seconds) < MaxSeconds ? seconds : throw Unreadable(cells);
    }

    private double Number(CellReader cells)
    {
        string text = cells.Text(column);
        return CellNumber.Read(text, layout.Mark, layout.Rig.Log.DecimalMark is not null, out double number, out string unit) switch
        {
            CellKind.Missing => double.NaN,
            CellKind.Number when unit.Length == 0 || Unit.Parse(unit) == layout.TimeUnit && layout.TimeUnit is not null => number,
            CellKind.Ambiguous => throw RowReader.Ambiguous(text),
            _ => throw Unreadable(cells),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Clock(CellReader cells)
    {
        ReadOnlySpan<byte> cell = cells.Trimmed(column);
        cell = isRespelled ? Encoding.UTF8.GetBytes(ClockSpelling.Usual(TextEncoding.Decode(cell, layout.Header.Source.Encoding))) : cell;
        if (!(layout.Times.Parts is { } parts ? parts.TryRead(cells, layout.Mark, out ClockTime clock) : ClockTime.TryParse(cell, out clock)))
        {
            if (!cell.ContainsAnyInRange((byte)'0', (byte)'9') || cell[0] == '#')
                return double.NaN;
            // Some programs write midnight as the date alone.
            clock = firstClock?.DateLength > 0 && !cell.Contains((byte)':')
                ? new ClockTime(cell.Length, 0, default, null)
                : throw Unreadable(cells);
        }
        if (layout.Times.Fraction >= 0)
            clock = clock with { Ticks = clock.Ticks + FractionTicks(cells) };
        ClockTime first = firstClock ??= clock;
        if ((clock.DateLength > 0) != (first.DateLength > 0) || clock.ZoneMinutes.HasValue != first.ZoneMinutes.HasValue)
            throw Unreadable(cells);

        long ticks = clock.Ticks - first.Ticks - ((clock.ZoneMinutes - first.ZoneMinutes) * TimeSpan.TicksPerMinute ?? 0);
        ReadOnlySpan<byte> date = clock.DateLength > 0 ? cell[..clock.DateLength] : DateCell(cells);
        if (!date.IsEmpty)
            return Unwrapped(ticks + (dates.Days(date) * TimeSpan.TicksPerDay), clock, period: 0);
        if (dates.FirstText is not null)
            throw new InputException("The row has no date, though the rows above it have one.");

        long period = clock.Form == ClockTime.Shape.MinutesAndSeconds ? TimeSpan.TicksPerHour : TimeSpan.TicksPerDay;
        if (clock.Form != first.Form)
            throw Unreadable(cells);
        if (clock.Form == ClockTime.Shape.TwoParts)
        {
            if (layout.TimeUnit?.Scale is not (1 or 60) || !layout.TimeUnitIsSet)
                throw TwoParts(cells);
            (ticks, period) = scale == 1 ? (ticks / 60, TimeSpan.TicksPerHour) : (ticks, period);
        }
        return Unwrapped(ticks, clock, period);
    }

    /// <param name="period">After which the clock starts again; 0 for one with a date.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Unwrapped(long ticks, ClockTime clock, long period)
    {
        const long HalfDay = TimeSpan.TicksPerDay / 2;
        (long direction, long hour) = (isNewestFirst ? -1 : 1, clock.Ticks / TimeSpan.TicksPerHour);
        long fall = direction * (previousTicks - ticks);

        // Past midnight a clock falls back by most of a day, and one without AM and PM by half a day at one o'clock.
        // Any other step back is an error in the log.
        bool strikesOne = clock.Form == ClockTime.Shape.Full && (isNewestFirst ? (hour, previousHour) : (previousHour, hour)) is (12, 1);
        if (fall > period * 3 / 4 && fall < period)
            wrapped += direction * period;
        else if (strikesOne && fall is > HalfDay - TimeSpan.TicksPerMinute and < HalfDay)
            wrapped += direction * HalfDay;
        (previousTicks, previousHour) = (ticks, hour);
        return (ticks + wrapped) / 1e7;
    }

    private long FractionTicks(CellReader cells) =>
        CellNumber.TryPlain(cells.Trimmed(layout.Times.Fraction), layout.Mark, out double value)
            && value * layout.Times.FractionS is >= 0 and < 1 and var seconds
            ? (long)Math.Round(seconds * TimeSpan.TicksPerSecond)
            : throw new InputException(
                $"\"{WantedColumns.Shown(cells.Text(layout.Times.Fraction))}\" after the time is no fraction of a second.");

    private ReadOnlySpan<byte> DateCell(CellReader cells)
    {
        if (layout.Times.DateParts is { } parts)
        {
            int Part(int at) => CellNumber.TryPlain(cells.Trimmed(parts[at]), layout.Mark, out double value) && value is > 0 and < 10_000 ? (int)value : 0;
            return Encoding.UTF8.GetBytes(FormattableString.Invariant($"{Part(0) + (Part(0) < 100 ? 2000 : 0)}-{Part(1)}-{Part(2)}"));
        }
        ReadOnlySpan<byte> cell = layout.Times.Date < 0 ? [] : cells.Trimmed(layout.Times.Date);
        return ClockTime.TryParse(cell, out ClockTime midnight) ? cell[..midnight.DateLength] : cell;
    }

    private InputException TwoParts(CellReader cells) => new(
        $"The time {cells.Text(column)} may be hours and minutes, or minutes and seconds. {SetUnit} to the unit of its last part.");

    private InputException Unreadable(CellReader cells) => new(
        $"\"{WantedColumns.Shown(string.Join(':', (layout.Times.Parts?.Columns ?? [column]).Select(cells.Text)))}\" "
        + $"in column \"{layout.Header.NameOf(column)}\" is not a time, "
        + "or not in the first row's form. A time is a number, a clock time such as 14:05:30.2, or a date and a clock time. "
        + "To read the log without its times, give log.interval_s in the rig file.");
}
