using System.Text.RegularExpressions;
using BoilRig.Analysis.Rigs;
using BoilRig.Files.Logs;
using BoilRig.Physics;

namespace BoilRig.Files.Rigs;

/// <summary>What a table's columns most likely are, by their units and the words in their names.</summary>
internal sealed partial class ColumnRoles
{
    private static readonly string[] Counters =
        ["scan", "scannumber", "record", "number", "no", "n", "index", "sample", "id", "count", "step", "place", "番号"];
    private static readonly string[] Liquid = ["bulk", "water", "bath", "pool", "liquid", "fluid", "wasser"];
    private static readonly string[] Elsewhere =
        ["amb", "ambient", "room", "air", "cj", "cjc", "junction", "ptemp", "panel", "insulation", "vapor", "vapour"];
    private static readonly string[] Means = ["avg", "ave", "average", "mean"], Extremes = ["min", "max", "last", "std", "stdev", "sd"];
    private static readonly string[] Generic = ["t", "tc", "temp", "temperature", "all", "block"];

    // Worked out from the readings, or set, or no temperature.
    private static readonly string[] Unmeasured =
    [
        "q", "flux", "heatflux", "htc", "superheat", "delta", "dt", "dtdx", "diff", "gradient", "slope", "sat", "tsat", "ts",
        "set", "setpoint", "target", "duty", "pwm", "variac", "commanded", "alarm", "alm", "status", "state", "event", "flag",
        "rh", "humidity", "batt", "battv", "battery", "resistance",
        "time", "date", "year", "month", "day", "hour", "hours", "minute", "second",
    ];

    private static readonly (InputKind Kind, string[] Words, string[] Symbols)[] InputNames =
    [
        (InputKind.Power, ["power", "watts", "leistung"], ["p", "w"]),
        (InputKind.Voltage, ["voltage", "volts", "spannung"], ["v", "u"]),
        (InputKind.Current, ["current", "amps", "strom"], ["i", "a"]),
        (InputKind.Pressure, ["pressure", "druck"], ["p"]),
        (InputKind.Flow, ["flow", "flowrate"], []),
    ];

    private readonly LogHeader header;

    /// <param name="header">A table whose rows are read as they stand, or as a long table if it is one.</param>
    public ColumnRoles(LogHeader header)
    {
        this.header = header;
        Parts = TimeColumns.PartsOf(header, []) ?? TimeParts.ByShape(header);
        Times = Parts is null ? TimeColumns.Candidates(header, []) : [.. Parts.Columns];
        int fraction = Times.Count == 0 ? -1 : TimeColumns.Of(header, new LogSection(), (Times[0], -1), Parts, [], leads: true).Fraction;
        Riser = Times.Count == 0 && header.Long is null && RisesEvenly(header.Numbers(0)) ? 0 : null;

        // What stands before a clock without names is its date.
        int first = header.Long is not null ? header.Width : !header.IsNamed && Parts is not null ? Parts.Hour : 0;
        Readings = [.. Enumerable.Range(first, header.Names.Length - first).Except([.. Times, fraction, Riser ?? -1]).Where(HoldsReadings)];
        Thermocouples = Readings.FindAll(column => MayBeTemperature(column) && !IsDerived(column));
    }

    public LogHeader Header => header;

    public List<int> Times { get; }

    /// <summary>Null unless the time lies in several columns, which are then the <see cref="Times"/>.</summary>
    public TimeParts? Parts { get; }

    /// <summary>The first column, if nothing is plainly the time and it rises as one would.</summary>
    public int? Riser { get; }

    /// <summary>The columns of numbers, but for times and counters.</summary>
    public List<int> Readings { get; }

    public List<int> Thermocouples { get; }

    public Unit? UnitOf(int column) => Unit.Parse(header.LabelOf(column)) ?? (header.Names[column] is var name
        // A bare last letter may be a channel's, as in T_A, or a place's, as in T_w.
        && (name.IsBracketed || !Generic.Contains(name.Stem) || name.Unit?.Quantity == Quantity.Temperature) ? name.Unit : null);

    public ThermocoupleRole RoleOf(int column) => Liquid.Any(word => header.Names[column].Stem.Contains(word, StringComparison.Ordinal))
        ? ThermocoupleRole.Bulk
        : Words(column).Any(word => Elsewhere.Contains(word) || Elsewhere.Contains(word[1..]))
            ? ThermocoupleRole.Monitor : ThermocoupleRole.Block;

    /// <summary>What the column measures, where its name says so and its unit does not say otherwise.</summary>
    public InputKind? KindOf(int column)
    {
        (string[] words, Unit? unit) = (Words(column), UnitOf(column));
        foreach (var (kind, names, symbols) in InputNames)
        {
            bool fits = unit?.Quantity == Unit.QuantityOf(kind) && unit != Unit.Gauge;
            bool named = words.Any(names.Contains) && (fits || unit is null);
            if (!words.Any(Unmeasured.Contains)
                && (named || (fits && (kind > InputKind.Power || words.Except(["heater", "in"]).All(symbols.Contains)))))
            {
                return kind;
            }
        }
        return null;
    }

    private static bool RisesEvenly(List<double> values) => values.Count > 9 && (values[^1] - values[0]) / (values.Count - 1) is > 0 and var step
        && values.Zip(values.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First - step) < 0.1 * step);

    private string[] Words(int column) => [.. Word().Matches(header.Names[column].Stem).Select(match => match.Value)];

    private bool HoldsReadings(int column)
    {
        ColumnName name = header.Names[column];
        List<double> values = header.Numbers(column);
        bool counts = values.Count > 2 && values.Zip(values.Skip(1)).All(pair => pair.Second - pair.First == 1);
        bool isTime = TimeColumns.IsTimeName(name) || name.Stem == "x_value";
        return name.Text.Length > 0 && (values.Count > 0 || header.Source.Faults.ContainsKey(column)) && !counts && !isTime
            && !Counters.Contains(Spelling.Fold(name.Stem));
    }

    private bool MayBeTemperature(int column)
    {
        string[] words = Words(column);
        // The surface's temperature is worked out from the others.
        bool isSurface = words is ["t", "s"] || header.Names[column] is { Stem: "t", Label: "s" };
        if (isSurface || words.Any(Unmeasured.Contains))
            return false;
        if (UnitOf(column) is { } unit)
            return unit.Quantity == Quantity.Temperature;
        bool otherUnit = header.LabelOf(column).Length > 0 || header.Names[column].Label.Any(letter => letter is '/' or '%')
            || header.Names[column].Label is "hz" or "ohm" or "ohms" or "g" or "kg" or "mm" or "ml" or "rpm" or "j";
        bool otherQuantity = InputNames.Any(input => words.Any(input.Words.Contains)) || words is ["p" or "v" or "u" or "i"] or ["h", ..];

        // A setting may stand beside the first row alone.
        bool once = header.Sample.Count > 9 && header.Sample.Skip(1).All(row => row.Length <= column) && header.Long is null;
        return !otherUnit && !otherQuantity && !once && header.Numbers(column).Exists(value => value is not (0 or 1) and > -460 and < 2000);
    }

    /// <summary>A mean of several channels, or a minimum beside the same channel's mean.</summary>
    private bool IsDerived(int column)
    {
        string[] words = Words(column), rest = Plain(column);
        if (rest.Length == words.Length)
            return false;
        return rest.All(Generic.Contains) || Readings.Exists(other => other != column && Plain(other).SequenceEqual(rest)
            && header.Names[other].Label == header.Names[column].Label && Preference(other) < Preference(column));

        string[] Plain(int of) => [.. Words(of).Where(word => !Means.Contains(word) && !Extremes.Contains(word))];
        int Preference(int of) => Plain(of).Length == Words(of).Length ? 0
            : Words(of).Any(Means.Contains) ? 1 : Words(of).Contains("last") ? 2 : 3;
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
