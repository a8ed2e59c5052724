using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Logs;

/// <summary>
/// Splits a stream into lines and cells, in a fixed buffer. CSV libraries want one well-formed table; a lab's log has title lines,
/// stray quotes, runs of spaces and a last line that may be cut off, and its reader must say which line it means.
/// </summary>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal sealed class CellReader(Stream stream, byte separator, string file, long firstLine = 1) : IDisposable
{
    private const int Capacity = 5 * LogLimits.LineBytes;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(Capacity + 64);
    private readonly int[] starts = new int[LogLimits.Columns], ends = new int[LogLimits.Columns];
    private int position, filled, lineStart, lineEnd;
    private long nextLine = firstLine;
    private bool started, ended, mayHaveHoles;

    /// <summary>Where the current row starts, counted from 1.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>False for a last line without a line end.</summary>
    public bool Terminated { get; private set; }

    /// <summary>The table's number of columns, once known. It keeps a stray quote from swallowing whole rows.</summary>
    public int Width { get; set; } = int.MaxValue;

    /// <summary>Whether the line has a run of NUL bytes, as a power loss leaves where rows were not yet written.</summary>
    public bool HasHole => mayHaveHoles && buffer.AsSpan(lineStart..lineEnd).IndexOf(Hole) >= 0;

    private static ReadOnlySpan<byte> Hole => [0, 0, 0, 0];

    /// <summary>A cell as it stands, but for its quotes.</summary>
    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer.AsSpan(starts[index], ends[index] - starts[index]);
    }

    /// <summary>The eight bytes from a cell's start, the first of them lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Word(int index, out int length)
    {
        int start = starts[index];
        length = ends[index] - start;
        return BinaryPrimitives.ReadUInt64LittleEndian(buffer.AsSpan(start, 8));
    }

    /// <summary>A cell without the space around it; empty beyond the row's end.</summary>
    public ReadOnlySpan<byte> Trimmed(int index) => index < Count ? this[index].Trim(" \t\0\u001A"u8) : [];

    public string Text(int index) => TextEncoding.Decode(Trimmed(index));

    public string[] Texts(Encoding? encoding = null)
    {
        string[] texts = new string[Count];
        for (int i = 0; i < texts.Length; i++)
            texts[i] = TextEncoding.Decode(Trimmed(i), encoding).Replace("\"\"", "\"", StringComparison.Ordinal);
        return texts;
    }

    public bool IsBlankFrom(int first)
    {
        while (first < Count && Trimmed(first).IsEmpty)
            first++;
        return first >= Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        if (!ended && filled - position <= LogLimits.LineBytes + 2)
            Fill();
        if (position >= filled)
            return false;
        Line = nextLine++;
        int end = separator == ' ' ? -1 : SplitPlain();
        if (end < 0)
            end = SplitCarefully();
        if (end - position > LogLimits.LineBytes)
            throw TooLong();
        (Terminated, lineStart, lineEnd) = (end < filled, position, end);
        position = end + (buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1);
        return true;
    }

    public void Dispose()
    {
        stream.Dispose();
        ArrayPool<byte>.Shared.Return(buffer);
    }

    // Afterwards the buffer holds at least one whole line, and a line end that stops every scan.
    private void Fill()
    {
        buffer.AsSpan(position, filled - position).CopyTo(buffer);
        (filled, position) = (filled - position, 0);
        do
        {
            filled += stream.ReadAtLeast(buffer.AsSpan(filled, Capacity - filled), Capacity - filled, throwOnEndOfStream: false);
            ended = filled < Capacity;
            ShortenHoles();
        }
        while (!ended && filled <= 2 * LogLimits.LineBytes);
        buffer[filled] = (byte)'\n';
        if (!started && buffer.AsSpan(0, filled).StartsWith("\uFEFF"u8))
            position = 3;
        started = true;
    }

    // A hole can be far longer than any line.
    private void ShortenHoles()
    {
        int first = buffer.AsSpan(0, filled).IndexOf((byte)0), kept = first, zeros = 0;
        mayHaveHoles = first >= 0;
        if (!mayHaveHoles)
            return;
        foreach (byte value in buffer.AsSpan(first..filled))
        {
            zeros = value == 0 ? zeros + 1 : 0;
            if (zeros <= Hole.Length)
                buffer[kept++] = value;
        }
        filled = kept;
    }

    /// <summary>Splits a line, 16 bytes at a time, and gives its end; -1 if it has a quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SplitPlain()
    {
        (byte[] bytes, int[] from, int[] to) = (buffer, starts, ends);
        Vector128<byte> separators = Vector128.Create(separator);
        int count = 0, start = position;
        for (int block = start; ; block += 16)
        {
            Vector128<byte> next = Vector128.Create(bytes, block);
            uint cuts = Vector128.Equals(next, separators).ExtractMostSignificantBits();
            uint stops = (Vector128.Equals(next, Vector128.Create((byte)'\n')) | Vector128.Equals(next, Vector128.Create((byte)'\r'))
                | Vector128.Equals(next, Vector128.Create((byte)'"'))).ExtractMostSignificantBits();
            // The first stop ends the last cell, and what follows it belongs to the next line.
            for (cuts = (cuts | stops) & (stops ^ (stops - 1)); cuts != 0; cuts &= cuts - 1)
            {
                if (count == from.Length)
                    throw TooWide();
                from[count] = start;
                to[count++] = start = block + BitOperations.TrailingZeroCount(cuts);
                start++;
            }
            if (stops != 0)
            {
                Count = count;
                return bytes[start - 1] == '"' ? -1 : start - 1;
            }
        }
    }

    private int SplitCarefully()
    {
        Count = 0;
        for (int at = position; ; at++)
        {
            int start = SkipSpaces(at), close = buffer[start] == '"' ? ClosingQuote(start) : -1;
            at = close < 0 ? start : close + 1;
            while (!EndsCell(buffer[at]))
                at++;
            if (separator != ' ' || at > start || Count == 0)
            {
                if (Count == starts.Length)
                    throw TooWide();
                (starts[Count], ends[Count]) = close < 0 ? (start, at) : (start + 1, close);
                Count++;
            }
            if (buffer[at] is (byte)'\n' or (byte)'\r')
                return at;
        }
    }

    /// <summary>Where the quote that opens a cell is closed, or -1 if it is only a character of the cell.</summary>
    private int ClosingQuote(int open)
    {
        int lines = 0, separators = 0, limit = Math.Min(filled, position + LogLimits.LineBytes);
        for (int at = open + 1; at < limit; at++)
        {
            byte value = buffer[at];
            separators += value == separator ? 1 : 0;
            lines += value == '\n' || (value == '\r' && buffer[at + 1] != '\n') ? 1 : 0;
            if (lines > 20 || (lines > 0 && separators >= Width - 1))
                break;
            if (value != '"')
                continue;
            if (buffer[at + 1] == '"')
            {
                at++;
                continue;
            }
            if (!EndsCell(buffer[at + 1]) && !EndsCell(buffer[SkipSpaces(at + 1)]))
                break;
            nextLine += lines;
            return at;
        }
        return -1;
    }

    private int SkipSpaces(int at)
    {
        while (buffer[at] == ' ' || (buffer[at] == '\t' && separator == ' '))
            at++;
        return at;
    }

    private bool EndsCell(byte value) => value == separator || value is (byte)'\n' or (byte)'\r' || (value == '\t' && separator == ' ');

    private InputException TooLong() => new(Invariant($"The line is longer than the limit of {LogLimits.LineBytes / 1000} kB."), file, Line);

    private InputException TooWide() => new(Invariant($"The line has more than the limit of {LogLimits.Columns} columns."), file, Line);
}
