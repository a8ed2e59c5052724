using BoilRig.Analysis.Series;

namespace BoilRig.Analysis.Steps;

/// <summary>A relay that keeps switching the heater on and off sets the power by its timing, so its changes are no steps.</summary>
internal static class RelayCycles
{
    // A quicker relay's changes pass for noise, and a slower one's are steps. So are a few that a person or a device makes.
    private const double ShortestS = 8, LongestS = 45;
    private const int FewestCycles = 20;

    // The heater is off below this share of its highest power, and on above the second.
    private const double OffShare = 0.05, OnShare = 0.5;

    /// <summary>Replaces the power in each cycle by its mean, if there are many.</summary>
    public static void Average(Timeline timeline, double[] watts)
    {
        (List<Stretch> cycles, double highW, int start, bool wasOff) = ([], Numbers.Range(watts).High, -1, true);
        for (int bin = 0; bin < watts.Length; bin++)
        {
            if (wasOff && watts[bin] > OnShare * highW)
            {
                if (start >= 0 && timeline.TimesS[bin] - timeline.TimesS[start] is >= ShortestS and <= LongestS)
                    cycles.Add(new(start, bin - 1));
                (start, wasOff) = (bin, false);
            }
            wasOff |= watts[bin] < OffShare * highW;
        }
        if (cycles.Count < FewestCycles)
            return;
        foreach ((int first, int last) in cycles)
        {
            (double sum, int rows) = (0, 0);
            for (int bin = first; bin <= last; bin++)
                (sum, rows) = double.IsNaN(watts[bin]) ? (sum, rows) : (sum + (watts[bin] * timeline.Rows[bin]), rows + timeline.Rows[bin]);
            watts.AsSpan(first..(last + 1)).Fill(sum / rows);
        }
    }
}
