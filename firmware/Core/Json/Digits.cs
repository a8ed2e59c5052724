namespace BoilRig.Core.Json;

/// <summary>Spells numbers. They are fixed-point, so every runtime writes the same text.</summary>
internal static class Digits
{
    /// <summary>The room that any number needs.</summary>
    public const int Longest = 19;

    /// <summary>Writes a value over 10^decimals, or null for <see cref="Whole.Missing"/>, and gives the place after it.</summary>
    /// <param name="decimals">0, 3 or 4.</param>
    /// <remarks>On the interpreter a turn of a loop costs as much as a digit, so the usual digits are spelt out.</remarks>
    public static int Write(byte[] text, int at, int value, int decimals)
    {
        if (value < 0)
        {
            if (value == Whole.Missing)
                return Write(text, at, "null");
            text[at++] = (byte)'-';
            value = -value;
        }

        int whole = decimals == 0 ? value : decimals == 3 ? value / 1000 : value / 10_000;
        if (whole >= 100)
        {
            if (whole >= 1000)
            {
                at = Write(text, at, whole / 1000, 0);
                whole %= 1000;
            }

            text[at] = (byte)('0' + (whole / 100));
            text[at + 1] = (byte)('0' + (whole / 10 % 10));
            at += 2;
        }
        else if (whole >= 10)
        {
            text[at++] = (byte)('0' + (whole / 10));
        }

        text[at] = (byte)('0' + (whole % 10));
        if (decimals == 0)
            return at + 1;
        text[at + 1] = (byte)'.';
        at += decimals + 1;
        if (decimals == 4)
            text[at - 3] = (byte)('0' + (value / 1000 % 10));
        text[at - 2] = (byte)('0' + (value / 100 % 10));
        text[at - 1] = (byte)('0' + (value / 10 % 10));
        text[at] = (byte)('0' + (value % 10));
        return at + 1;
    }

    /// <summary>Writes ASCII, and gives the place after it.</summary>
    public static int Write(byte[] text, int at, string word)
    {
        char[] letters = word.ToCharArray();
        for (int i = 0, count = letters.Length; i < count; i++)
            text[at + i] = (byte)letters[i];
        return at + letters.Length;
    }
}
