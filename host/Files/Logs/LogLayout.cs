using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>One of a rig's channels in a log.</summary>
/// <param name="Slot">Its place in a row of readings; see <see cref="WantedColumns"/>.</param>
internal sealed record LogChannel(int Slot, int Column, Unit Unit);

/// <summary>How one table answers to one rig: which columns to read, in which units, with which decimal mark.</summary>
internal sealed class LogLayout
{
    private const string SetUnit = "Set log.temperature_unit to \"C\", \"K\" or \"F\" in the rig file.";

    private const string Divide = "If it is in tenths, hundredths or thousandths of a degree, divide it first.";

    // A boiling rig's thermocouples give fewer millivolts than this.
    private const double MostMillivolts = 15;

    private readonly int[] columns;

    public LogLayout(LogHeader header, WantedColumns wanted)
    {
        (Header, Wanted, columns) = (header, wanted, wanted.Bind(header));
        Leads = columns[wanted.LeadSlot] >= 0;
        Times = TimeColumns.Of(header, Rig.Log, (columns[^2], columns[^1]), wanted.TimePartsIn(header), columns[..^2], Leads);
        Mark = FindMark();
        if (header.Source.Note is { } note)
            Notes.Add(note);
        for (int slot = 0; slot < wanted.Slots; slot++)
        {
            int column = columns[slot];
            if (column < 0)
                continue;
            if (header.Source.Faults.TryGetValue(column, out string? fault))
                throw header.Error($"\"{header.NameOf(column)}\" {fault}");
            Unit unit = slot < Rig.Thermocouples.Count ? TemperatureUnitOf(column)
                : slot < wanted.Needed ? InputUnit(column, slot - Rig.Thermocouples.Count)
                : new Unit(Quantity.Power, 1);
            Channels.Add(new LogChannel(slot, column, unit));
        }
        if (Rig.Log.TemperatureUnit is null)
            QuestionTemperatures();
        if (Times.Time >= 0 && Times.Parts is null)
            FindTimeUnit();
    }

    public WantedColumns Wanted { get; }

    public Rig Rig => Wanted.Rig;

    public LogHeader Header { get; }

    /// <summary>Whether this is the table of <see cref="WantedColumns.LeadSlot"/>, and not a second one beside it.</summary>
    public bool Leads { get; }

    public List<LogChannel> Channels { get; } = [];

    public TimeColumns Times { get; }

    /// <summary>Null if neither the log nor the rig file gives it.</summary>
    public Unit? TimeUnit { get; private set; }

    /// <summary>Whether it is the rig file that gives <see cref="TimeUnit"/>.</summary>
    public bool TimeUnitIsSet { get; private set; }

    /// <summary>The time between readings that takes the place of the table's own times, if any.</summary>
    public double? IntervalS => Leads ? Rig.Log.IntervalS : null;

    public byte Mark { get; }

    public List<string> Notes { get; } = [];

    private void FindTimeUnit()
    {
        ColumnName name = Header.Names[Times.Time];
        Unit? stated = Unit.Parse(Header.LabelOf(Times.Time)) ?? name.Unit ?? (name.Stem.Length > 2 ? Unit.Parse(name.Stem) : null);
        TimeUnit = stated?.Quantity == Quantity.Time ? stated : null;
        if (Rig.Log.TimeUnit is not { } set || (!Leads && TimeUnit is not null))
            return;
        // The rig file has the last word, since instruments do mislabel this column.
        if (TimeUnit is not null && TimeUnit != Unit.Of(set))
            Notes.Add($"The log gives \"{Header.NameOf(Times.Time)}\" another unit than log.time_unit, which was used.");
        (TimeUnit, TimeUnitIsSet) = (Unit.Of(set), true);
    }

    // No thermocouple reads thousands, so a mark in its cells is the decimal mark.
    private byte FindMark()
    {
        int[] used = [.. columns[..^2], Times.Time];
        for (int i = 0; i < used.Length && (Rig.Log.DecimalMark is null || !Leads); i++)
        {
            foreach (string cell in used[i] < 0 ? [] : Header.Cells(used[i]))
            {
                int at = cell.AsSpan().LastIndexOfAny('.', ',');
                if (at >= 0 && !cell.Contains(':', StringComparison.Ordinal)
                    && (i < Rig.Thermocouples.Count || !CellNumber.IsGrouped(cell, cell[at])))
                {
                    return (byte)cell[at];
                }
            }
        }
        return Rig.Log.DecimalMark == DecimalMark.Comma ? (byte)',' : (byte)'.';
    }

    private (Unit? Unit, string Label, bool Sure) Stated(int column)
    {
        ColumnName name = Header.Names[column];
        string label = Header.LabelOf(column);
        if (Unit.Parse(label) is not { } below)
            return (name.Unit, name.Label, name.IsBracketed);
        if (name is { IsBracketed: true, Unit: { } above } && above.Quantity == below.Quantity && above != below && above != Unit.Kelvin)
        {
            throw Header.Error(
                $"The heading of \"{Header.NameOf(column)}\" gives one unit, and the rows below it another: {label}. Correct one.");
        }

        return (below, label, true);
    }

    private Unit TemperatureUnitOf(int column)
    {
        var (stated, label, sure) = Stated(column);
        string name = Header.NameOf(column);
        Unit? set = Rig.Log.TemperatureUnit is { } unit ? Unit.Of(unit) : null;
        if (stated?.Quantity != Quantity.Temperature)
        {
            // Volts prove nothing, since LabVIEW calls any channel's unit that until it is told otherwise.
            if (stated is { Quantity: Quantity.Voltage, Scale: < 1 } && sure && set is null && AllReadings(column, value => Math.Abs(value) < MostMillivolts))
            {
                throw Header.Error($"\"{name}\" is labelled {label} and reads like a voltage. Convert it to degrees, with its cold junction. "
                    + $"If it does hold degrees: {SetUnit}");
            }
            if (stated is not null && sure)
                Notes.Add($"\"{name}\" is labelled {label}, but was read as a temperature.");
            return set ?? Unit.Celsius;
        }
        // K may be the thermocouple's type, and a last letter may only number the channel.
        if (set is not null && (!sure || stated == Unit.Kelvin))
        {
            if (sure && set != stated)
                Notes.Add($"\"{name}\" is labelled K, but was read in °{Rig.Log.TemperatureUnit} as log.temperature_unit says.");
            return set;
        }
        if (!sure && stated != Unit.Celsius && columns.Take(Rig.Thermocouples.Count).Any(other => other >= 0 && Stated(other).Unit != stated))
            throw Header.Error($"The last letter of \"{name}\" may be its unit, but the other thermocouples do not have it. {SetUnit}");
        return stated;
    }

    private bool AllReadings(int column, Predicate<double> match) => Header.Numbers(column, Mark) is { Count: > 0 } values && values.TrueForAll(match);

    private Unit InputUnit(int column, int index)
    {
        Quantity quantity = Unit.QuantityOf(Rig.Inputs[index].Kind);
        var (stated, label, sure) = Stated(column);
        string name = Header.NameOf(column);
        if (Unit.OfInput(Rig, index) is { } set)
        {
            if (stated is not null && sure && stated != set)
                Notes.Add($"\"{name}\" is labelled {label}, but was read in {Rig.Inputs[index].Unit} as the input's unit says.");
            return set;
        }
        if (stated == Unit.Gauge)
            throw Header.Error($"\"{name}\" {Unit.GaugeAdvice}");
        if (stated?.Quantity == quantity)
            return stated;
        label = label.Length > 0 ? label : Header.LabelOf(column);
        const string Advice = "Give the [[input]] its unit in the rig file.";
        if (label.Length > 0 && (sure || stated is null) && quantity != Quantity.Level)
        {
            Notes.Add($"\"{name}\" is labelled {WantedColumns.Shown(label)}, which is no unit known for it; "
                + $"its values were taken as V, A, W, kPa or cm³/s. {Advice}");
        }
        else if (quantity == Quantity.Pressure && Header.Numbers(column, Mark) is [var first, ..]
            && first / Rig.Fluid.PressureKPa is < 0.5 or > 2)
        {
            Notes.Add(Invariant(
                $"\"{name}\" states no unit and was read as {first} kPa, though fluid.pressure_kPa is {Rig.Fluid.PressureKPa}. {Advice}"));
        }
        return new Unit(quantity, 1);
    }

    /// <summary>Asks for the unit where the first readings make no sense in the one that was stated or assumed.</summary>
    private void QuestionTemperatures()
    {
        double saturation = Rig.SaturationC();
        int bulk = 0, hotBulk = 0, hotBlock = 0, block = 0;
        foreach (var (slot, column, unit) in Channels)
        {
            if (slot >= Rig.Thermocouples.Count || Rig.Thermocouples[slot].Role == ThermocoupleRole.Monitor)
                continue;
            bool inLiquid = Rig.Thermocouples[slot].Role == ThermocoupleRole.Bulk;
            List<double> values = Header.Numbers(column, Mark).FindAll(value => value is > -460 and < 2000);
            if (values.Count == 0)
                continue;
            values.Sort();
            double reading = values[values.Count / 2], aboveSaturation = ((reading - unit.Zero) * unit.Scale) - saturation;
            if (unit == Unit.Kelvin && aboveSaturation < -Math.Max(20, Math.Min(130, saturation + 130)))
            {
                throw Header.Error(
                    Invariant($"\"{Header.NameOf(column)}\" reads {reading} and is labelled K. Is that the thermocouple's type? {SetUnit}"));
            }
            bool unstated = Stated(column).Unit?.Quantity != Quantity.Temperature;
            int hot = unstated && aboveSaturation > (inLiquid ? 50 : 90) ? 1 : 0;
            if (inLiquid)
                (bulk, hotBulk) = (bulk + 1, hotBulk + hot);
            else
                (block, hotBlock) = (block + 1, hotBlock + hot);
        }
        if (bulk > 0 && hotBulk == bulk)
            throw Header.Error(Invariant($"In °C the liquid would be far above its boiling point, {saturation:0.#} °C. {SetUnit} {Divide}"));

        // An overload is one code, and does not vary.
        if (bulk + block == 0 && Channels.Find(channel => channel.Unit.Quantity == Quantity.Temperature) is { Column: var first }
            && AllReadings(first, value => value is >= 2000 and < 2e6) && Header.Cells(first).Distinct().Count() > 2)
        {
            throw Header.Error($"\"{Header.NameOf(first)}\" reads {Header.Cells(first)[0]}, which is no temperature. {Divide}");
        }
        if (bulk == 0 && block > 0 && hotBlock == block)
        {
            Notes.Add(
                $"The log states no unit and was read in °C, in which it starts far above the boiling point. Is it in K or °F? {SetUnit}");
        }
    }
}
