using System;

namespace BoilRig.Core.Json;

/// <summary>Writes one message after another into the same buffer, each by giving a <see cref="Template"/> its values in order.</summary>
internal sealed class JsonWriter
{
    /// <summary>A sign, ten digits, a point and a comma.</summary>
    private const int NumberBytes = 13;

    private byte[] _buffer = new byte[256];
    private int _length;
    private byte[] _text = null!;
    private short[] _marks = null!;
    private int _values, _copied;

    public JsonWriter Begin(Template template)
    {
        _text = template.Text;
        _marks = template.Marks;
        _length = _values = _copied = 0;
        return this;
    }

    public byte[] End()
    {
        Next();
        byte[] message = new byte[_length];
        Array.Copy(_buffer, 0, message, 0, _length);
        return message;
    }

    /// <summary>The text is ours or has been checked: it needs no escapes.</summary>
    public JsonWriter Text(string? text) => Next().Raw(text is null ? "null" : "\"" + text + "\"");

    public JsonWriter Flag(bool value) => Next().Raw(value ? "true" : "false");

    public JsonWriter Number(long value)
    {
        Next();
        if (value > int.MaxValue)
            return Raw(value.ToString());
        _length = Digits.Write(_buffer, _length, (int)value, 0);
        return this;
    }

    /// <summary>Every <paramref name="stride"/>th value, as <see cref="Digits"/> spells it, with commas between them.</summary>
    public JsonWriter Numbers(int[] values, int from, int count, int stride, int decimals)
    {
        Next();
        if (count == 0)
            return this;
        int at = _length;
        if (at + (count * NumberBytes) > _buffer.Length)
            Grow(count * NumberBytes);
        byte[] buffer = _buffer;
        for (int end = from + (count * stride); from < end; from += stride)
        {
            at = Digits.Write(buffer, at, values[from], decimals);
            buffer[at++] = (byte)',';
        }

        // The last comma is taken back.
        _length = at - 1;
        return this;
    }

    /// <summary>Writes the template up to its next #, and makes room for a number.</summary>
    public JsonWriter Next()
    {
        int mark = _marks[_values++], count = mark - _copied, at = _length;
        if (at + count + NumberBytes > _buffer.Length)
            Grow(count + NumberBytes);
        Array.Copy(_text, _copied, _buffer, at, count);
        _length = at + count;
        _copied = mark + 1;
        return this;
    }

    /// <summary>Adds to the value that <see cref="Next"/> has begun.</summary>
    public JsonWriter Raw(string text)
    {
        if (_length + text.Length > _buffer.Length)
            Grow(text.Length);
        _length = Digits.Write(_buffer, _length, text);
        return this;
    }

    public void Raw(byte[] text)
    {
        if (_length + text.Length > _buffer.Length)
            Grow(text.Length);
        Array.Copy(text, 0, _buffer, _length, text.Length);
        _length += text.Length;
    }

    private void Grow(int more)
    {
        byte[] larger = new byte[_length + more + 64];
        Array.Copy(_buffer, larger, _length);
        _buffer = larger;
    }
}
