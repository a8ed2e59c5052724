using System.Numerics;
using System.Runtime.CompilerServices;

namespace BoilRig.Analysis.Series;

/// <summary>Small statistics of a series. All of them pass over NaN.</summary>
internal static class Numbers
{
    /// <summary>The median size of a normal error, in standard deviations.</summary>
    public const double MedianError = 0.6745;

    // A quantile is taken from about this many values, evenly spread.
    private const int Sampled = 1024;

    /// <summary>The index of the first of the rising values that is at least <paramref name="value"/>, or their count.</summary>
    public static int FirstAtLeast(ReadOnlySpan<double> rising, double value)
    {
        int found = rising.BinarySearch(value);
        return found < 0 ? ~found : found;
    }

    /// <summary>NaN if there are no values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        Span<double> known = stackalloc double[Sampled];
        int count = 0;
        for (int i = 0; i < values.Length; i += 1 + (values.Length / Sampled))
        {
            if (!double.IsNaN(values[i]))
                known[count++] = values[i];
        }
        return count == 0 ? double.NaN : Select(known[..count], (int)Math.Round(share * (count - 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        (double sum, int count) = (0, 0);
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
                (sum, count) = (sum + value, count + 1);
        }
        return sum / count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Low, double High) Range(ReadOnlySpan<double> values)
    {
        (double low, double high) = (double.NaN, double.NaN);
        foreach (double value in values)
            (low, high) = (double.MinNumber(low, value), double.MaxNumber(high, value));
        return (low, high);
    }

    /// <summary>Which of some series have about as few gaps as any.</summary>
    public static int[] Fullest(IEnumerable<double[]> series)
    {
        int[] counts = [.. series.Select(values => values.Length - values.AsSpan().Count(double.NaN))];
        return [.. Enumerable.Range(0, counts.Length).Where(i => counts[i] >= 0.98 * counts.Max())];
    }

    /// <summary>The standard deviation of a series' noise, from its second differences, which a smooth trend does not reach.</summary>
    /// <param name="mostlyMoving">Allows for a series of which only a third stands still, as in a log with few rows to a step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Noise(ReadOnlySpan<double> values, bool mostlyMoving = false)
    {
        Span<double> squares = stackalloc double[128];
        int count = 0;
        for (int i = 2; i < values.Length; i += 1 + (values.Length / squares.Length))
        {
            double second = values[i] - (2 * values[i - 1]) + values[i - 2];
            if (!double.IsNaN(second))
                squares[count++] = second * second;
        }
        int kept = (int)(0.9 * count);
        if (kept == 0)
            return double.NaN;
        Select(squares[..count], kept);

        // A second difference has 6 times the variance, and the lowest nine tenths of a normal variable's squares average 0.623 of it.
        double noise = Math.Sqrt(Mean(squares[..kept]) / (6 * 0.623));

        // The lowest quarter of them lie below 0.1 of it.
        double quarter = mostlyMoving ? Select(squares[..kept], count / 4) : 0;
        return quarter > 1e-12 ? Math.Min(noise, 2 * Math.Sqrt(quarter / (6 * 0.1))) : noise;
    }

    /// <summary>The least by which a value differs from the one before it, and how many differ at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, int Changes) LeastChange(ReadOnlySpan<double> values)
    {
        const double Rounding = 1e-9;
        (Vector<double> lows, Vector<double> counts, int i) = (new(double.PositiveInfinity), Vector<double>.Zero, 1);
        for (; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
        {
            Vector<double> change = Vector.Abs(new Vector<double>(values[i..]) - new Vector<double>(values[(i - 1)..]));
            Vector<double> changed = Vector.GreaterThan<double>(change, new(Rounding));
            lows = Vector.MinNative(lows, Vector.ConditionalSelect(changed, change, new(double.PositiveInfinity)));
            counts += changed & Vector<double>.One;
        }
        (double least, int changes) = (double.PositiveInfinity, (int)Vector.Sum(counts));
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            least = Math.Min(least, lows[lane]);
        for (; i < values.Length; i++)
        {
            if (Math.Abs(values[i] - values[i - 1]) is > Rounding and var change)
                (least, changes) = (Math.Min(least, change), changes + 1);
        }
        return (least, changes);
    }

    /// <summary>The value of a rank, counted from 0. It is moved to that place, with no greater one before it (Hoare's selection).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(Span<double> values, int rank)
    {
        for (int first = 0, last = values.Length - 1; first < last;)
        {
            (double pivot, int up, int down) = (values[rank], first, last);
            while (up <= down)
            {
                while (values[up] < pivot)
                    up++;
                while (values[down] > pivot)
                    down--;
                if (up > down)
                    break;
                (values[up], values[down]) = (values[down], values[up]);
                (up, down) = (up + 1, down - 1);
            }
            (first, last) = (down < rank ? up : first, rank < up ? down : last);
        }
        return values[rank];
    }
}
