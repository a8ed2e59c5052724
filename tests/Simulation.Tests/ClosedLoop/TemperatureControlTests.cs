using BoilRig.Analysis.Checks;
using BoilRig.Analysis.Messages;
using BoilRig.Analysis.Rigs;
using BoilRig.Core;
using BoilRig.Files.Rigs;
using BoilRig.Simulation.Faults;
using BoilRig.Simulation.Trials;

namespace BoilRig.Simulation.Tests.ClosedLoop;

public class TemperatureControlTests
{
    private static readonly Lazy<FaultTrial> Faults = new(() => new(Controlled(FaultTests.Hurried("liu-pool"))));

    public static TheoryData<FaultKind> FaultKinds => [.. Enum.GetValues<FaultKind>().Where(kind => FaultTrial.Applies(kind, RigFile.Load("liu-pool")))];

    [Theory]
    [InlineData("demo", 0.9)]
    [InlineData("student", 0.6)]
    [InlineData("liu-pool", 0.5)]
    [InlineData("thiagarajan-spray", 0.6)]
    [InlineData("thiagarajan-pool", 1.1)]
    public void A_shipped_rig_reaches_the_same_steps_in_a_share_of_the_time_and_passes_none(string name, double shareOfTheTime)
    {
        Rig rig = RigFile.Load(name) with { Bath = null };
        StepTrial byPower = StepTrial.Run(rig with { Steps = rig.Steps with { Control = StepControl.Power } }, 1), held = StepTrial.Run(Controlled(rig), 1);
        Assert.Equal(TripReason.Chf, held.Bench.Device.Reason);
        Assert.InRange(held.Bench.Device.Points, byPower.Bench.Device.Points - 1, byPower.Bench.Device.Points + 1);
        Assert.InRange(held.Bench.HeaterOffS!.Value / byPower.Bench.HeaterOffS!.Value, 0.1, shareOfTheTime);
        Assert.InRange(held.OvershootOver(byPower), -1, 0.01);

        RunDuration estimate = RigCheck.Of(rig with { Surface = rig.Surface with { ExpectedChfWM2 = held.Bench.TrueChfWM2 } }).Duration!;
        Assert.InRange(estimate.PowerS / byPower.Bench.HeaterOffS.Value, 0.5, 1.5);
        Assert.InRange(estimate.TemperatureS!.Value / held.Bench.HeaterOffS.Value, 0.5, 1.5);
    }

    [Theory]
    [MemberData(nameof(FaultKinds))]
    public void Each_fault_has_its_right_result(FaultKind kind) => Assert.All(
        new[] { 2, 5, 9 }.Select(seed => Faults.Value.Run(kind, seed)),
        outcome => Assert.True(outcome.Problem is null, $"{outcome.Fault}, seed {outcome.Seed}: {outcome.Problem}"));

    [Fact]
    public void A_point_has_the_mean_of_the_power_that_was_commanded_in_it()
    {
        SimulatedRig bench = new SimulatedRig(Controlled(FaultTests.Hurried("liu-pool")), 1, new MemoryLink()).Run();
        (double TimeS, double Watts)[] samples = [.. bench.Recording.Rows().Select(row => (row.TimeS, row.CommandedW[0]))];
        Assert.All(bench.Recording.Points, point => Assert.Equal(
            samples.Where(sample => sample.TimeS >= point.StartS - 0.01 && sample.TimeS <= point.EndS + 0.01).Average(sample => sample.Watts),
            point.CommandedW[0],
            0.2));
    }

    /// <summary>Both make the gradient too small. A slip that comes at once is known for a shift; a slow drift is believed, and costs half a kelvin.</summary>
    [Theory]
    [InlineData(FaultKind.ReadsLow, "bottom", 0.01)]
    [InlineData(FaultKind.Drift, "top", 0.03)]
    public void A_thermocouple_that_errs_too_little_to_be_noticed_cannot_take_the_flux_far_past_the_step(FaultKind kind, string target, double shareOfChf)
    {
        SimulatedRig byPower = HeldAtTheFifthStep(FaultTests.Hurried("liu-pool")), bench = HeldAtTheFifthStep(Controlled(FaultTests.Hurried("liu-pool")));
        byPower.RunFor(1200);
        double highest = 0;
        for (int second = 0; second < 1200; second++)
        {
            if (second % 600 == 0)
                bench.Inject(new(kind, Target: target));
            bench.RunFor(1);
            highest = Math.Max(highest, bench.Surface.FluxWM2);
        }

        Assert.Equal(DeviceState.Holding, bench.Device.State);
        Assert.InRange((highest - byPower.Surface.FluxWM2) / bench.TrueChfWM2, -0.01, shareOfChf);
        Assert.InRange((bench.Surface.FluxWM2 - byPower.Surface.FluxWM2) / bench.TrueChfWM2, -0.01, 0.01);
    }

    [Fact]
    public void Steps_may_be_temperatures_and_the_operator_may_set_one()
    {
        Rig rig = RigFile.Load("liu-pool") with { Bath = null, Steps = new() { Control = StepControl.Temperature, FirstC = 115, CoarseK = 10, LastC = 135 } };
        SimulatedRig bench = new(rig, 1, new MemoryLink());
        bench.RunUntil(_ => bench.Device.Step == 3);
        bench.Host!.Send(DeviceCommand.Temperature(128.5));
        bench.RunUntil(_ => bench.Device.Points == 3);
        bench.RunFor(1);
        Assert.Equal([115, 125, 128.5], bench.Recording.Points.Select(point => point.TemperaturesC[2].Mean), (a, b) => Math.Abs(a - b) < 0.5);

        bench.Host.Send(DeviceCommand.Temperature(260));
        bench.RunFor(1);
        Assert.Contains("below the limit of 260.0", bench.Host.Acks[^1].Message);
    }

    [Fact]
    public void A_rig_with_no_gradient_or_too_faint_a_one_steps_its_power_and_check_says_so()
    {
        // 18.5 W/cm² make 0.47 K in a millimetre of copper.
        Rig pool = RigFile.Load("thiagarajan-pool");
        Rig faint = pool with { Thermocouples = [pool.Thermocouples[0], pool.Thermocouples[1] with { DepthMm = 2 }, pool.Thermocouples[2]] };
        Assert.All([RigFile.Load("jun-subcooled"), faint], rig =>
        {
            Assert.Equal(DeviceSettings.Id(rig), DeviceSettings.Id(Controlled(rig)));
            Assert.Contains(RigCheck.Of(Controlled(rig)).Warnings, warning => warning.Key == "steps.control");
        });
    }

    [Theory]
    [InlineData(1.165e6)]
    [InlineData(1.175e6)]
    [InlineData(1.185e6)]
    [InlineData(1.195e6)]
    public void After_a_point_close_under_the_peak_the_wall_creeps_through_it(double chfWM2)
    {
        Rig demo = Controlled(RigFile.Load("demo"));
        SimulatedRig bench = new(demo with { Bath = null, Simulation = demo.Simulation with { ChfWM2 = chfWM2, ErrorScale = 0 } });
        bench.RunUntil(_ => bench.DepartureS is not null);
        double wallC = bench.Surface.WallC;
        bench.RunFor(1);
        Assert.InRange(bench.Surface.WallC - wallC, -0.1, 0.2);
    }

    private static SimulatedRig HeldAtTheFifthStep(Rig rig)
    {
        SimulatedRig bench = new(rig, 1, new MemoryLink());
        bench.RunUntil(_ => bench.Device.Step == 5);
        bench.Host!.Send(new DeviceCommand("hold"));
        bench.RunFor(300);
        return bench;
    }

    private static Rig Controlled(Rig rig) => rig with { Steps = rig.Steps with { Control = StepControl.Temperature } };
}
