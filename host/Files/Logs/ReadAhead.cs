using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace BoilRig.Files.Logs;

/// <summary>Reads rows on a thread of its own, a few blocks ahead of whoever uses them.</summary>
internal sealed class ReadAhead : IDisposable
{
    private const int BlockValues = 1 << 15, MaxBlocks = 10;

    private readonly IEnumerator<double[]> rows;
    private readonly int stride;
    private readonly BlockingCollection<Block> filled = [], spare = [];
    private readonly Thread thread;
    private Block? current;
    private ExceptionDispatchInfo? failure;

    public ReadAhead(IEnumerable<double[]> rows, int stride)
    {
        (this.rows, this.stride) = (rows.GetEnumerator(), stride);
        thread = new Thread(Produce) { IsBackground = true, Name = "log reader" };
        thread.Start();
    }

    /// <summary>The next rows, end to end; none at the end of the log. The reader's error comes after the rows before it.</summary>
    public ArraySegment<double> Next()
    {
        if (current is not null)
            spare.Add(current);
        if (filled.TryTake(out current, Timeout.Infinite))
            return new ArraySegment<double>(current.Values, 0, current.Length);
        failure?.Throw();
        return ArraySegment<double>.Empty;
    }

    public void Dispose()
    {
        spare.CompleteAdding();
        thread.Join();
        rows.Dispose();
        filled.Dispose();
        spare.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Produce()
    {
        int made = 0;
        for (bool more = true; more && !spare.IsAddingCompleted;)
        {
            if (!spare.TryTake(out Block? block, made < MaxBlocks ? 0 : Timeout.Infinite))
                (block, made) = (new Block(new double[(1 + (BlockValues / stride)) * stride]), made + 1);
            block.Length = 0;
            try
            {
                while (block.Length < block.Values.Length && (more = rows.MoveNext()))
                {
                    rows.Current.AsSpan().CopyTo(block.Values.AsSpan(block.Length));
                    block.Length += stride;
                }
            }
            catch (Exception problem)
            {
                (failure, more) = (ExceptionDispatchInfo.Capture(problem), false);
            }
            if (block.Length > 0)
                filled.Add(block);
        }
        filled.CompleteAdding();
    }

    private sealed class Block(double[] values)
    {
        public double[] Values => values;

        public int Length { get; set; }
    }
}
