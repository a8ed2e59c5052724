using BoilRig.Analysis.Reduction;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Benchmarks;
using Xunit.Abstractions;
using static BoilRig.Analysis.Tests.Bench;

namespace BoilRig.Analysis.Tests;

public class TransientTests(ITestOutputHelper output)
{
    /// <summary>Each run has its own rate, noise and sensors, and errors of reading, depth and conductivity as its rig file states them.</summary>
    [Fact]
    public void On_200_ramps_and_quenches_the_band_holds_the_truth()
    {
        (double flux, double superheat) = (0, 0);
        for (int seed = 0; seed < 200; seed++)
        {
            Random random = new(seed);
            Rod rod = new() { Seed = seed, NoiseK = 0.01 + (0.09 * random.NextDouble()), Correlation = seed % 3 == 0 ? 0.9 : 0, PeriodS = seed % 5 == 0 ? 1 : 0.2 };
            double spanS = 60 + (120 * random.NextDouble());
            double[] offsets = [.. rod.Rig.Thermocouples.Select(channel => channel.ReadingU95K / 1.96 * random.Normal())];
            rod = seed % 2 == 0
                ? rod with { PowerW = timeS => 150 * timeS / spanS, DurationS = spanS }
                : rod with { PowerW = _ => 0, StartK = 70 + (20 * random.NextDouble()), DurationS = 90 };
            RodRun run = (rod with { ErrorK = (_, channel) => offsets[channel] }).Run();
            Rig rig = rod.Rig with
            {
                Thermocouples = [.. rod.Rig.Thermocouples.Select(channel => channel with { DepthMm = channel.DepthMm + (0.1 / 1.96 * random.Normal()) })],
                Block = rod.Rig.Block with { ConductivityWMK = 400 * (1 + (0.02 / 1.96 * random.Normal())) },
                Fluid = rod.Rig.Fluid with { PressureKPa = 101.325 + (0.5 / 1.96 * random.Normal()) },
            };
            IReadOnlyList<TransientPoint> curve = (run.Log with { Rig = rig }).Reduce().Runs[0].Transient;
            (double FluxWM2, double SuperheatK) Truth(TransientPoint point) => run.Truth[(int)Math.Round(point.TimeS / rod.PeriodS)];
            flux += curve.Count(point => point.HeatFluxWM2.Covers(Truth(point).FluxWM2)) / 200.0 / curve.Count;
            superheat += curve.Count(point => point.SuperheatK.Covers(Truth(point).SuperheatK)) / 200.0 / curve.Count;
        }
        output.WriteLine(FormattableString.Invariant($"flux {flux:P1}, superheat {superheat:P1}"));
        Assert.InRange(flux, 0.9, 0.98);
        Assert.InRange(superheat, 0.9, 0.98);
    }

    /// <summary>With rows up to a second apart, the peak lasts for only a few of them.</summary>
    [Fact]
    public void A_quench_with_one_thermocouple_holds_the_truth_after_its_peak_and_at_it_or_warns()
    {
        (int rows, int held, int peaks) = (0, 0, 0);
        for (int seed = 3001; seed <= 3040; seed++)
        {
            TransientLog log = new(seed, "aluminium-6061", depths: 1, quench: true);
            ReductionResult result = Reducer.Reduce([log]);
            RunResult run = result.Runs[0];
            TransientPoint[] nucleate = [.. run.Transient.Where(point => log.TruthAt(point.TimeS).SuperheatK < 20)];
            rows += nucleate.Length;
            held += nucleate.Count(point => point.HeatFluxWM2.Covers(log.TruthAt(point.TimeS).FluxWM2));
            bool holdsPeak = run.CoolDown!.Rewetting!.HeatFluxWM2.Covers(log.PeakWM2);
            Assert.True(holdsPeak || result.Findings.Any(finding => finding.Message.Contains("Log faster", StringComparison.Ordinal)));
            peaks += holdsPeak ? 1 : 0;
        }
        output.WriteLine(FormattableString.Invariant($"{held} of {rows} rows, {peaks} of 40 peaks"));
        Assert.InRange((double)held / rows, 0.8, 0.99);
        Assert.InRange(peaks, 30, 40);
    }

    /// <summary>The short version of the benchmark <c>transients</c>.</summary>
    [Fact]
    public void It_does_so_too_in_other_metals_and_from_the_power()
    {
        (double Flux, double Superheat)[] held = [.. Enumerable.Range(1, 48)
            .Select(seed => new TransientLog(seed, seed % 2 == 0 ? "steel-304" : "aluminium-6061", 1 + (seed % 3), quench: seed % 4 < 2))
            .Select(log => log.Coverage(Reducer.Reduce([log]).Runs[0].Transient))];
        Assert.InRange(held.Average(run => run.Flux), 0.88, 0.99);
        Assert.InRange(held.Average(run => run.Superheat), 0.88, 0.99);
    }

    [Fact]
    public void One_thermocouple_and_the_power_give_the_flux_of_a_fast_ramp()
    {
        Rod rod = new() { PowerW = timeS => 2 * timeS, DurationS = 60 };
        RodRun run = (rod with { Rig = rod.Rig with { Thermocouples = [rod.Rig.Thermocouples[0]], Reduction = new() { Flux = FluxMethod.Power } } }).Run();
        IReadOnlyList<TransientPoint> curve = run.Log.Reduce().Runs[0].Transient;
        Assert.True(run.Truth[^1].FluxWM2 < 0.85 * 1.2e6);
        Assert.All(curve, point => Assert.Equal(run.Truth[(int)Math.Round(point.TimeS / rod.PeriodS)].FluxWM2, point.HeatFluxWM2.Value, 2e4));
    }

    [Fact]
    public void Onset_and_overshoot_are_taken_from_the_drop_between_two_points()
    {
        bool boils = false;
        RodRun run = new Rod
        {
            PowerW = timeS => timeS < 900 ? 1.5 : 6,
            Boiling = (_, superheat) => (boils |= superheat > 16) ? Rod.Curve(superheat) : 1500 * superheat,
            DurationS = 1100,
        }.Run();
        BoilingOnset onset = run.Log.Reduce().Heaters[0].Onset!;
        Assert.Equal((1, 16), (onset.Point, Math.Round(onset.SuperheatK.Value)));
        Assert.Equal(16 - run.Truth[^1].SuperheatK, onset.OvershootK!.Value.Value, 1.0);
        Assert.True(onset.HeatFluxWM2.Covers(1500 * 16));
    }

    [Fact]
    public void Neither_a_step_down_nor_the_return_from_film_boiling_is_an_onset()
    {
        Rod rod = new() { PowerW = timeS => timeS < 100 ? 80 : 10, DurationS = 200 };
        Assert.Null(rod.Run().Log.Reduce().Heaters[0].Onset?.OvershootK);
        Assert.Null((rod with { PowerW = _ => 2, StartK = 100 }).Run().Log.Reduce().Heaters[0].Onset?.OvershootK);
    }
}
