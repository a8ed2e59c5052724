using System.Runtime.CompilerServices;
using BoilRig.Analysis.Series;

namespace BoilRig.Analysis.Transients;

/// <summary>A series smoothed, with the standard deviation that is left at each moment.</summary>
internal sealed record Smoothed(double[] Values, double[] Deviations)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtLeast(double deviation)
    {
        for (int i = 0; i < Deviations.Length; i++)
            Deviations[i] = double.MaxNumber(Deviations[i], deviation);
    }
}

/// <summary>
/// Regularises the surface's flux, which carries the noise of the readings' rates. Each moment gets the widest of a ladder of means that
/// agrees with all narrower ones within their noise (Lepski's rule), so that plateaus come out smooth and a departure stays sharp.
/// </summary>
internal sealed class Smoother
{
    // Two means agree if they differ by less than this many standard deviations of the narrower.
    private const double Agreement = 2.5;

    // No wider than this many bins either side, and a mean that does not cut the noise to this share is following the signal instead.
    private const int WidestReach = 64, SlowStride = 24;
    private const double Gain = 0.95;

    // The time up to each moment's bin, so that bins of any length count for what they cover.
    private readonly double[] edgesS;

    // Room to work in. A long recording would otherwise spend most of this stage on fresh memory.
    private readonly double[] areas, low, high;
    private double[] narrow, wide;

    public Smoother(double[] timesS)
    {
        int count = timesS.Length;
        (edgesS, areas) = (new double[count + 1], new double[count + 1]);
        (low, high, narrow, wide) = (new double[count], new double[count], new double[count], new double[count]);
        for (int i = 0; i < count; i++)
            edgesS[i + 1] = edgesS[i] + ((timesS[Math.Min(i + 1, count - 1)] - timesS[Math.Max(i - 1, 0)]) / (i > 0 && i < count - 1 ? 2 : 1));
    }

    /// <param name="enough">The standard deviation below which no wider mean is taken.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Smoothed Of(double[] values, double enough)
    {
        int count = values.Length;
        double[] best = [.. values], deviations = new double[count];
        Triangle(values, 1, wide);
        double noise = NoiseOf(values, wide);
        for (int i = 0; i < count; i++)
            (deviations[i], low[i], high[i]) = (noise, values[i] - (Agreement * noise), values[i] + (Agreement * noise));
        for (int reach = 1; reach <= WidestReach && noise > enough; reach *= 2)
        {
            (narrow, wide) = (wide, narrow);
            Triangle(values, 2 * reach, wide);
            double quieter = NoiseOf(narrow, wide);
            if (quieter > Gain * noise)
                break;
            noise = quieter;
            for (int i = 0; i < count; i++)
            {
                // Once a mean has disagreed, no wider one is tried.
                if (i < reach || i >= count - reach || !(narrow[i] >= low[i] && narrow[i] <= high[i]))
                {
                    low[i] = double.NaN;
                    continue;
                }

                // A triangle's mean misses a curve by a third of what the next one adds.
                (best[i], deviations[i]) = (narrow[i], Math.Max(noise, Math.Min(Math.Abs(wide[i] - narrow[i]) / 3, deviations[i])));
                (low[i], high[i]) = (Math.Max(low[i], narrow[i] - (Agreement * noise)), Math.Min(high[i], narrow[i] + (Agreement * noise)));
            }
        }
        Smoothed smoothed = new(best, deviations);
        smoothed.AtLeast(SlowNoise(best));
        return smoothed;
    }

    /// <summary>
    /// Noise that outlasts the means, and so is still in them. Fourth differences over long strides pass it and no smooth curve,
    /// and the lowest tenth of them, which lies within 0.126 standard deviations, has no steps in it.
    /// </summary>
    private static double SlowNoise(double[] values)
    {
        int stride = Math.Min(SlowStride, values.Length / 80);
        double[] sizes = new double[stride < 2 ? 0 : Math.Min(1000, values.Length - (4 * stride))];
        for (int k = 0; k < sizes.Length; k++)
        {
            double At(int strides) => values[(int)((long)k * (values.Length - (4 * stride)) / sizes.Length) + (strides * stride)];
            sizes[k] = Math.Abs(At(0) - (4 * At(1)) + (6 * At(2)) - (4 * At(3)) + At(4));
        }
        return Numbers.Quantile(sizes, 0.1) / 0.126 / Math.Sqrt(70);
    }

    /// <summary>Of the narrower mean, from what the wider one takes away: for white noise, a little under half its variance.</summary>
    private static double NoiseOf(double[] narrow, double[] wide)
    {
        double[] differences = new double[Math.Min(narrow.Length, 1000)];
        for (int i = 0; i < differences.Length; i++)
        {
            int at = (int)((long)i * narrow.Length / differences.Length);
            differences[i] = Math.Abs(narrow[at] - wide[at]);
        }
        return differences.Length == 0 ? 0 : 1.5 * Numbers.Quantile(differences, 0.5) / Numbers.MedianError;
    }

    private void Triangle(double[] values, int reach, double[] means)
    {
        Average(values, reach, means);
        Average(means, reach, means);
    }

    /// <summary>Each value's mean with its neighbours up to <paramref name="reach"/> places away, or as far as both sides go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Average(double[] values, int reach, double[] means)
    {
        double area = 0;
        for (int i = 0; i < values.Length; i++)
            areas[i + 1] = area += (edgesS[i + 1] - edgesS[i]) * values[i];
        for (int i = 0; i < values.Length; i++)
        {
            int side = Math.Min(reach, Math.Min(i, values.Length - 1 - i));
            double span = edgesS[i + side + 1] - edgesS[i - side];
            means[i] = side > 0 && span > 0 ? (areas[i + side + 1] - areas[i - side]) / span : values[i];
        }
    }
}
