using System.Numerics;
using System.Runtime.CompilerServices;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Reduction;
using BoilRig.Analysis.Results;

namespace BoilRig.Analysis.Series;

/// <summary>
/// A recording's time history in constant memory: each trace's least and greatest value in each of a bounded number of buckets.
/// When the buckets run out, neighbours merge.
/// </summary>
internal sealed class History
{
    private const int Buckets = 1024, PerHeater = 3;

    // Temperatures are watched in every row. Flux, wall and power cost more, and are worked out for this many rows of a bucket.
    private const int ModelRowsPerBucket = 16;

    private readonly PointReducer reducer;
    private readonly int channels, traces;
    private readonly List<Extremes> buckets = [];
    private readonly Stack<Extremes> spare = [];
    private long rowsPerBucket = 1, rowsInBucket = 1, modelMask;

    public History(PointReducer reducer)
    {
        this.reducer = reducer;
        channels = reducer.Rig.Thermocouples.Count;
        traces = channels + (PerHeater * reducer.Models.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Row row)
    {
        double time = row.TimeS;
        if (rowsInBucket == rowsPerBucket)
            NextBucket(time);
        Extremes open = buckets[^1];
        double[] temperatures = row.TemperaturesC;
        int channel = 0;
        for (; channel + Vector<double>.Count <= temperatures.Length; channel += Vector<double>.Count)
            open.Add(channel, new Vector<double>(time), new Vector<double>(temperatures, channel));
        for (; channel < temperatures.Length; channel++)
            open.Add(channel, time, temperatures[channel]);
        if ((rowsInBucket++ & modelMask) == 0)
            AddModel(row, open);
    }

    public List<Trace> Traces()
    {
        List<Trace> all = [];
        for (int i = 0; i < channels; i++)
            all.Add(TraceOf(i, TraceKind.Temperature, reducer.Rig.Thermocouples[i].Name, reducer.Rig.Thermocouples[i].Calibrated));
        for (int m = 0; m < reducer.Models.Count; m++)
        {
            TraceKind[] kinds = [TraceKind.Wall, TraceKind.HeatFlux, TraceKind.Power];
            for (int k = 0; k < PerHeater; k++)
                all.Add(TraceOf(channels + (PerHeater * m) + k, kinds[k], reducer.Models[m].Name ?? "", value => value));
        }
        return all.FindAll(trace => trace.Values.Any(double.IsFinite));
    }

    private void AddModel(Row row, Extremes open)
    {
        for (int m = 0, trace = channels; m < reducer.Models.Count; m++, trace += PerHeater)
        {
            Instant now = reducer.Reduce(row, reducer.Models[m].Heater);
            open.Add(trace, row.TimeS, now.WallC);
            open.Add(trace + 1, row.TimeS, now.HeatFluxWM2);
            open.Add(trace + 2, row.TimeS, now.PowerW);
        }
    }

    private void NextBucket(double timeS)
    {
        if (buckets.Count == Buckets)
        {
            for (int b = 0; b < Buckets / 2; b++)
            {
                spare.Push(buckets[(2 * b) + 1]);
                buckets[b] = buckets[2 * b].Absorb(spare.Peek());
            }
            buckets.RemoveRange(Buckets / 2, Buckets / 2);
            rowsPerBucket *= 2;
            modelMask = Math.Max(1, rowsPerBucket / ModelRowsPerBucket) - 1;
        }
        buckets.Add((spare.Count > 0 ? spare.Pop() : new(traces)).Restart(timeS));
        rowsInBucket = 0;
    }

    private Trace TraceOf(int trace, TraceKind kind, string name, Func<double, double> scale)
    {
        List<double> times = new(2 * buckets.Count), values = new(2 * buckets.Count);
        void Put(double time, double value)
        {
            times.Add(time);
            values.Add(scale(value));
        }

        foreach (Extremes seen in buckets)
        {
            (double low, double high, double lowS, double highS) = (seen.Low[trace], seen.High[trace], seen.LowS[trace], seen.HighS[trace]);
            bool lowFirst = lowS <= highS;
            if (low > high)
            {
                Put(seen.StartS, double.NaN);
                continue;
            }
            Put(lowFirst ? lowS : highS, lowFirst ? low : high);
            if (low != high)
                Put(lowFirst ? highS : lowS, lowFirst ? high : low);
        }
        return new Trace(kind, name, times, values);
    }

    /// <summary>One bucket: each trace's least and greatest value, and their times.</summary>
    private sealed class Extremes(int traces)
    {
        public readonly double[] Low = new double[traces], High = new double[traces], LowS = new double[traces], HighS = new double[traces];

        public double StartS { get; private set; }

        public Extremes Restart(double timeS)
        {
            StartS = timeS;
            Array.Fill(Low, double.PositiveInfinity);
            Array.Fill(High, double.NegativeInfinity);
            return this;
        }

        /// <summary>NaN compares false both ways, so a missing value changes nothing.</summary>
        public void Add(int trace, double timeS, double value)
        {
            if (value < Low[trace])
                (Low[trace], LowS[trace]) = (value, timeS);
            if (value > High[trace])
                (High[trace], HighS[trace]) = (value, timeS);
        }

        /// <summary>The same for several traces at once, with no branch for noise to make unpredictable.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int first, Vector<double> timeS, Vector<double> values)
        {
            Vector<double> low = new(Low, first), high = new(High, first);
            Vector<double> lower = Vector.LessThan<double>(values, low), higher = Vector.GreaterThan<double>(values, high);
            Vector.ConditionalSelect(lower, values, low).CopyTo(Low, first);
            Vector.ConditionalSelect(lower, timeS, new Vector<double>(LowS, first)).CopyTo(LowS, first);
            Vector.ConditionalSelect(higher, values, high).CopyTo(High, first);
            Vector.ConditionalSelect(higher, timeS, new Vector<double>(HighS, first)).CopyTo(HighS, first);
        }

        public Extremes Absorb(Extremes later)
        {
            for (int trace = 0; trace < Low.Length; trace++)
            {
                if (later.Low[trace] > later.High[trace])
                    continue;
                Add(trace, later.LowS[trace], later.Low[trace]);
                Add(trace, later.HighS[trace], later.High[trace]);
            }
            return this;
        }
    }
}
