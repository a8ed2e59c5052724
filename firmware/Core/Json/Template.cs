using System;

namespace BoilRig.Core.Json;

/// <summary>
/// A message with a # in place of each value. The interpreter copies a row of bytes for the price of two single ones, so what never
/// changes in a message is turned into bytes once.
/// </summary>
internal sealed class Template
{
    public readonly byte[] Text;

    /// <summary>Where each # is, and last the length of the text.</summary>
    public readonly short[] Marks;

    public Template(string pattern)
    {
        char[] letters = pattern.ToCharArray();
        byte[] text = Text = new byte[letters.Length];
        short[] marks = new short[(letters.Length / 2) + 1];
        int count = 0;
        for (int i = 0; i < letters.Length; i++)
        {
            char letter = letters[i];
            text[i] = (byte)letter;
            if (letter == '#')
                marks[count++] = (short)i;
        }

        marks[count++] = (short)letters.Length;
        Marks = new short[count];
        Array.Copy(marks, Marks, count);
    }

    /// <summary>The last eight bytes of a message are the template's.</summary>
    public bool EndsLike(byte[] message) =>
        message.Length >= 8 && BitConverter.ToInt64(message, message.Length - 8) == BitConverter.ToInt64(Text, Text.Length - 8);

    /// <summary>True if a message is exactly this one with a whole number from 0 up at each #. The numbers are then in their array.</summary>
    public bool TryMatch(byte[] message, int[] numbers)
    {
        byte[] text = Text;
        int length = message.Length, at = 0, own = 0;
        for (int index = 0; ; index++, own++)
        {
            int mark = Marks[index];
            int shift = at - own;
            at = mark + shift;
            if (at > length)
                return false;

            // Eight bytes cost no more than three. The last eight may overlap those before.
            if (mark - own >= 8)
            {
                for (int last = mark - 8; own < mark; own += 8)
                {
                    own = own < last ? own : last;
                    if (BitConverter.ToInt64(message, own + shift) != BitConverter.ToInt64(text, own))
                        return false;
                }
            }

            for (; own < mark; own++)
            {
                if (message[own + shift] != text[own])
                    return false;
            }

            if (own == text.Length)
                return at == length;
            int first = at, end = length < at + 10 ? length : at + 10;
            long value = 0;
            for (int digit; at < end && (uint)(digit = message[at] - '0') <= 9; at++)
                value = (value * 10) + digit;
            if (at == first || value > int.MaxValue || (message[first] == '0' && at > first + 1))
                return false;
            numbers[index] = (int)value;
        }
    }
}
