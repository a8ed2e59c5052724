using System.Runtime.CompilerServices;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Analysis.Series;

/// <summary>
/// A whole recording in memory, cleaned and before calibration. A bin is one row, or in a long or fast recording several rows
/// in which little happened. The columns are the thermocouples, then the inputs, then the commanded powers.
/// </summary>
internal sealed class Timeline
{
    // Rows that are this many periods apart, and this many seconds, have a gap between them.
    private const double GapPeriods = 5, GapS = 2, LongGapS = 30;

    // A thermocouple that lacks this share of its readings has no part in its depth's mean.
    private const double MostMissing = 0.1;

    public Timeline(Rig rig, int capacity)
    {
        Rig = rig;
        (StartsS, EndsS, TimesS, Rows) = (new double[capacity], new double[capacity], new double[capacity], new int[capacity]);
        int width = rig.Thermocouples.Count + rig.Inputs.Count + rig.Heaters.Count;
        (Means, Variances, Noise, Resolution) = (new double[width][], new float[width][], new double[width], new double[width]);
        for (int c = 0; c < width; c++)
            (Means[c], Variances[c]) = (new double[capacity], new float[capacity]);
    }

    public Rig Rig { get; }

    public int Count { get; set; }

    /// <summary>The times of each bin's first and last row, and the mean time of its rows.</summary>
    public double[] StartsS { get; }

    public double[] EndsS { get; }

    public double[] TimesS { get; }

    public int[] Rows { get; }

    /// <summary>By column, then by bin. NaN is missing.</summary>
    public double[][] Means { get; }

    /// <summary>Of the rows within each bin.</summary>
    public float[][] Variances { get; }

    /// <summary>Each column's standard deviation from one row to the next.</summary>
    public double[] Noise { get; }

    /// <summary>The least by which each column changes.</summary>
    public double[] Resolution { get; }

    /// <summary>The usual time between rows.</summary>
    public double PeriodS { get; set; }

    /// <summary>The readings that cleaning took out: when, and in which column. Only the first thousands are listed.</summary>
    public List<(double TimeS, int Column)> Removed { get; } = [];

    public int InputColumn(int input) => Rig.Thermocouples.Count + input;

    public int CommandColumn(int heater) => InputColumn(Rig.Inputs.Count) + heater;

    public string NameOf(int column) => column < InputColumn(0) ? Rig.Thermocouples[column].Name : Rig.Inputs[column - InputColumn(0)].Name;

    public bool HasGapBefore(int bin) => bin == 0 || StartsS[bin] - EndsS[bin - 1] > Math.Max(GapS, GapPeriods * PeriodS);

    /// <summary>
    /// Where a logger that is only run now and then, as on each steady step, was started again: after a long gap that outlasts the rows
    /// on one side of it. An outage is shorter than those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> BurstStarts()
    {
        List<int> edges = [0], starts = [];
        for (int bin = 1; bin < Count; bin++)
        {
            if (StartsS[bin] - EndsS[bin - 1] > LongGapS && HasGapBefore(bin))
                edges.Add(bin);
        }
        edges.Add(Count);
        for (int i = 1; i < edges.Count - 1; i++)
        {
            double shorterS = Math.Min(DurationS(new(edges[i - 1], edges[i] - 1)), DurationS(new(edges[i], edges[i + 1] - 1)));
            if (StartsS[edges[i]] - EndsS[edges[i] - 1] > shorterS)
                starts.Add(edges[i]);
        }
        return starts;
    }

    /// <summary>The first bin at or after a time; <see cref="Count"/> if there is none.</summary>
    public int BinAt(double timeS) => Numbers.FirstAtLeast(TimesS.AsSpan(0, Count), timeS);

    /// <summary>The bins from one time to another, both included.</summary>
    public Stretch Between(double fromS, double toS) => new(BinAt(fromS - 1e-6), BinAt(toS + 1e-6) - 1);

    public double DurationS(Stretch bins) => bins.Count == 0 ? 0 : EndsS[bins.Last] - StartsS[bins.First] + PeriodS;

    public Readings NewReadings() => new(new double[Rig.Thermocouples.Count], new double[Rig.Inputs.Count], new double[Rig.Heaters.Count]);

    public void Copy(int bin, in Readings into) => Copy(bin, into.TemperaturesC, into.Inputs, into.CommandedW);

    public void Copy(int bin, Row into)
    {
        (into.TimeS, into.Line) = (TimesS[bin], bin);
        Copy(bin, into.TemperaturesC, into.Inputs, into.CommandedW);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Statistic StatisticOf(int column, Stretch bins)
    {
        (double[] means, float[] variances) = (Means[column], Variances[column]);
        (int count, double origin, double sum, double squares) = (0, double.NaN, 0, 0);
        for (int i = bins.First; i <= bins.Last; i++)
        {
            if (double.IsNaN(means[i]))
                continue;
            origin = count == 0 ? means[i] : origin;
            double offset = means[i] - origin;
            count += Rows[i];
            sum += Rows[i] * offset;
            squares += Rows[i] * ((offset * offset) + variances[i]);
        }
        return count == 0
            ? new(double.NaN, double.NaN, 0)
            : new(origin + (sum / count), Math.Sqrt(Math.Max(0, squares - (sum * sum / count)) / Math.Max(1, count - 1)), count);
    }

    public RecordedPoint PointOf(Stretch bins, bool settled)
    {
        Statistic[] all = new Statistic[Means.Length];
        for (int c = 0; c < all.Length; c++)
            all[c] = StatisticOf(c, bins);
        double[] commanded = Array.ConvertAll(all[CommandColumn(0)..], heater => heater.Mean);
        return new(StartsS[bins.First], EndsS[bins.Last], settled, all[..InputColumn(0)], all[InputColumn(0)..CommandColumn(0)], commanded);
    }

    /// <summary>The calibrated mean of the thermocouples at one depth, in each bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LevelC(int[] channels)
    {
        double[] level = new double[Count];
        foreach (int channel in channels)
        {
            // A channel that comes and goes would make steps in the mean, so the level is missing whenever one of them is.
            Thermocouple sensor = Rig.Thermocouples[channel];
            (double[] means, int missing) = (Means[channel], 0);
            for (int i = 0; i < level.Length; i++)
            {
                level[i] += sensor.Calibrated(means[i]) / channels.Length;
                missing += double.IsNaN(means[i]) ? 1 : 0;
            }
            if (channels.Length > 1 && missing > MostMissing * Count)
                return LevelC(Array.FindAll(channels, other => other != channel));
        }
        return level;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(int bin, double[] temperatures, double[] inputs, double[] commanded)
    {
        int column = 0;
        for (int i = 0; i < temperatures.Length; i++)
            temperatures[i] = Means[column++][bin];
        for (int i = 0; i < inputs.Length; i++)
            inputs[i] = Means[column++][bin];
        for (int i = 0; i < commanded.Length; i++)
            commanded[i] = Means[column++][bin];
    }
}

/// <summary>Bins from one to another, both included.</summary>
internal readonly record struct Stretch(int First, int Last)
{
    public int Count => Math.Max(0, Last - First + 1);
}
