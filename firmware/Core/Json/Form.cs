using System;

namespace BoilRig.Core.Json;

/// <summary>
/// A message of numbers that is sent again and again. It keeps its text, in which from one time to the next
/// most numbers change only in their last three digits. The text is the same as if it were written afresh.
/// </summary>
internal sealed class Form
{
    /// <summary>What the next message is to say, each over 10^decimals, or <see cref="Whole.Missing"/> for null.</summary>
    public readonly int[] Values;

    // For each number: what the text says, how far its last digit is from the last number's, and its length.
    private readonly int[] _shown;
    private readonly byte[] _steps, _lengths, _decimals;
    private byte[] _text;
    private int _length;

    /// <param name="pattern">The message with #0, #3 or #4 for each number with so many decimals. No two are 200 letters apart.</param>
    public Form(string pattern)
    {
        string[] parts = pattern.Split('#');
        int count = parts.Length - 1;
        Values = new int[count];
        _shown = new int[count];
        _steps = new byte[count];
        _lengths = new byte[count];
        _decimals = new byte[count];
        _text = new byte[pattern.Length + (2 * count)];
        _length = Digits.Write(_text, 0, parts[0]);
        for (int i = 0, last = 0; i < count; i++)
        {
            int end = Digits.Write(_text, _length, "null");
            Values[i] = _shown[i] = Whole.Missing;
            _steps[i] = (byte)(end - 1 - last);
            _lengths[i] = (byte)(end - _length);
            _decimals[i] = (byte)(parts[i + 1][0] - '0');
            _length = Digits.Write(_text, end, parts[i + 1].Substring(1));
            last = end - 1;
        }
    }

    /// <summary>The pattern of a list's items.</summary>
    public static string List(int count, string item)
    {
        string items = count > 0 ? item : "";
        for (int i = 1; i < count; i++)
            items += "," + item;
        return items;
    }

    /// <summary>Sets a whole number from 0 up that may be too large for <see cref="Values"/>.</summary>
    public void Set(int index, long value)
    {
        Values[index] = (int)value;
        if (value <= int.MaxValue)
            return;
        int at = 0;
        for (int i = 0; i <= index; i++)
            at += _steps[i];
        Values[index] = _shown[index] = Whole.Missing;
        Replace(index, at, 0, value.ToString());
    }

    public byte[] Write()
    {
        int[] values = Values, shown = _shown;
        byte[] text = _text, steps = _steps;
        for (int i = 0, at = 0, count = values.Length; i < count; i++)
        {
            at += steps[i];
            int value = values[i], before = shown[i];
            if (value == before)
                continue;
            shown[i] = value;

            // Both lose their sign. One that had the other sign, or is missing, is negative then.
            if (value < 0)
            {
                value = -value;
                before = before == 0 ? -1 : -before;
            }

            if ((value | before) >= 0 && value / 1000 == before / 1000 && (value >= 1000 || _decimals[i] != 0))
            {
                text[at - 2] = (byte)('0' + (value / 100 % 10));
                text[at - 1] = (byte)('0' + (value / 10 % 10));
                text[at] = (byte)('0' + (value % 10));
            }
            else
            {
                at = Replace(i, at, values[i], null);
                text = _text;
            }
        }

        byte[] message = new byte[_length];
        Array.Copy(text, 0, message, 0, _length);
        return message;
    }

    /// <summary>Puts a value, or a word if there is one, in place of the number whose last digit is here. Gives the new one's last place.</summary>
    private int Replace(int index, int at, int value, string? word)
    {
        // It is first spelt beyond where the text may grow to.
        int spelt = _length + Digits.Longest;
        byte[] text = _text;
        if (spelt + Digits.Longest > text.Length)
        {
            text = new byte[spelt + (2 * Digits.Longest)];
            Array.Copy(_text, text, _length);
            _text = text;
        }

        int length = (word is null ? Digits.Write(text, spelt, value, _decimals[index]) : Digits.Write(text, spelt, word)) - spelt;
        int longer = length - _lengths[index];
        if (longer != 0)
        {
            Array.Copy(text, at + 1, text, at + 1 + longer, _length - at - 1);
            _length += longer;
            _lengths[index] = (byte)length;
            _steps[index] = (byte)(_steps[index] + longer);
            at += longer;
        }

        Array.Copy(text, spelt, text, at + 1 - length, length);
        return at;
    }
}
