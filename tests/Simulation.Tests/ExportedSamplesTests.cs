using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Benchmarks;

namespace BoilRig.Simulation.Tests;

/// <summary>The short version of the benchmark <c>samples</c>.</summary>
public class ExportedSamplesTests
{
    [Theory]
    [InlineData("demo:power")]
    [InlineData("demo:temperature")]
    [InlineData("student")]
    [InlineData("liu-pool")]
    public void At_1_Hz_a_runs_samples_give_its_points_and_its_CHF(string name)
    {
        using RoundTrip run = new(Recovery.Load(name) with { Bath = null }, 1);
        RoundTrip.Outcome log = run.AsLog(periodS: 1);

        Assert.Empty(log.Missing);
        Assert.InRange(log.Found.Count(point => !point.Settled), 0, log.Found.Count / 4);
        Assert.DoesNotContain(log.Others, point => point.Settled);
        Assert.True(log.Log.Chf?.HeatFluxWM2 is { } chf
            ? chf.Covers(run.Bench.TrueChfWM2) && chf.U95 < 0.06 * chf.Value
            : name == "liu-pool" && log.Log.Findings.Any(finding => finding.Code is FindingCodes.ChfWithheld or FindingCodes.Disturbance));
        Assert.Empty(run.AsLog(periodS: 1, withPower: false).Missing);
    }

    [Fact]
    public void Under_temperature_control_each_step_gives_one_point_with_its_mean_power_and_CHF_lies_in_less_than_a_step()
    {
        Rig rig = Recovery.Load("student");
        using RoundTrip run = new(rig with { Bath = rig.Bath! with { DegasS = 0 }, Simulation = rig.Simulation with { ErrorScale = 0 } }, 1);
        (ReductionResult result, IReadOnlyList<double> planW) = (run.ByDevice, StepPlan.Of(rig).PowersW);

        Assert.Equal(
            [StepOutcome.HeaterOff, .. result.Points.Select(_ => StepOutcome.Settled), StepOutcome.BoilingFailed, StepOutcome.HeaterOff],
            result.Runs[0].Steps.Select(step => step.Outcome));
        Assert.All(result.Points, point => Assert.Equal(planW[point.Number - 1], point.PowerW!.Value.Value, point.Number < 3 ? 2 : 1.0));
        Assert.InRange(run.Bench.TrueChfWM2, 0.99 * result.Chf!.LowerWM2, result.Chf.UpperWM2!.Value);
        Assert.InRange(result.Chf.UpperWM2.Value - result.Chf.LowerWM2, 0, 2.5 / 78.54e-6);
    }

    [Fact]
    public void Steps_in_degrees_bracket_CHF_too()
    {
        Rig rig = Recovery.Load("demo");
        StepsSection steps = new() { Control = StepControl.Temperature, FirstC = 130, CoarseK = 10, FineK = 4, CoolDownS = 20 };
        using RoundTrip run = new(rig with { Bath = null, Steps = steps, Simulation = rig.Simulation with { ErrorScale = 0 } }, 1);
        Assert.InRange(run.Bench.TrueChfWM2, 0.995 * run.ByDevice.Chf!.LowerWM2, run.ByDevice.Chf.UpperWM2!.Value);
        Assert.InRange(run.ByDevice.Chf.UpperWM2.Value / run.Bench.TrueChfWM2, 1, 1.03);
    }

    /// <summary>The plant starts to boil at 20 K, and its wall then drops to the boiling curve.</summary>
    [Fact]
    public void Thiagarajans_pool_gives_its_onset_and_overshoot_from_the_run_file_and_at_1_Hz()
    {
        Rig rig = Recovery.Load("thiagarajan-pool");
        using RoundTrip run = new(rig with { Bath = null, Steps = rig.Steps with { LastW = 1 } }, 1);
        Assert.All([run.ByDevice, run.AsLog(periodS: 1).Log], result =>
        {
            Assert.Equal(20, result.Heaters[0].Onset!.SuperheatK.Value, 1.0);
            Assert.Equal(8.5, result.Heaters[0].Onset!.OvershootK!.Value.Value, 1.5);
        });
    }
}
