using BoilRig.Analysis.Reduction;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using static BoilRig.Analysis.Tests.Bench;

namespace BoilRig.Analysis.Tests;

public class ChfTests
{
    private static readonly Rod Staircase = new();
    private static readonly RodRun CutEarly = (Staircase with { Cuts = (_, superheat) => superheat > Rod.ChfK + 4 }).Run();

    private static readonly Rod OneThermocouple = Staircase with
    {
        Rig = Staircase.Rig with { Thermocouples = [Staircase.Rig.Thermocouples[0]], Reduction = new() { Flux = FluxMethod.Power } },
    };

    /// <summary>Each strikes at 330 s, on the step of 100 W.</summary>
    private static readonly Dictionary<string, Rod> Disturbed = new()
    {
        ["two bad readings"] = Staircase with { ErrorK = (timeS, channel) => channel == 0 && timeS is > 339.7 and < 340.1 ? 25 : 0 },
        ["a drifting channel"] = Staircase with { ErrorK = (timeS, channel) => channel == 0 ? 3 * Passing(timeS) : 0 },
        ["a draught"] = Staircase with { ErrorK = (timeS, channel) => channel < 3 ? (2.5 - (0.6 * channel)) * Passing(timeS) : 0 },
        ["a shifted reading"] = Staircase with { ErrorK = (timeS, channel) => channel < 3 && timeS is > 339.7 and < 420 ? 15 : 0 },
        ["a pressure rise"] = Staircase with
        {
            Boiling = (timeS, superheat) => Rod.Curve(superheat - (3 * Passing(timeS))),
            ErrorK = (timeS, channel) => channel == 3 ? 3 * Passing(timeS) : 0,
        },
        ["a dry patch that rewets"] = Staircase with { Boiling = (timeS, superheat) => Rod.Curve(superheat) * (timeS is > 336 and < 338 ? 0.6 : 1) },
    };

    public static TheoryData<string> Disturbances => [.. Disturbed.Keys];

    [Fact]
    public void CHF_is_the_flux_at_departure_inside_the_bracket_and_at_its_own_superheat()
    {
        ReductionResult result = Staircase.Run().Log.Reduce();
        Chf chf = result.Chf!;
        Assert.Equal("peak-flux", chf.Definition);
        Near(Rod.ChfWM2, chf.HeatFluxWM2.Value, 0.01);
        Assert.Equal(Rod.ChfK, chf.SuperheatK!.Value.Value, 2.0);
        Near(1.12e6, chf.LowerWM2, 0.005);
        Near(1.28e6, chf.UpperWM2!.Value, 0.005);
        Assert.Equal(["highest-stable", "half-step", "peak-flux"], chf.Definitions.Select(definition => definition.Name));
        Assert.All(chf.Definitions, definition => Assert.True(definition.HeatFluxWM2.Covers(Rod.ChfWM2)));
        Assert.Equal(StepOutcome.BoilingFailed, result.Runs[0].Steps[^1].Outcome);
    }

    [Theory]
    [MemberData(nameof(Disturbances))]
    public void A_disturbance_in_a_log_hides_neither_the_points_nor_the_CHF(string name)
    {
        ReductionResult result = Disturbed[name].Run().Log.Reduce();
        Near(Rod.ChfWM2, result.Chf!.HeatFluxWM2.Value, 0.015);
        Assert.Equal([40, 70, 100, 112], result.Points.Select(point => Math.Round(point.PowerW!.Value.Value)));
        Assert.DoesNotContain(result.Points, point => point.AfterTrip);
    }

    [Theory]
    [MemberData(nameof(Disturbances))]
    public void A_devices_trip_for_a_disturbance_gives_no_CHF(string name)
    {
        // Cut in the midst of a dry patch, no record could tell it from CHF.
        double cutS = name == "a dry patch that rewets" ? 350 : 340;
        AssertWithheld((Disturbed[name] with { Cuts = (timeS, _) => timeS > cutS }).Run().AsRunFile("chf"), "It is not taken for CHF");
    }

    [Theory]
    [InlineData("chf")]
    [InlineData("unproven")]
    public void A_cut_a_few_kelvins_past_the_peak_is_proved_by_the_way_down(string reason)
    {
        Made run = CutEarly.AsRunFile(reason);
        Near(Rod.ChfWM2, run.Reduce().Chf!.HeatFluxWM2.Value, 0.01);
        AssertWithheld(run with { DurationS = CutEarly.CutsS[0] + 0.5 }, "ends before");
    }

    [Fact]
    public void Pauses_that_end_in_a_chf_trip_are_proof_and_are_reported()
    {
        RodRun run = (Staircase with { Cuts = (_, superheat) => superheat > Rod.ChfK + 2, Resumes = 1, DurationS = 700 }).Run();
        ReductionResult result = (run.AsRunFile("chf") with { DurationS = run.CutsS[1] + 3 }).Reduce();
        Near(Rod.ChfWM2, result.Chf!.HeatFluxWM2.Value, 0.01);
        Assert.Contains(result.Findings, finding => finding.Code == FindingCodes.Pause);

        // The same samples as a log have no events, and the repetition must tell.
        Near(Rod.ChfWM2, run.Log.Reduce().Chf!.HeatFluxWM2.Value, 0.01);
    }

    [Fact]
    public void The_devices_proof_does_not_stand_where_the_flux_explains_all_the_rise()
    {
        Made sound = (Staircase with { Cuts = (timeS, _) => timeS > 340 }).Run().AsRunFile("chf");
        AssertWithheld(sound with { Events = [new(340, "pause", "chf", ""), new(343, "trip", "chf", "")] }, "more than flux and liquid explain");
    }

    [Fact]
    public void Slow_dry_out_and_ramps_are_found_also_with_one_thermocouple()
    {
        foreach (Rod rod in new[] { Staircase, OneThermocouple })
        {
            Rod drying = rod with
            {
                PowerW = timeS => Math.Min(100, rod.PowerW(timeS)),
                Boiling = (timeS, superheat) => Rod.Curve(superheat / Math.Exp(Math.Max(0, timeS - 360) / 300)),
            };
            Near(1e6, drying.Run().Log.Reduce().Chf!.HeatFluxWM2.Value, 0.02);
            Near(Rod.ChfWM2, (rod with { PowerW = timeS => timeS / 1.5, DurationS = 240 }).Run().Log.Reduce().Chf!.HeatFluxWM2.Value, 0.02);
        }
    }

    [Fact]
    public void With_no_heat_capacity_the_settling_after_a_step_is_no_CHF()
    {
        Rod rod = OneThermocouple with { Rig = OneThermocouple.Rig with { Block = new() { ConductivityWMK = 400 } }, PowerW = timeS => timeS < 20 ? 0 : 110 };
        Assert.Null((rod with { DurationS = 120 }).Run().Log.Reduce().Chf);
    }

    [Theory]
    [InlineData(60, "steady there")]
    [InlineData(20, "in bursts or a pool is dry")]
    public void A_pool_that_boils_dry_gives_no_CHF(double watts, string why) => AssertWithheld(
        (Staircase with { PowerW = _ => watts, Boiling = (timeS, superheat) => Rod.Curve(superheat) * Math.Clamp((320 - timeS) / 20, 0, 1), DurationS = 400 }).Run().Log, why);

    [Fact]
    public void A_level_switch_tells_a_dry_pool_at_any_flux()
    {
        Made log = Staircase.Run().Log;
        AssertWithheld(log with
        {
            Rig = log.Rig.WithInputs(InputKind.Power, InputKind.Level),
            Fill = row =>
            {
                log.Fill(row);
                row.Inputs[1] = row.TimeS < 450 ? 1 : 0;
            },
        }, "level switch");
    }

    [Fact]
    public void A_failure_that_a_later_steady_flux_exceeds_is_no_CHF()
    {
        Rod rod = Staircase with
        {
            Rig = Staircase.Rig with { Inputs = [] },
            Boiling = (timeS, superheat) => timeS is > 200 and < 208 ? 0 : Rod.Curve(superheat),
            DurationS = 470,
        };
        AssertWithheld(rod.Run().Log, "later carried");
    }

    [Fact]
    public void The_end_of_a_quench_is_no_CHF()
    {
        Rod rod = Staircase with
        {
            Rig = Staircase.Rig with { Inputs = [] },
            Cuts = (timeS, _) => timeS > 0,
            StartK = 150,
            Boiling = (timeS, superheat) => timeS < 12 ? 3e4 * superheat : 300 * superheat,
            DurationS = 60,
        };
        Assert.Null(rod.Run().Log.Reduce().Chf);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    [InlineData(30)]
    public void A_slow_log_gives_an_interval_that_holds_CHF_or_says_why_not(double periodS)
    {
        ReductionResult result = (Staircase with { PeriodS = periodS, PowerW = timeS => timeS < 480 ? Staircase.PowerW(timeS) : 180 }).Run().Log.Reduce();
        Assert.True(result.Chf?.HeatFluxWM2.Covers(Rod.ChfWM2) ?? result.Findings.Any(finding => finding.Message.Contains("slow", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_flux_from_the_power_reports_Juns_half_step_or_the_definition_asked_for()
    {
        Made log = (OneThermocouple with { PowerW = timeS => timeS < 300 ? 117.5 : 122, DurationS = 900 }).Run().Log;
        Chf chf = log.Reduce().Chf!;
        Assert.Equal("half-step", chf.Definition);
        Near(1_197_500, chf.HeatFluxWM2.Value, 1e-6);
        Near(1_220_000, chf.UpperWM2!.Value, 1e-6);
        Near(1_175_000, (log with { Rig = log.Rig.With(log.Rig.Reduction with { Chf = ChfRule.HighestStable }) }).Reduce().Chf!.HeatFluxWM2.Value, 1e-6);
    }

    [Theory]
    [InlineData(1.6e6, false)]
    [InlineData(1.8e6, true)]
    public void A_CHF_far_below_the_expected_one_is_questioned(double expected, bool questioned)
    {
        Made log = Staircase.Run().Log;
        log = log with { Rig = log.Rig with { Surface = log.Rig.Surface with { ExpectedChfWM2 = expected } } };
        Assert.Equal(questioned, log.Reduce().Findings.Any(finding => finding.Code == FindingCodes.LowChf));
    }

    [Theory]
    [InlineData("chf")]
    [InlineData("unproven")]
    [InlineData("sensor")]
    public void Without_samples_only_a_chf_trip_gives_a_CHF_and_the_failed_step_equals_the_one_before(string reason)
    {
        ReductionResult result = (CutEarly.AsRunFile(reason) with { DurationS = 0 }).Reduce();
        Assert.Equal(reason == "chf" ? 118 : null, result.Chf is { } chf ? Math.Round(chf.HeatFluxWM2.Value / 1e4) : (double?)null);
        Assert.Contains(result.Findings, finding => finding is { Severity: Severity.Warning, Code: FindingCodes.Chf or FindingCodes.Trip });
    }

    [Fact]
    public void A_point_after_the_trip_is_marked_and_counts_for_nothing()
    {
        Made run = CutEarly.AsRunFile("chf");
        ReductionResult result = (run with { Points = [.. run.Points!, Point(Line(run.Rig, 2e6, 110), [220], endS: 900)] }).Reduce();
        Assert.Equal([false, false, false, false, true], result.Points.Select(point => point.AfterTrip));
        Near(1.12e6, result.Chf!.LowerWM2, 0.005);
        Assert.InRange(result.Heaters[0].PeakH!.Number, 1, 4);
    }

    [Fact]
    public void A_hole_in_a_log_is_reported_and_hides_neither_the_points_nor_the_CHF_behind_it()
    {
        ReductionResult result = (Staircase with { ErrorK = (timeS, _) => timeS is > 20 and < 30 ? double.NaN : 0 }).Run().Log.Reduce();
        Near(Rod.ChfWM2, result.Chf!.HeatFluxWM2.Value, 0.01);
        Assert.Equal(4, result.Points.Count(point => point is { Settled: true, AfterTrip: false }));
        Assert.Contains(result.Findings, finding => finding.Code == FindingCodes.Trip);
    }

    [Fact]
    public void Dated_recordings_are_put_in_time_order()
    {
        Made late = CutEarly.AsRunFile("chf") with { Source = "late", StartedAt = DateTimeOffset.UnixEpoch.AddHours(2) };
        Made early = late with { Source = "early", StartedAt = DateTimeOffset.UnixEpoch };
        ReductionResult result = Reducer.Reduce([late, early]);
        Assert.Equal([.. Enumerable.Repeat("early", 4), .. Enumerable.Repeat("late", 4)], result.Points.Select(point => point.Source));
        Assert.All(result.Points, point => Assert.Equal(Branch.Rising, point.Branch));
        Assert.Equal("late", result.Chf!.Source);
        Assert.Equal("late", Reducer.Reduce([late with { StartedAt = null }, early]).Points[0].Source);
    }

    /// <summary>Up in 10 s from 330 s, and away over a minute.</summary>
    private static double Passing(double timeS) => Math.Clamp((timeS - 330) / 10, 0, 1) * Math.Exp(-Math.Max(0, timeS - 340) / 60);

    private static void AssertWithheld(Made recording, string why)
    {
        ReductionResult result = recording.Reduce();
        Assert.Null(result.Chf);
        Assert.Contains(result.Findings, finding => finding.Code == FindingCodes.ChfWithheld && finding.Message.Contains(why, StringComparison.Ordinal));
    }
}
