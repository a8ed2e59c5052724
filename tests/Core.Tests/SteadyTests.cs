namespace BoilRig.Core.Tests;

public class SteadyTests
{
    [Fact]
    public void A_chopped_20_kW_has_the_mean_and_deviation_of_a_square_wave()
    {
        Steady.Tally whole = new(1), block = new(1);
        for (int sample = 1; sample <= 36_000; sample++)
        {
            block.Add(0, sample % 4 == 0 ? 200_000_000 : 0);
            if (sample % 1001 != 0 && sample < 36_000)
                continue;
            whole.Append(block);
            block.Clear();
        }

        Assert.Equal(50_000_000, whole.Mean(0));
        Assert.Equal(2e8 * Math.Sqrt(0.25 * 0.75 * 36_000 / 35_999), whole.Deviation(0), 1000.0);
    }

    [Fact]
    public void Consecutive_means_follow_the_published_rule()
    {
        // 10 K decaying with 20 s: window k has the mean 6.4 exp(-k), and windows 4 and 5 are the first within 0.1 K.
        var (watcher, at) = FirstPoint(SteadyRule.ConsecutiveMeans, 20, 0.1, t => 110 - (10 * Math.Exp(-t / 20)), stepS: 0.5);
        Assert.Equal(119.5, at);
        Assert.Equal((100_000, 40, true), (watcher.PointStartMs, watcher.Count(0), watcher.PointSettled));
        Assert.Equal(110_000 - (6400 * Math.Exp(-5)), watcher.Mean(0), 2.0);
    }

    [Theory]
    [InlineData(0.04, true)]
    [InlineData(0.08, false)]
    public void A_band_is_judged_through_noise_that_is_wider_than_it(double driftPerWindow, bool settles)
    {
        Random random = new(3);
        var (watcher, _) = FirstPoint(SteadyRule.Band, 120, 0.05, t => 60 + (driftPerWindow * t / 120) + Seeded.Normal(random, 0.03));
        Assert.Equal(settles, watcher.PointSettled);
    }

    [Fact]
    public void A_dwell_waits_its_time_and_then_records()
    {
        var (watcher, at) = FirstPoint(SteadyRule.Dwell, 300, 0.1, t => 100 + (t / 100), recordS: "10000");
        Assert.Equal(310, at, 0.3);
        Assert.Equal(103_050, watcher.Mean(0), 3.0);
    }

    [Fact]
    public void Drift_is_judged_against_the_noise()
    {
        Random random = new(5);
        var (noisy, at) = FirstPoint(SteadyRule.Drift, 60, 0.005, _ => 110 + Seeded.Normal(random, 0.1));
        Assert.Equal(60, at, 0.3);
        Assert.Equal(100, noisy.Deviation(0), 12.0);
        Assert.Equal(300, noisy.Count(0));
    }

    [Fact]
    public void A_plateau_that_never_settles_is_flagged()
    {
        var (watcher, at) = FirstPoint(SteadyRule.Drift, 60, 0.1, t => 110 + (t / 300));
        Assert.Equal(600, at, 0.3);
        Assert.False(watcher.PointSettled);
    }

    [Fact]
    public void A_spike_is_kept_out_of_the_point()
    {
        var (watcher, _) = FirstPoint(SteadyRule.Drift, 60, 0.1, t => Math.Abs(t - 30) < 0.01 ? 900 : 110);
        Assert.Equal((110_000, 0, 299), (watcher.Mean(0), watcher.Deviation(0), watcher.Count(0)));
        Assert.Equal(TripReason.None, watcher.Reason);
    }

    [Theory]
    [InlineData(131, 131, 129)]
    [InlineData(121, 121, 86)]
    [InlineData(85, 85, 85, 85)]
    public void A_burst_of_up_to_four_readings_is_kept_out_too(params int[] burst)
    {
        var (watcher, _) = FirstPoint(SteadyRule.Drift, 60, 0.1, t => burst.Skip(t < 29.9 ? burst.Length : (int)Math.Round((t - 30) / 0.2)).FirstOrDefault(110));
        Assert.Equal((110_000, 0, 300 - burst.Length), (watcher.Mean(0), watcher.Deviation(0), watcher.Count(0)));
        Assert.Equal(TripReason.None, watcher.Reason);
    }

    [Theory]
    [InlineData(2, TripReason.None)]
    [InlineData(3, TripReason.Sensor)]
    public void A_log_may_begin_with_two_missing_readings(int missing, TripReason expected)
    {
        Watcher watcher = new(new Settings(Format1.With()));
        for (int row = 0; row < 10; row++)
            watcher.Add(1000 * row, [row < missing ? Whole.Missing : 100_000, 100_000, 20_000], [0]);
        Assert.Equal(expected, watcher.Reason);
    }

    [Fact]
    public void Each_plateau_of_a_log_is_new_once()
    {
        Random random = new(8);
        Watcher watcher = new(new Settings(Format1.With("""{"steady_window_ms":30000,"steady_timeout_ms":600000}""")));
        List<int> means = [];
        for (int ms = 0; ms < 1_800_000; ms += 200)
        {
            int value = 105_000 + (500 * (ms / 600_000)) + (int)Seeded.Normal(random, 50);
            if (watcher.Add(ms, [value, value + 1000, 20_000], [0]).HasFlag(Sighting.NewPoint))
                means.Add((int)Math.Round(watcher.Mean(0) / 100.0));
        }

        Assert.Equal([1050, 1055, 1060], means);
    }

    private static (Watcher, double) FirstPoint(
        SteadyRule rule, int windowS, double toleranceK, Func<double, double> celsius, double stepS = 0.2, string recordS = "null")
    {
        Watcher watcher = new(new Settings(Format1.With($$"""
            {"steady_rule":{{(int)rule}},"steady_window_ms":{{windowS * 1000}},"steady_tolerance_mK":{{(int)(toleranceK * 1000)}},
             "steady_record_ms":{{recordS}},"steady_timeout_ms":600000}
            """)));
        for (long ms = 0; ; ms += (int)(stepS * 1000))
        {
            int value = (int)Math.Round(1000 * celsius(ms / 1000.0));
            if (watcher.Add(ms, [value, value, 20_000], [0]).HasFlag(Sighting.NewPoint))
                return (watcher, ms / 1000.0);
        }
    }
}
