using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Benchmarks;

/// <summary>A log that is made up from a seed and held in memory, with evenly spaced rows.</summary>
internal abstract class MadeLog(int seed) : IRecording
{
    private readonly List<(double[] TemperaturesC, double PowerW)> rows = [];

    public abstract string Source { get; }

    public abstract Rig Rig { get; }

    public IReadOnlyList<RecordedPoint>? Points => null;

    public IReadOnlyList<RecordedEvent>? Events => null;

    public IReadOnlyList<string> Notes => [];

    protected Random Random { get; } = new(seed);

    protected double PeriodS { get; init; }

    public IEnumerable<Row> Rows()
    {
        Row row = new(Rig);
        foreach ((int index, (double[] temperaturesC, double powerW)) in rows.Index())
        {
            (row.Line, row.TimeS) = (index, index * PeriodS);
            temperaturesC.CopyTo(row.TemperaturesC, 0);
            Array.Fill(row.Inputs, powerW);
            yield return row;
        }
    }

    /// <param name="powerW">Logged only if the rig has an input for it.</param>
    protected void AddRow(double[] temperaturesC, double powerW) => rows.Add((temperaturesC, powerW));

    protected double OneOf(params double[] choices) => choices[Random.Next(choices.Length)];

    protected double Normal() => Math.Sqrt(-2 * Math.Log(1 - Random.NextDouble())) * Math.Cos(2 * Math.PI * Random.NextDouble());
}
