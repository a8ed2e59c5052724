using System.Text;
using System.Text.RegularExpressions;
using BoilRig.Analysis.Rigs;
using BoilRig.Core;
using BoilRig.Files.Logs;
using BoilRig.Physics;

namespace BoilRig.Files.Rigs;

/// <summary>The text of a new rig file.</summary>
public static partial class RigDraft
{
    /// <summary>Stands for what the user must fill in. A rig file that still holds one is refused at that line.</summary>
    internal const string Blank = "?";

    /// <summary>A small rig that can run, with comments on what to change.</summary>
    public static string Starter(string name)
    {
        using StreamReader reader = new(typeof(RigDraft).Assembly.GetManifestResourceStream("starter.toml")!);
        return RigEditor.Set(reader.ReadToEnd(), "starter.toml", ("name", name));
    }

    /// <summary>A rig with a log's columns. What a log cannot tell is left blank, never guessed.</summary>
    public static string FromLog(string path) => FromLogs([path]);

    /// <summary>A rig with the columns of one run's logs, such as the thermocouples' and the power supply's.</summary>
    public static string FromLogs(IReadOnlyList<string> paths)
    {
        List<Column> columns = [];
        string? sheet = null;
        foreach (string path in paths)
        {
            List<Column> own = ColumnsOf(path, out string? chosen);
            columns.AddRange(own.FindAll(column => !columns.Exists(known => known.Name == column.Name)));
            sheet ??= chosen;
        }
        List<Column> thermocouples = columns.FindAll(column => column.Roles.Thermocouples.Contains(column.Index));
        thermocouples = thermocouples.Count > 0 ? thermocouples : columns;
        // Of two columns of one kind, only the user knows which is the heater's.
        List<Column> inputs = [.. columns.Except(thermocouples).GroupBy(column => column.Kind)
            .Where(kind => kind.Key is not null && kind.Count() == 1).Select(kind => kind.First())];
        return (Channels(paths, thermocouples, inputs, [.. columns.Except(thermocouples).Except(inputs)]) + """

            [fluid]
            name = "?"          # such as "water"; `boilrig fluid` lists them
            pressure_kPa = "?"  # absolute; 101.325 is one standard atmosphere

            [surface]
            area_mm2 = "?"

            [block]
            material = "?"  # such as "copper", or replace this line with conductivity_W_mK

            [log]

            """ + LogKeys(paths, thermocouples, inputs, sheet)).ReplaceLineEndings("\n");
    }

    /// <summary>The columns of a file's fullest table of temperatures.</summary>
    /// <param name="sheet">That table's name, if another has columns of the same names.</param>
    private static List<Column> ColumnsOf(string path, out string? sheet)
    {
        List<ColumnRoles> tables = [.. HeaderSearch.NotEmpty(LogFormats.Tables(path, null))
            .Select(source => new ColumnRoles(Table(source)))
            .OrderByDescending(table => (table.Thermocouples.Count > 0, table.Header.Sample.Count * table.Readings.Count))];
        LogHeader fullest = tables[0].Header;
        List<Column> columns = Of(tables[0]), others = [.. tables.Skip(1).SelectMany(Of)];
        if (fullest.IsTransposed)
            throw fullest.Error($"The log has no column for each channel. {LogHeader.Transpose}");
        if (columns.Count == 0)
            throw fullest.Error($"No column holds readings. {WantedColumns.Found(fullest)}");
        sheet = others.Exists(other => columns.Exists(column => column.Name == other.Name)) ? fullest.Source.Sheet : null;
        // A workbook's other sheets are mostly notes and sums, but a TDMS file's other waveforms are other instruments'.
        return sheet is null ? [.. columns, .. others.Where(other => other.Header.Source.IsTimedByInstrument)] : columns;

        static List<Column> Of(ColumnRoles table) => table.Readings.ConvertAll(index => new Column(table, index));
    }

    /// <summary>A table is a long one if that gives it several channels, or its column of values is called just that.</summary>
    private static LogHeader Table(LogSource source)
    {
        LogHeader header = HeaderSearch.ByShape(source);
        return header.AsLong() is { Long: { } table } asLong && table.Channels.TrueForAll(channel => channel.Name.Text.Length > 0)
            && (table.IsPlainlyOne || (table.Channels.Count > 1 && table.Channels.Exists(channel => channel.Sample.Count > 1)))
                ? asLong : header;
    }

    private static string Channels(IReadOnlyList<string> paths, List<Column> thermocouples, List<Column> inputs, List<Column> others)
    {
        string files = WantedColumns.Shown(string.Join(", ", paths.Select(Path.GetFileName)));
        StringBuilder text = new($"""
            # Drafted from the columns of {files}. Replace each "?", then run `boilrig check`.
            # docs/rig-file.md lists every key.
            format = 1
            name = {RigEditor.Literal(Path.GetFileNameWithoutExtension(paths[0]))}

            # Delete the columns that are no thermocouples, and check each role: "block", "bulk" (in the liquid) or "monitor".
            # type is a letter such as "K" or "T". depth_mm is a number: the depth below the block's top face, for "block" only.
            thermocouple = [

            """);
        foreach (Column column in thermocouples)
        {
            ThermocoupleRole role = column.Roles.RoleOf(column.Index);
            string depth = role == ThermocoupleRole.Block ? ", depth_mm = \"?\"" : "";
            text.Append("  { name = " + column.Literal + ", type = \"?\", role = \"" + RigKey.Word(role.ToString()) + "\"" + depth + " },\n");
        }
        text.Append("]\n");
        if (!thermocouples[0].Roles.Thermocouples.Contains(thermocouples[0].Index))
            text.Append("# No column is plainly a temperature, so all are listed. A thermocouple's column must hold degrees, not volts.\n");
        if (inputs.Count > 0)
        {
            text.Append("\n# Delete any that is not the heater's or the liquid's. unit is the column's, such as \"W\", \"mA\" or \"psi\".\n");
            text.Append("input = [\n");
            foreach (Column column in inputs)
            {
                string unit = column.Roles.UnitOf(column.Index) is null ? ", unit = \"?\"" : "";
                text.Append("  { name = " + column.Literal + ", kind = \"" + RigKey.Word($"{column.Kind}") + "\"" + unit + " },\n");
            }
            text.Append("]\n");
        }
        if (others.Count > 0)
        {
            text.Append("\n# The log's other columns. To use one, list it above as a thermocouple or an input.\n");
            text.AppendJoin("", others.Select(column => $"#   {column.Literal}\n"));
        }
        return text.ToString();
    }

    /// <summary>Reads the logs as the draft would have them read, and leaves a blank for each key that the reader asks for.</summary>
    private static string LogKeys(IReadOnlyList<string> paths, List<Column> thermocouples, List<Column> inputs, string? sheet)
    {
        ColumnRoles table = thermocouples[0].Roles;
        IEnumerable<int> times = table.Parts?.Columns ?? table.Times.OrderByDescending(column => TimeColumns.IsClock(table.Header, column)).Take(1);
        string? time = times.Any() ? string.Join(':', times.Select(column => new Column(table, column).Name)) : null;
        LogSection log = new() { Sheet = sheet, Time = time, IntervalS = time is null ? 1 : null };
        string text = time is not null ? $"time = {RigEditor.Literal(time)}\n"
            : "# No column is plainly the time. Write \"points\" if each row is a steady point. Else replace this line with\n"
                + $"# time = {(table.Riser is { } riser ? new Column(table, riser).Literal : "\"its column\"")}, "
                + "or with interval_s = the seconds from one row to the next.\nrows = \"?\"\n";
        text += sheet is null ? "" : $"sheet = {RigEditor.Literal(sheet)}\n";
        Rig trial = new()
        {
            Name = "draft",
            Thermocouples = [.. thermocouples.Select(column =>
                new Thermocouple { Name = column.Name, Type = ThermocoupleType.K, Role = column.Roles.RoleOf(column.Index) })],
            Inputs = [.. inputs.Select(column => new AnalogInput { Name = column.Name, Kind = column.Kind!.Value })],
            Fluid = new FluidSection { Name = "water" },
            Surface = new SurfaceSection { AreaMm2 = 100 },
        };
        while (Refusal(paths, trial with { Log = log }) is { } refusal)
        {
            string key = AskedKey().Match(refusal.Cause).Groups[1].Value;
            LogSection answered = Answered(log, key);
            text += $"# {(answered == log ? $"The log cannot be read yet: {refusal.Message}" : refusal.Cause).ReplaceLineEndings(" ")}\n";
            if (answered == log)
                break;
            (text, log) = (text + $"{key} = \"?\"\n", answered);
        }
        if (log.TemperatureUnit is null && thermocouples.Exists(column => column.Roles.UnitOf(column.Index)?.Quantity != Quantity.Temperature))
            text += "# temperature_unit = \"C\"  # the log states none; also \"K\" or \"F\"\n";
        return text;
    }

    private static InputException? Refusal(IReadOnlyList<string> paths, Rig rig)
    {
        try
        {
            foreach (LogFile run in LogFile.OpenRuns(paths, rig))
                _ = run.Rows().LongCount();
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }

    /// <summary>With any answer that lets the trial go on to the next question.</summary>
    private static LogSection Answered(LogSection log, string key) => key switch
    {
        "time_unit" => log with { TimeUnit = TimeUnit.Seconds },
        "interval_s" => log with { IntervalS = 1 },
        "date_order" => log with { DateOrder = DateOrder.DayFirst },
        "decimal" => log with { DecimalMark = DecimalMark.Point },
        "temperature_unit" => log with { TemperatureUnit = TemperatureUnit.C },
        "part" => log with { Part = 1 },
        "offset_s" => log with { OffsetS = 0 },
        _ => log,
    };

    [GeneratedRegex(@"\blog\.([a-z_]+)")]
    private static partial Regex AskedKey();

    private sealed record Column(ColumnRoles Roles, int Index)
    {
        public LogHeader Header => Roles.Header;

        public string Name => Header.Names.Count(other => ColumnName.Fold(other.Text) == ColumnName.Fold(Header.Names[Index].Text)) > 1
            ? FormattableString.Invariant($"column {Index + 1}")
            : Header.Names[Index].Text.ReplaceLineEndings(" ");

        public string Literal => RigEditor.Literal(Name);

        public InputKind? Kind => Roles.KindOf(Index);
    }
}
