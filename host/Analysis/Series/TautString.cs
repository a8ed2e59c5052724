using System.Runtime.CompilerServices;

namespace BoilRig.Analysis.Series;

/// <summary>
/// The shortest line that stays within a margin of a series. Of all such lines its slope has the fewest peaks and troughs, so each
/// that it has is more than noise can make (Davies and Kovac 2001). It takes a time in proportion to the series' length.
/// </summary>
internal sealed class TautString
{
    private readonly List<Corner> corners;

    // From the last corner, the string may yet bend at these points of the margin's upper edge, or at these of its lower one.
    private readonly Chain under = new(), over = new();

    private TautString(Corner start) => corners = [start];

    /// <summary>Its corners, with both ends. The times must rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Corner> Through(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, double margin)
    {
        TautString line = new(new(timesS[0], values[0]));
        for (int i = 1; i < values.Length; i++)
        {
            double slack = i < values.Length - 1 ? margin : 0;
            line.Extend(line.under, line.over, new(timesS[i], values[i] + slack), side: 1);
            line.Extend(line.over, line.under, new(timesS[i], values[i] - slack), side: -1);
        }
        for (int i = line.over.First; i < line.over.Points.Count; i++)
            line.corners.Add(line.over.Points[i]);
        return line.corners;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Chain own, Chain other, Corner next, int side)
    {
        while (own.Count > 0 && !(side * Turn(own.Count > 1 ? own.Points[^2] : corners[^1], own.Points[^1], next) > 0))
            own.Points.RemoveAt(own.Points.Count - 1);

        // Where one edge has crossed the other's chain, that chain's corners are final.
        while (own.Count == 0 && other.Count > 0 && other.Points[other.First] is var via && via.TimeS < next.TimeS && side * Turn(corners[^1], via, next) < 0)
        {
            corners.Add(via);
            other.First++;
        }
        own.Points.Add(next);
    }

    /// <summary>Positive if the way through these three bends upwards.</summary>
    private static double Turn(Corner from, Corner via, Corner to) => from.SlopeTo(to) - from.SlopeTo(via);

    public readonly record struct Corner(double TimeS, double Value)
    {
        public double SlopeTo(Corner later) => (later.Value - Value) / (later.TimeS - TimeS);
    }

    /// <summary>The points before <see cref="First"/> have become corners.</summary>
    private sealed class Chain
    {
        public List<Corner> Points { get; } = [];

        public int First { get; set; }

        public int Count
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Points.Count - First;
        }
    }
}
