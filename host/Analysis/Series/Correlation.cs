using BoilRig.Analysis.Model;
using BoilRig.Analysis.Recordings;
using BoilRig.Analysis.Rigs;

namespace BoilRig.Analysis.Series;

/// <summary>
/// How many independent readings each point's means are worth. One window is too short to show how long noise lasts, so the time for which
/// it does is fitted to all the points of a recording together, and to all the block's thermocouples.
/// </summary>
/// <remarks>
/// Each point's surroundings are cut into blocks, and a line is taken out of their means, since drift is no error of a mean. For noise whose
/// correlation dies away exponentially, the expected squares of what is left, and of its differences, are known. Their ratio gives the time.
/// </remarks>
internal static class Correlation
{
    private const int MostBlocks = 32, LeastBlocks = 8;

    /// <param name="points">Each with the bins, ending with its own, over which its noise is looked at.</param>
    public static RecordedPoint[] Apply(Timeline timeline, IReadOnlyList<(RecordedPoint Point, Stretch Around)> points)
    {
        Statistic[][] all = new Statistic[points.Count][];
        for (int p = 0; p < all.Length; p++)
            all[p] = [.. points[p].Point.TemperaturesC, .. points[p].Point.Inputs];
        bool InBlock(int column) => column < timeline.InputColumn(0) && timeline.Rig.Thermocouples[column].Role == ThermocoupleRole.Block;
        foreach (IGrouping<int, int> alike in Enumerable.Range(0, timeline.CommandColumn(0)).GroupBy(column => InBlock(column) ? -1 : column))
        {
            List<Wander> wanders = [];
            for (int p = 0; p < points.Count; p++)
                wanders.AddRange(alike.Select(column => Wander.Of(timeline, p, column, points[p].Around)).OfType<Wander>());
            List<Wander> fitted = wanders.Exists(wander => points[wander.Point].Point.Settled)
                ? wanders.FindAll(wander => points[wander.Point].Point.Settled)
                : wanders;
            double lasting = Lasting(fitted);
            foreach (Wander wander in wanders)
            {
                ref Statistic statistic = ref all[wander.Point][wander.Column];
                if (lasting == 0 || statistic.Count < 2 || !(statistic.Deviation > 0))
                    continue;
                (double squares, double differences) = wander.Expected(lasting);
                double variance = wander.Squares / squares * VarianceOfMean(statistic.Count, lasting);
                double widening = Averages.StudentT(Math.Max(3, (int)(wander.Blocks * differences / squares / 2))) / Propagation.Coverage;
                double count = statistic.Deviation * statistic.Deviation / (variance * widening * widening);

                // Readings that still move are flagged as such, and their mean is no worse than their range.
                count = points[wander.Point].Point.Settled ? count : Math.Max(count, 4);
                statistic = statistic with { EffectiveCount = count < statistic.Count ? count : null };
            }
        }
        int channels = timeline.InputColumn(0);
        return [.. points.Select((each, p) => each.Point with { TemperaturesC = all[p][..channels], Inputs = all[p][channels..] })];
    }

    /// <summary>The correlation time, in rows; 0 for none. Beyond a quarter of the stretch looked at, noise cannot be told from drift.</summary>
    private static double Lasting(List<Wander> wanders)
    {
        // Stretches of one size expect the same, and a long recording has many.
        List<Wander> sizes =
        [
            .. wanders.GroupBy(wander => wander.Blocks + ((MostBlocks + 1) * (int)Math.Round(4 * Math.Log2(wander.BlockRows))))
                .Select(alike => alike.First() with { Squares = alike.Sum(wander => wander.Squares) }),
        ];
        double seen = wanders.Sum(wander => wander.Differences);
        double Expected(double lasting) => sizes.Sum(size =>
        {
            (double squares, double differences) = size.Expected(lasting);
            return size.Squares * differences / squares;
        });

        const double Shortest = 0.2, Finer = 1.15;
        if (wanders.Count == 0 || Expected(Shortest) <= seen)
            return 0;
        double longest = wanders.Max(wander => wander.Blocks * wander.BlockRows) / 4, found = Shortest;
        while (found < longest && Expected(found) > seen)
            found *= Finer;
        return found;
    }

    /// <summary>Of so many rows, as a share of the variance of one.</summary>
    private static double VarianceOfMean(double rows, double lasting)
    {
        double rho = Math.Exp(-1 / lasting);
        return ((rows * (1 + rho) / (1 - rho)) - (2 * rho * (1 - Math.Pow(rho, rows)) / ((1 - rho) * (1 - rho)))) / (rows * rows);
    }

    /// <summary>One column around one point: the sum of its block means' squared residuals, and that of their differences.</summary>
    private sealed record Wander(int Point, int Column, int Blocks, double BlockRows, double Squares, double Differences)
    {
        private static readonly (double[] Squares, double[] Differences)[] Weights = new (double[], double[])[MostBlocks + 1];

        public static Wander? Of(Timeline timeline, int point, int column, Stretch bins)
        {
            int size = (bins.Count + MostBlocks - 1) / MostBlocks, blocks = size == 0 ? 0 : bins.Count / size, rows = 0;
            if (blocks < LeastBlocks)
                return null;
            double[] means = new double[blocks];
            for (int b = 0, first = bins.Last + 1 - (blocks * size); b < blocks; b++, first += size)
            {
                Statistic block = timeline.StatisticOf(column, new(first, first + size - 1));
                (means[b], rows) = (block.Mean, rows + block.Count);
            }
            RemoveLine(means);
            double squares = 0, differences = 0;
            for (int b = 0; b < blocks; b++)
                (squares, differences) = (squares + (means[b] * means[b]), differences + (b > 0 ? Math.Pow(means[b] - means[b - 1], 2) : 0));
            return squares > 0 ? new(point, column, blocks, (double)rows / blocks, squares, differences) : null;
        }

        /// <summary>Both sums, for noise of unit variance.</summary>
        public (double Squares, double Differences) Expected(double lasting)
        {
            (double[] ofSquares, double[] ofDifferences) = WeightsOf(Blocks);
            double rho = Math.Exp(-1 / lasting), perBlock = Math.Pow(rho, BlockRows), own = VarianceOfMean(BlockRows, lasting);
            double covariance = rho * Math.Pow((1 - perBlock) / ((1 - rho) * BlockRows), 2);
            (double squares, double differences) = (own * ofSquares[0], own * ofDifferences[0]);
            for (int lag = 1; lag < Blocks; lag++, covariance *= perBlock)
                (squares, differences) = (squares + (covariance * ofSquares[lag]), differences + (covariance * ofDifferences[lag]));
            return (squares, differences);
        }

        /// <summary>What the covariance of two blocks, so many apart, adds to each sum.</summary>
        private static (double[] Squares, double[] Differences) WeightsOf(int blocks)
        {
            lock (Weights)
            {
                if (Weights[blocks].Squares is not null)
                    return Weights[blocks];
                (double[] squares, double[] differences) = Weights[blocks] = (new double[blocks], new double[blocks]);
                double[][] left = new double[blocks][];
                for (int i = 0; i < blocks; i++)
                {
                    left[i] = new double[blocks];
                    left[i][i] = 1;
                    RemoveLine(left[i]);
                }
                for (int i = 0; i < blocks; i++)
                {
                    for (int j = 0; j < blocks; j++)
                    {
                        squares[Math.Abs(i - j)] += left[i][j];
                        for (int b = 1; b < blocks; b++)
                            differences[Math.Abs(i - j)] += (left[i][b] - left[i][b - 1]) * (left[j][b] - left[j][b - 1]);
                    }
                }
                return Weights[blocks];
            }
        }

        private static void RemoveLine(double[] values)
        {
            double middle = (values.Length - 1) / 2.0, mean = 0, slope = 0, spread = 0;
            for (int i = 0; i < values.Length; i++)
                (mean, slope, spread) = (mean + (values[i] / values.Length), slope + ((i - middle) * values[i]), spread + ((i - middle) * (i - middle)));
            for (int i = 0; i < values.Length; i++)
                values[i] -= mean + (slope / spread * (i - middle));
        }
    }
}
