using System.Numerics;
using System.Runtime.CompilerServices;

namespace BoilRig.Files.Logs;

/// <summary>
/// Reads the numbers in some columns of a row. Most cells have eight bytes or fewer, so each is taken as one word, and several words
/// are converted at once. The result is the nearest double.
/// </summary>
/// <param name="places">Where the rows have the cells.</param>
internal sealed class NumberCells(int[] places, byte mark)
{
    private const ulong Ones = 0x0101010101010101, NoNumber = ulong.MaxValue;

    // Whole vectors, however many cells there are.
    private readonly ulong[] words = new ulong[places.Length + Vector<ulong>.Count];
    private readonly double[] signs = new double[places.Length + Vector<ulong>.Count], values = new double[places.Length + Vector<ulong>.Count];

    /// <summary>Null unless each cell holds a number and nothing else. The array is reused, and longer than the list of cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Read(CellReader cells)
    {
        (int[] all, ulong[] digits, double[] factors) = (places, words, signs);
        for (int i = 0; i < all.Length; i++)
        {
            ulong word = cells.Word(all[i], out int length);
            factors[i] = 1;
            if ((byte)word == '-' && length <= 8)
                (word, length, factors[i]) = (word >> 8, length - 1, -1);

            // Each byte becomes its digit, with the cell's last in the highest byte and zeros before its first.
            digits[i] = (uint)(length - 2) <= 6 ? (word ^ ('0' * Ones)) << (64 - (8 * length)) : NoNumber;
        }
        bool complete = ConvertWords();
        for (int i = 0; !complete && i < all.Length; i++)
        {
            if (double.IsNaN(values[i]) && !CellNumber.TryPlain(cells[all[i]], mark, out values[i]))
                return null;
        }
        return values;
    }

    /// <summary>Neighbouring digits join into twos, fours and all eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Joined(Vector<ulong> digits)
    {
        // No product passes 32 bits, which every processor multiplies quickly.
        Vector<uint> halves = Vector.AsVectorUInt32(digits);
        halves = ((halves * 10) + (halves >> 8)) & new Vector<uint>(0x00FF00FF);
        halves = ((halves * 100) + (halves >> 16)) & new Vector<uint>(0x0000FFFF);
        Vector<ulong> whole = (Vector.AsVectorUInt64(halves * 10_000) & new Vector<ulong>(uint.MaxValue)) + (Vector.AsVectorUInt64(halves) >> 32);

        // From 2^52 on, the bits of a double count whole numbers.
        Vector<double> origin = new(1L << 52);
        return Vector.AsVectorDouble(whole | Vector.AsVectorUInt64(origin)) - origin;
    }

    /// <summary>Whether every word was digits with at most one mark. The others give NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ConvertWords()
    {
        Vector<ulong> one = Vector<ulong>.One, marks = new((byte)(mark ^ '0') * Ones), anyFault = Vector<ulong>.Zero;
        for (int i = 0; i < places.Length; i += Vector<ulong>.Count)
        {
            // The lowest bit of each byte that is no digit, and then those whole bytes.
            Vector<ulong> word = new(words, i);
            Vector<ulong> others = (((word + new Vector<ulong>(0x76 * Ones)) | word) >> 7) & new Vector<ulong>(Ones), bytes = (others << 8) - others;
            Vector<ulong> faults = (others & (others - one)) | ((word ^ marks) & bytes), whole = Vector.Equals(others, Vector<ulong>.Zero);

            // The digits before the mark move up into its place. A lone 1 in that place reads as the power of ten to divide by.
            Vector<ulong> before = Vector.AndNot(others - one, whole);
            Vector<double> number = Joined(Vector.AndNot(word, before | bytes) | ((word & before) << 8));
            Vector<double> divisor = Joined(others | (whole & new Vector<ulong>(1UL << 56)));
            Vector<ulong> quotient = Vector.AsVectorUInt64(number * new Vector<double>(signs, i) / divisor);
            Vector.AsVectorDouble(quotient | ~Vector.Equals(faults, Vector<ulong>.Zero)).CopyTo(values, i);
            anyFault |= faults;
        }
        return anyFault == Vector<ulong>.Zero;
    }
}
