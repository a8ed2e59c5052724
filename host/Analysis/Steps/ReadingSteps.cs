using System.Runtime.CompilerServices;
using BoilRig.Analysis.Series;

namespace BoilRig.Analysis.Steps;

/// <summary>
/// Divides a recording by its deepest block temperature, where no power tells the steps. A block that settles moves ever more slowly,
/// so a step begins wherever it sets off faster than it was going, or turns back. Its speeds are those of a <see cref="TautString"/>.
/// </summary>
internal sealed class ReadingSteps
{
    // Rows are averaged for this long, and the string may pass this many standard deviations of their noise from the means.
    private const double MeanS = 2, Deviations = 3.5;

    // A step takes the block to this many times its speed, and has begun once it has gained this share of that.
    private const double Quickening = 1.25, BegunShare = 0.1;

    // The margin grows by this factor, at most so often, until even that much less of it would leave no more than a few small turns.
    private const double Widening = 1.3;
    private const int MostWidenings = 8, FewTurns = 1;

    // A stretch that is still moving after this many windows is a ramp, and is cut at every tenth of the recording's range.
    private const double RampWindows = 10, RampShare = 0.1;

    private readonly Timeline timeline;
    private readonly double[] celsius;
    private readonly (double[] TimesS, double[] Celsius) whole;
    private readonly double rangeK;

    public ReadingSteps(Timeline timeline, int[] deepest)
    {
        this.timeline = timeline;
        celsius = timeline.LevelC(deepest);
        (double low, double high) = Numbers.Range(celsius);
        rangeK = high - low;
        double held = Array.Find(celsius, double.IsFinite);
        for (int i = 0; i < celsius.Length; i++)
            celsius[i] = held = double.IsNaN(celsius[i]) ? held : celsius[i];
        (double[] timesS, double[] means) = whole = Means(new(0, timeline.Count - 1));
        double noiseK = double.MaxNumber(0, Numbers.Noise(means, mostlyMoving: true));
        MarginK = Math.Max(timeline.Rig.Steady.ToleranceK / 2, (Deviations * noiseK) + (0.6 * timeline.Resolution[deepest[0]]));
        for (int i = 0; i < MostWidenings && SmallTurns(TautString.Through(timesS, means, MarginK / Widening), MarginK) > FewTurns; i++)
            MarginK *= Widening;
    }

    /// <summary>How far the readings may stray from their course without meaning anything.</summary>
    public double MarginK { get; }

    public double RiseK(Stretch bins) => celsius[bins.Last] - celsius[bins.First];

    public List<Stretch> Within(Stretch bins)
    {
        (double[] timesS, double[] means) = bins.Count == timeline.Count ? whole : Means(bins);
        List<Stretch> steps = [];
        int first = bins.First;
        foreach (double startS in StartsS(TautString.Through(timesS, means, MarginK)))
        {
            int next = Math.Min(timeline.BinAt(startS + 1e-6), bins.Last);
            if (next <= first)
                continue;
            steps.AddRange(Cut(new(first, next - 1)));
            first = next;
        }
        steps.AddRange(Cut(bins with { First = first }));
        return steps;
    }

    private IEnumerable<double> StartsS(List<TautString.Corner> corners)
    {
        double[] slopes = new double[corners.Count - 1];
        for (int i = 0; i < slopes.Length; i++)
            slopes[i] = corners[i].SlopeTo(corners[i + 1]);
        for (int i = 1, slowest = 0; i < slopes.Length; i++)
        {
            if (Math.Abs(slopes[i]) <= Math.Abs(slopes[slowest]) && slopes[i] * slopes[slowest] >= 0)
                slowest = i;
            if (slopes[i] * slopes[slowest] >= 0 && Math.Abs(slopes[i]) <= Quickening * Math.Abs(slopes[slowest]))
                continue;

            // Speeds count in the new step's direction, so a block that turns back starts from less than none.
            int direction = Math.Sign(slopes[i]), fastest = i, begun = slowest + 1;
            double Speed(int part) => direction * slopes[part];
            while (fastest + 1 < slopes.Length && Speed(fastest + 1) >= Speed(fastest))
                fastest++;
            while (Speed(begun) < double.Lerp(Speed(slowest), Speed(fastest), BegunShare))
                begun++;

            // Noise and rounding hide the start of a slow rise.
            yield return corners[begun].TimeS - (MarginK / 2 / (Speed(fastest) - Speed(slowest)));
            i = slowest = fastest;
        }
    }

    /// <summary>How often the string turns back by little more than its margin. Noise that lasts for many rows does that, and steps do not.</summary>
    private static int SmallTurns(List<TautString.Corner> corners, double marginK)
    {
        (int count, double lastTurn) = (0, double.NaN);
        for (int i = 1; i < corners.Count - 1; i++)
        {
            double value = corners[i].Value;
            if ((value - corners[i - 1].Value) * (corners[i + 1].Value - value) < 0)
                (count, lastTurn) = (count + (Math.Abs(value - lastTurn) < marginK ? 1 : 0), value);
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] TimesS, double[] Celsius) Means(Stretch bins)
    {
        (double[] timesS, double[] means, int count) = (new double[bins.Count], new double[bins.Count], 0);
        for (int first = bins.First, last = first; last <= bins.Last; last++)
        {
            if (last < bins.Last && timeline.EndsS[last + 1] - timeline.StartsS[first] < MeanS - 1e-6)
                continue;
            timesS[count] = Numbers.Mean(timeline.TimesS.AsSpan(first..(last + 1)));
            means[count++] = Numbers.Mean(celsius.AsSpan(first..(last + 1)));
            first = last + 1;
        }
        return count == bins.Count ? (timesS, means) : (timesS[..count], means[..count]);
    }

    private IEnumerable<Stretch> Cut(Stretch step)
    {
        (int half, int first, double windowS) = ((step.First + step.Last) / 2, step.First, timeline.Rig.Steady.WindowS);
        (double low, double high) = Numbers.Range(celsius.AsSpan(half, step.Last - half + 1));

        // A block that settles has done most of its rise by half time.
        bool ramps = timeline.DurationS(step) > RampWindows * windowS && high - low > Math.Max(RampShare * rangeK, Math.Abs(RiseK(step)) / 3);
        for (int i = first; i < step.Last && ramps; i++)
        {
            if (Math.Abs(celsius[i] - celsius[first]) > RampShare * rangeK && timeline.TimesS[i] - timeline.TimesS[first] >= windowS)
            {
                yield return new(first, i);
                first = i + 1;
            }
        }
        yield return step with { First = first };
    }
}
