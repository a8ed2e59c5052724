using System.Numerics;
using System.Runtime.CompilerServices;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Analysis.Series;

/// <summary>
/// Makes a <see cref="Timeline"/> of any number of rows in bounded memory. Rows are cleaned a batch at a time. When the bins run out,
/// neighbours merge where the surface and its power stand still, so that steps and departures keep their detail.
/// </summary>
/// <param name="cleansInputs">False for a device's samples, whose power really does drop for a moment in a pause.</param>
internal sealed class TimelineBuilder(Rig rig, bool cleansInputs)
{
    private const int BatchRows = 4096, MostBins = 1 << 16, MostListed = 5000;

    // Rows that are closer than this always share a bin.
    private const double ShortestBinS = 0.019;

    // A spike is larger than this many standard deviations of the noise, and than either of the next two.
    private const double Noises = 6, LeastK = 0.3, LeastShare = 0.005;

    // Rows that are further apart than this can hold a real event in one row, which all the thermocouples then show.
    private const double SlowS = 2;

    private readonly Timeline batch = new(rig, BatchRows);
    private readonly List<double[]> noises = [], resolutions = [];
    private readonly List<double> periods = [];
    private readonly List<(double, int)> removed = [];
    private readonly int[] watched = Watched(rig);
    private Timeline bins = new(rig, BatchRows);
    private double longestBinS = ShortestBinS, coarseness = 1;
    private int cleaned;

    // Where each group of the bins that are being merged ends.
    private int[] ends = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Row row)
    {
        (int at, int column, double[][] means) = (batch.Count++, 0, batch.Means);
        batch.TimesS[at] = batch.StartsS[at] = batch.EndsS[at] = row.TimeS;
        batch.Rows[at] = 1;
        foreach (double value in row.TemperaturesC)
            means[column++][at] = value;
        foreach (double value in row.Inputs)
            means[column++][at] = value;
        foreach (double value in row.CommandedW)
            means[column++][at] = value;
        if (batch.Count == BatchRows)
            Flush(last: false);
    }

    public Timeline Finish()
    {
        if (batch.Count > 0)
            Flush(last: true);
        double Usual(IEnumerable<double> values) => double.MaxNumber(0, Numbers.Quantile([.. values], 0.5));
        for (int c = 0; c < bins.Means.Length; c++)
            (bins.Noise[c], bins.Resolution[c]) = (Usual(noises.Select(each => each[c])), Usual(resolutions.Select(each => each[c])));
        bins.PeriodS = Usual(periods);
        bins.Removed.AddRange(removed);
        return bins;
    }

    /// <summary>Each heater's top thermocouple, and all that tells its power.</summary>
    private static int[] Watched(Rig rig)
    {
        int channels = rig.Thermocouples.Count;
        return
        [
            .. Enumerable.Range(0, Math.Max(1, rig.Heaters.Count)).SelectMany(heater => rig.Levels(heater).Take(1)).Select(level => level[0]),
            .. Enumerable.Range(0, rig.Inputs.Count + rig.Heaters.Count)
                .Where(i => i >= rig.Inputs.Count || rig.Inputs[i].Kind <= InputKind.Power).Select(i => channels + i),
        ];
    }

    private void Flush(bool last)
    {
        // The last rows wait for the neighbours that they are judged by.
        int ready = last ? batch.Count : batch.Count - (2 * Spikes.Reach);
        if (batch.Count > BatchRows / 2 || noises.Count == 0)
            Measure();
        Clean(ready);
        MakeRoom(ready);
        int kept = Merge(batch, last ? ready : ready - (2 * Spikes.Reach), bins, bins.Count, closeLast: last);
        foreach (double[] column in (double[][])[batch.TimesS, batch.StartsS, batch.EndsS, .. batch.Means])
            Array.Copy(column, kept, column, 0, batch.Count - kept);
        (batch.Count, cleaned) = (batch.Count - kept, ready - kept);
    }

    private void Measure()
    {
        int count = batch.Count;
        for (int c = 0; c < batch.Means.Length; c++)
        {
            // The first rows were cleaned with the batch before, so they may lie between the logger's own values.
            ReadOnlySpan<double> values = batch.Means[c].AsSpan(0, count);
            (double least, int changes) = Numbers.LeastChange(values[cleaned..]);
            batch.Resolution[c] = changes > 2 * Spikes.Reach && least < 2 ? least : 0;
            batch.Noise[c] = Numbers.Noise(values, mostlyMoving: c < batch.InputColumn(0));
        }
        double[] intervals = new double[Math.Min(count - 1, 255)];
        for (int i = 0, stride = (count - 1) / Math.Max(1, intervals.Length); i < intervals.Length; i++)
            intervals[i] = (batch.TimesS[(i + 1) * stride] - batch.TimesS[i * stride]) / stride;
        periods.Add(batch.PeriodS = Numbers.Quantile(intervals, 0.5));
        noises.Add([.. batch.Noise]);
        resolutions.Add([.. batch.Resolution]);
    }

    /// <summary>The least change in a column that means something.</summary>
    private double Significant(int column, double value) => double.MaxNumber(
        Noises * batch.Noise[column],
        column < batch.InputColumn(0) ? Math.Max(LeastK, 1.5 * batch.Resolution[column]) : LeastShare * Math.Abs(value));

    private void Clean(int ready)
    {
        List<int>[] spikes = new List<int>[cleansInputs ? batch.CommandColumn(0) : batch.InputColumn(0)];
        bool[] smooth = new bool[spikes.Length];
        for (int c = 0; c < spikes.Length; c++)
        {
            Span<double> values = batch.Means[c].AsSpan(0, batch.Count);
            double least = Significant(c, c < batch.InputColumn(0) ? 0 : Numbers.Mean(values));
            smooth[c] = Spikes.IsSmooth(values, least);
            spikes[c] = smooth[c] ? [] : Spikes.Find(values, cleaned, ready, least);
        }
        for (int c = 0; c < spikes.Length; c++)
        {
            foreach (int row in spikes[c])
            {
                if ((batch.PeriodS > SlowS && spikes.Count(column => column.Contains(row)) > 1) || IsAnswered(c, row))
                    continue;
                batch.Means[c][row] = double.NaN;
                if (removed.Count < MostListed)
                    removed.Add((batch.TimesS[row], c));
            }
            if (!smooth[c])
                Spikes.Bridge(batch.TimesS, batch.Means[c].AsSpan(0, batch.Count), (Spikes.Reach + 2) * batch.PeriodS);
        }
    }

    /// <summary>In a log, a light heater can be turned up, fail and be cut within a few rows. Power and temperature then move together.</summary>
    private bool IsAnswered(int column, int row)
    {
        bool isPower = column >= batch.InputColumn(0);
        int first = Math.Max(0, row - Spikes.Reach), count = Math.Min(batch.Count, row + Spikes.Reach + 1) - first;
        bool Moves(int other) => Numbers.Range(batch.Means[other].AsSpan(first, count)) is var (low, high) && high - low > 10 * Significant(other, high);
        return cleansInputs && batch.PeriodS > SlowS / 5 && batch.Means[column][row] > batch.Means[column][first]
            && (!isPower || watched.Contains(column)) && watched.Any(other => (other >= batch.InputColumn(0)) != isPower && Moves(other));
    }

    private void MakeRoom(int needed)
    {
        if (bins.Count + needed <= bins.Rows.Length)
            return;
        if (bins.Rows.Length < MostBins)
        {
            Timeline larger = new(rig, MostBins);
            Merge(bins, bins.Count, larger, 0, closeLast: true);
            bins = larger;
            return;
        }
        while (bins.Count > MostBins * 5 / 8)
        {
            int before = bins.Count;
            longestBinS = 2 * Math.Max(longestBinS, 1.25 * batch.PeriodS);
            Merge(bins, before, bins, 0, closeLast: true);

            // A recording that never stands still must be thinned all the same.
            coarseness *= bins.Count > 0.8 * before ? 2 : 1;
        }
    }

    /// <summary>Merges the first bins of one timeline into another, or into itself. Returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(Timeline from, int count, Timeline into, int at, bool closeLast)
    {
        (int taken, int groups) = (0, 0);
        ends = ends.Length < count ? new int[from.Rows.Length] : ends;
        while (taken < count)
        {
            int next = EndOfGroup(from, taken, count);
            if (next == count && !closeLast && next - taken < BatchRows / 2)
                break;
            ends[groups++] = taken = next;
        }
        for (int c = 0; c < from.Means.Length; c++)
        {
            Span<double> means = into.Means[c].AsSpan(at, groups);
            Span<float> variances = into.Variances[c].AsSpan(at, groups);
            if (from != batch || !TryMergeRows(from.Means[c], means, variances))
                MergeColumn(from.Means[c], from.Variances[c], from.Rows, means, variances);
        }
        for (int group = 0, first = 0; group < groups; first = ends[group++])
        {
            (int rows, double timeS) = (0, 0);
            for (int i = first; i < ends[group]; i++)
                (rows, timeS) = (rows + from.Rows[i], timeS + (from.Rows[i] * from.TimesS[i]));
            (into.StartsS[at + group], into.EndsS[at + group]) = (from.StartsS[first], from.EndsS[ends[group] - 1]);
            (into.TimesS[at + group], into.Rows[at + group]) = (timeS / rows, rows);
        }
        into.Count = at + groups;
        return taken;
    }

    /// <summary>The short way for single rows, which have no weights and no variance. It fails if a reading is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMergeRows(double[] values, Span<double> means, Span<float> variances)
    {
        for (int group = 0, i = 0; group < means.Length; group++)
        {
            (int end, int rows) = (ends[group], ends[group] - i);
            Vector<double> sums = Vector<double>.Zero, squared = Vector<double>.Zero;
            for (; i + Vector<double>.Count <= end; i += Vector<double>.Count)
            {
                Vector<double> next = new(values, i);
                (sums, squared) = (sums + next, squared + (next * next));
            }
            (double sum, double squares) = (Vector.Sum(sums), Vector.Sum(squared));
            for (; i < end; i++)
                (sum, squares) = (sum + values[i], squares + (values[i] * values[i]));
            if (double.IsNaN(sum))
                return false;
            sum /= rows;
            (means[group], variances[group]) = (sum, (float)((squares / rows) - (sum * sum)));
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeColumn(double[] means, float[] variances, int[] weights, Span<double> mergedMeans, Span<float> mergedVariances)
    {
        for (int group = 0, i = 0; group < mergedMeans.Length; group++)
        {
            int end = ends[group];
            if (end - i == 1)
            {
                (mergedMeans[group], mergedVariances[group]) = (means[i], variances[i]);
                i++;
                continue;
            }
            double known = 0, sum = 0, squares = 0;
            for (; i < end; i++)
            {
                double mean = means[i], weight = weights[i];
                if (double.IsNaN(mean))
                    continue;
                known += weight;
                sum += weight * mean;
                squares += weight * ((mean * mean) + variances[i]);
            }
            sum /= known;
            (mergedMeans[group], mergedVariances[group]) = (sum, (float)((squares / known) - (sum * sum)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndOfGroup(Timeline from, int first, int count)
    {
        int next = first + 1;
        while (next < count && from.EndsS[next] - from.StartsS[first] < longestBinS)
            next++;
        for (int w = 0; w < watched.Length && next > first + 1; w++)
        {
            double[] values = from.Means[watched[w]];
            double allowed = coarseness * 2 * Significant(watched[w], values[first]);
            for (int i = first + 1; i < next; i++)
            {
                if (Math.Abs(values[i] - values[first]) > allowed && from.EndsS[i] - from.StartsS[first] >= ShortestBinS)
                    next = i;
            }
        }
        return next;
    }
}
