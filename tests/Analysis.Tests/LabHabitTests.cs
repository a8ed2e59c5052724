using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Reduction;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Analysis.Tests;

/// <summary>Runs as labs make them: a relay on the heater, a logger that is run only now and then, a slip in the rig file.</summary>
public class LabHabitTests
{
    private static readonly Rod Steps = new() { DurationS = 480, PeriodS = 1 };
    private static readonly Made Log = Steps.Run().Log;

    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 5)]
    [InlineData(false, 20)]
    public void A_logger_that_ran_only_at_the_end_of_each_step_gives_a_point_for_each(bool hasPower, int rows)
    {
        Made log = hasPower ? Log : Log with { Rig = Log.Rig with { Inputs = [] } };
        ReductionResult result = Reducer.Reduce([new Thinned(log, timeS => timeS % 120 >= 120 - rows)]);

        HasFluxes([40, 70, 100, 112], result);
        Assert.All(result.Points, point => Assert.InRange(point.EndS - point.StartS, 0, rows));
    }

    [Fact]
    public void An_outage_within_a_step_begins_no_other() => HasFluxes(
        [40, 70, 100, 112], Reducer.Reduce([new Thinned(Log with { Rig = Log.Rig with { Inputs = [] } }, timeS => timeS is < 130 or > 170)]));

    [Fact]
    public void A_relay_that_switches_the_heater_makes_no_steps_of_its_own()
    {
        // 100 W for 6, 10 and then 14 of every 20 s. A window holds whole cycles.
        Rod rod = Steps with
        {
            PowerW = timeS => (timeS + 0.5) % 20 < 6 + (4 * Math.Floor(timeS / 400)) ? 100 : 0,
            DurationS = 1200,
            Rig = Steps.Rig with { Steady = new() { WindowS = 60 } },
        };
        HasFluxes([30, 50, 70], rod.Run().Log.Reduce());
    }

    [Fact]
    public void A_logger_that_repeats_its_last_scan_gives_no_point_from_it()
    {
        double[] last = [];
        ReductionResult result = (Log with
        {
            Fill = row =>
            {
                Log.Fill(row);
                last = row.TimeS is > 230 and < 370 ? last : [.. row.TemperaturesC];
                last.CopyTo(row.TemperaturesC, 0);
            },
        }).Reduce();

        HasFluxes([40, 70, 112], result);
        Assert.Contains(result.Findings, finding => finding.Code == FindingCodes.DeadChannel);
    }

    [Fact]
    public void Depths_in_centimetres_are_questioned()
    {
        Rig slipped = Log.Rig with { Inputs = [], Thermocouples = [.. Log.Rig.Thermocouples.Select(one => one with { DepthMm = one.DepthMm / 10 })] };

        Assert.Contains((Log with { Rig = slipped }).Reduce().Findings, finding => finding.Code == FindingCodes.FluxBeyondBoiling);
        Assert.DoesNotContain(Log.Reduce().Findings, finding => finding.Code == FindingCodes.FluxBeyondBoiling);
    }

    private static void HasFluxes(double[] expectedWCm2, ReductionResult result) => Assert.Equal(
        expectedWCm2, result.Points.Select(point => point.HeatFluxWM2.Value / 1e4), (expected, actual) => Math.Abs(expected - actual) < 1.5);

    private sealed record Thinned(Made Whole, Func<double, bool> Keeps) : IRecording
    {
        public string Source => Whole.Source;

        public Rig Rig => Whole.Rig;

        public IReadOnlyList<RecordedPoint>? Points => null;

        public IReadOnlyList<RecordedEvent>? Events => null;

        public IReadOnlyList<string> Notes => [];

        public IEnumerable<Row> Rows() => Whole.Rows().Where(row => Keeps(row.TimeS));
    }
}
