using System;
using System.Runtime.CompilerServices;

namespace BoilRig.Core.Steady;

/// <summary>Count, mean and deviation of every quantity over a stretch of samples, in constant memory. Sums are kept about the first value.</summary>
internal sealed class Tally(int quantities)
{
    /// <summary>The largest offset that is squared as it is. Two million such squares fit their sum.</summary>
    private const int LargestOffset = 1 << 21;

    public readonly int[] Counts = new int[quantities];

    private readonly int[] _origins = new int[quantities];
    private readonly long[] _sums = new long[quantities], _squares = new long[quantities];

    // A chopped 20 kW overflows a sum of squares within a minute. So an offset loses this many bits before it is squared.
    private readonly byte[] _dropped = new byte[quantities];

    public long StartMs, EndMs;
    public int Samples;

    public void Clear()
    {
        Samples = 0;
        Array.Clear(Counts, 0, Counts.Length);
    }

    public void Add(int quantity, int value)
    {
        if (Counts[quantity]++ == 0)
        {
            _origins[quantity] = value;
            _sums[quantity] = _squares[quantity] = _dropped[quantity] = 0;
            return;
        }

        long offset = (long)value - _origins[quantity];
        _sums[quantity] += offset;
        if (_dropped[quantity] != 0 || offset is < -LargestOffset or > LargestOffset)
            offset = Fit(quantity, offset);
        _squares[quantity] += offset * offset;
    }

    /// <summary>Adds every channel that has a fresh reading, in one call for the sample. No two temperatures differ enough to need fitting.</summary>
    [MethodImpl(Hot.Path)]
    public void AddFresh(Sensing.Channel[] channels)
    {
        int[] counts = Counts, origins = _origins;
        long[] sums = _sums, squares = _squares;
        for (int i = 0, end = channels.Length; i < end; i++)
        {
            Sensing.Channel channel = channels[i];
            if (!channel.Fresh)
                continue;
            int count = counts[i];
            if (count == 0)
            {
                Add(i, channel.Raw);
                continue;
            }

            long offset = (long)channel.Raw - origins[i];
            counts[i] = count + 1;
            sums[i] += offset;
            squares[i] += offset * offset;
        }
    }

    /// <summary>Takes in the stretch that follows this one.</summary>
    public void Append(Tally next)
    {
        if (Samples == 0)
            StartMs = next.StartMs;
        EndMs = next.EndMs;
        Samples += next.Samples;
        int[] counts = Counts, origins = _origins;
        long[] sums = _sums, squares = _squares;
        for (int i = 0; i < counts.Length; i++)
        {
            int count = next.Counts[i];
            if (count == 0)
                continue;
            if (counts[i] == 0)
            {
                origins[i] = next._origins[i];
                sums[i] = squares[i] = _dropped[i] = 0;
            }

            long shift = (long)next._origins[i] - origins[i], own = next._sums[i], sum = own + (shift * count);
            if ((_dropped[i] | next._dropped[i]) == 0 && shift is >= -LargestOffset and <= LargestOffset)
                squares[i] += next._squares[i] + (shift * (own + sum));
            else
                AppendLargeSquares(next, i, shift);
            sums[i] += sum;
            counts[i] += count;
        }
    }

    /// <summary>The same as <see cref="Clear"/> and then <see cref="Append"/>, for a tenth of the work.</summary>
    public void CopyFrom(Tally other)
    {
        StartMs = other.StartMs;
        EndMs = other.EndMs;
        Samples = other.Samples;
        Array.Copy(other.Counts, Counts, Counts.Length);
        Array.Copy(other._origins, _origins, Counts.Length);
        Array.Copy(other._sums, _sums, Counts.Length);
        Array.Copy(other._squares, _squares, Counts.Length);
        Array.Copy(other._dropped, _dropped, Counts.Length);
    }

    public int Mean(int quantity) => Mean(quantity, Counts[quantity]);

    /// <param name="count">The quantity's count, which is all that <see cref="Clear"/> has forgotten.</param>
    public int Mean(int quantity, int count)
    {
        long sum = _sums[quantity];
        return count == 0 ? Whole.Missing : _origins[quantity] + (int)((sum + (sum < 0 ? -count / 2 : count / 2)) / count);
    }

    /// <summary>The sample standard deviation.</summary>
    public int Deviation(int quantity) => Deviation(quantity, Counts[quantity]);

    public int Deviation(int quantity, int count)
    {
        if (count < 2)
            return count == 0 ? Whole.Missing : 0;

        // sum² / count, without forming sum².
        long sum = _sums[quantity] >> _dropped[quantity], mean = sum / count, rest = sum % count;
        long spread = _squares[quantity] - (mean * (sum + rest)) - (rest * rest / count);
        return Whole.Clamp((long)Whole.Root(spread / (count - 1)) << _dropped[quantity], 0, int.MaxValue);
    }

    private void AppendLargeSquares(Tally next, int i, long shift)
    {
        Fit(i, (long)LargestOffset << next._dropped[i]);
        long fitted = Fit(i, shift);
        int dropped = _dropped[i];
        _squares[i] += (next._squares[i] >> (2 * (dropped - next._dropped[i]))) + (fitted * ((2 * (next._sums[i] >> dropped)) + (fitted * next.Counts[i])));
    }

    /// <summary>The offset as it is to be squared, once the quantity drops enough bits for it.</summary>
    private long Fit(int quantity, long offset)
    {
        for (long size = (offset < 0 ? -offset : offset) >> _dropped[quantity]; size > LargestOffset; size >>= 1)
        {
            _dropped[quantity]++;
            _squares[quantity] >>= 2;
        }

        return offset >> _dropped[quantity];
    }
}
