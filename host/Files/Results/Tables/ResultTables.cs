using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Files.Results.Tables;

/// <summary>The columns of every table that a reduction gives. docs/results.md describes them; scripts rely on their names.</summary>
internal static class ResultTables
{
    public static Table Points(ReductionResult result)
    {
        List<Column<ReducedPoint>> columns = [.. PointColumns(result)];
        Dictionary<object, List<string>> places = new(ReferenceEqualityComparer.Instance);
        foreach (RunResult run in result.Runs)
            places[run.Rig.Thermocouples] = [.. run.Rig.Thermocouples.Select(channel => channel.Name)];
        foreach (string name in result.Runs.SelectMany(run => run.Rig.Thermocouples.Select(channel => channel.Name)).Distinct())
        {
            // Run files of different rigs can be reduced together, so a channel's place is looked up for each point.
            int Index(ReducedPoint point) => places[RigOf(result, point).Thermocouples].IndexOf(name);
            Statistic? Raw(ReducedPoint point) => Index(point) is int i and >= 0 ? point.Recorded?.TemperaturesC[i] : null;
            columns.Add(new($"tc_{name}_C", point =>
                Index(point) is int i and >= 0 && i < point.TemperaturesC.Count ? point.TemperaturesC[i] : null));
            columns.Add(new($"tc_{name}_sd_K", point => Raw(point) is { Count: > 1 } raw ? raw.Deviation : null));
            columns.Add(new($"tc_{name}_n", point => Raw(point)?.Count));
            columns.Add(new($"tc_{name}_n_effective", point => Raw(point) is { } raw ? raw.EffectiveCount ?? raw.Count : null));
        }
        return Table.Of("Points", result.Points, columns);
    }

    /// <summary>The points without their channels, and with the random parts of their uncertainties, which comparisons need.</summary>
    public static Table SummaryPoints(ReductionResult result) => Table.Of("points", result.Points,
    [
        .. PointColumns(result),
        new("heat_flux_random_U95_W_m2", point => point.HeatFluxWM2.RandomU95),
        new("superheat_random_U95_K", point => point.SuperheatK.RandomU95),
        new("h_random_U95_W_m2K", point => point.HWM2K?.RandomU95),
    ]);

    public static Table CoolDown(ReductionResult result) => Table.Of(
        "Cool-down",
        result.Runs.SelectMany(run => run.CoolDown?.Points.Select(point => new CoolingRow(run, point)) ?? []),
        [
            new("source", row => row.Run.Source),
            new("time_s", row => row.Point.TimeS),
            new("regime", row => Word(row.Point.Regime)),
            .. Measured<CoolingRow>("heat_flux", "W_m2", row => row.Point.HeatFluxWM2),
            .. Measured<CoolingRow>("wall", "C", row => row.Point.WallC),
            new("superheat_K", row => row.Point.SuperheatK),
        ]);

    public static Table Transient(ReductionResult result) => Table.Of(
        "Transient",
        result.Runs.SelectMany(run => run.Transient.Select(point => new TransientRow(run, point))),
        [
            new("source", row => row.Run.Source),
            new("time_s", row => row.Point.TimeS),
            .. Measured<TransientRow>("heat_flux", "W_m2", row => row.Point.HeatFluxWM2),
            .. Measured<TransientRow>("wall", "C", row => row.Point.WallC),
            .. Measured<TransientRow>("superheat", "K", row => row.Point.SuperheatK),
            new("heater", row => row.Run.TransientHeater),
        ]);

    public static Table Findings(ReductionResult result) => Table.Of("Findings", result.Findings,
    [
        new("severity", finding => Word(finding.Severity)),
        new("code", finding => finding.Code),
        new("source", finding => finding.Source),
        new("points", finding => string.Join(' ', finding.Points)),
        new("message", finding => finding.Message),
    ]);

    /// <summary>A value's column and that of its uncertainty, which for °C is in K.</summary>
    public static Column<T>[] Measured<T>(string name, string unit, Func<T, Estimate?> estimate)
    {
        string suffix = unit == "" ? "" : "_" + unit;
        return [new(name + suffix, item => estimate(item)?.Value),
            new($"{name}_U95{(unit == "C" ? "_K" : suffix)}", item => estimate(item)?.U95)];
    }

    public static string Word(Enum value) =>
        string.Concat(value.ToString().Select((letter, i) => (i > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter)));

    public static Rig RigOf(ReductionResult result, ReducedPoint point) =>
        result.Runs.FirstOrDefault(run => run.Source == point.Source)?.Rig ?? result.Rig;

    private static IEnumerable<Column<ReducedPoint>> PointColumns(ReductionResult result) =>
    [
        new("point", point => point.Number),
        new("source", point => point.Source),
        new("heater", point => point.Heater),
        new("start_s", point => point.StartS),
        new("end_s", point => point.EndS),
        new("branch", point => Word(point.Branch)),
        new("settled", point => point.Settled),
        new("after_trip", point => point.AfterTrip),
        .. Measured<ReducedPoint>("heat_flux", "W_m2", point => point.HeatFluxWM2),
        .. Measured<ReducedPoint>("wall", "C", point => point.WallC),
        .. Measured<ReducedPoint>("superheat", "K", point => point.SuperheatK),
        .. Measured<ReducedPoint>("h", "W_m2K", point => point.HWM2K),
        new("pressure_kPa", point => point.PressureKPa),
        .. Measured<ReducedPoint>("saturation", "C", point => point.SaturationC),
        .. Measured<ReducedPoint>("bulk", "C", point => point.BulkC),
        .. Measured<ReducedPoint>("subcooling", "K", point => point.SubcoolingK),
        .. Measured<ReducedPoint>("power", "W", point => point.PowerW),
        .. Measured<ReducedPoint>("dissolved_gas", "ppm", point => point.DissolvedGasPpm),
        new("heat_flux_largest_uncertainty", point => point.Budget.HeatFlux is [var first, ..] ? first.Input : null),
        new("superheat_largest_uncertainty", point => point.Budget.Superheat is [var first, ..] ? first.Input : null),
        new("findings", point => string.Join(' ', point.Findings.Select(finding => finding.Code).Distinct())),
        .. result.Points.Any(point => point.MonteCarlo is not null) ? MonteCarloColumns() : [],
        .. Measured<ReducedPoint>("unaccounted", "W", point => point.UnaccountedW),
        .. result.Points.Any(point => point.Spray is not null) ? SprayColumns() : [],
    ];

    private static Column<ReducedPoint>[] SprayColumns() =>
    [
        .. Measured<ReducedPoint>("flow", "cm3_s", point => point.Spray?.FlowCm3S),
        .. Measured<ReducedPoint>("efficiency", "", point => point.Spray?.Efficiency),
        new("droplet_um", point => point.Spray?.DropletUm),
        .. Measured<ReducedPoint>("heat_loss", "W", point => point.Spray?.HeatLossW),
    ];

    private static Column<ReducedPoint>[] MonteCarloColumns() =>
    [
        new("heat_flux_MC95_W_m2", point => point.MonteCarlo?.HeatFluxWM2.HalfWidth),
        new("wall_MC95_K", point => point.MonteCarlo?.WallC.HalfWidth),
        new("superheat_MC95_K", point => point.MonteCarlo?.SuperheatK.HalfWidth),
        new("h_MC95_W_m2K", point => point.MonteCarlo?.HWM2K?.HalfWidth),
    ];

    private sealed record CoolingRow(RunResult Run, CoolDownPoint Point);

    private sealed record TransientRow(RunResult Run, TransientPoint Point);
}
