using System.Globalization;
using System.Runtime.CompilerServices;

namespace BoilRig.Files.Logs;

internal enum CellKind
{
    Number,

    /// <summary>Empty, or a word such as NaN, OPEN or #N/A.</summary>
    Missing,

    /// <summary>Such as 1,234 among decimal points: a fraction, or a grouped thousand.</summary>
    Ambiguous,

    /// <summary>Digits that are no number.</summary>
    Garbled,
}

/// <summary>Reads a cell as a number, whatever the locale of the computer that wrote it or of this one.</summary>
internal static class CellNumber
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>A number with the log's own decimal mark. The result is the nearest double or, past 15 digits, perhaps its neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryPlain(ReadOnlySpan<byte> cell, byte mark, out double value)
    {
        int at = 0, point = -1;
        while (at < cell.Length && cell[at] == ' ')
            at++;
        bool negative = at < cell.Length && cell[at] == '-';
        at += negative || (at < cell.Length && cell[at] == '+') ? 1 : 0;
        // Graphtec pads between the sign and the digits.
        while (at < cell.Length && cell[at] == ' ')
            at++;
        int first = at;
        ulong digits = 0;
        for (; (uint)at < (uint)cell.Length; at++)
        {
            uint digit = (uint)(cell[at] - '0');
            if (digit <= 9)
                digits = (digits * 10) + digit;
            else if (cell[at] == mark && point < 0)
                point = at;
            else
                break;
        }
        int count = at - first - (point < 0 ? 0 : 1), exponent = point < 0 ? 0 : point + 1 - at;
        if (cell[at..] is [(byte)'e' or (byte)'E', (byte)'+' or (byte)'-', (byte)'0', >= (byte)'0' and <= (byte)'9' and var power])
            (exponent, at) = (exponent + (cell[at + 1] == '-' ? '0' - power : power - '0'), cell.Length);
        if (at < cell.Length || count is 0 or > 19 || exponent is < -22 or > 0)
            return TryRare(cell, mark, out value);
        value = (negative ? -(double)digits : digits) / PowersOfTen[-exponent];
        return true;
    }

    /// <summary>Any cell: also grouped thousands, the other decimal mark, typographic signs and a unit after the number.</summary>
    /// <param name="markIsSet">The rig file names the decimal mark, so the other mark before three digits is a group.</param>
    public static CellKind Read(string cell, byte mark, bool markIsSet, out double value, out string unit)
    {
        (value, unit) = (double.NaN, "");
        string text = Bare(cell).Trim();
        if (!text.Any(char.IsDigit) || text.Contains('#', StringComparison.Ordinal))
            return CellKind.Missing;

        int end = 0;
        while (end < text.Length
            && (char.IsAsciiDigit(text[end]) || ".,+-' ".Contains(text[end], StringComparison.Ordinal) || IsExponent(text, end)))
        {
            end++;
        }
        string number = text[..end].TrimEnd();
        number = number is ['+' or '-', ' ', ..] ? number[0] + number[1..].TrimStart() : number;
        unit = text[end..];
        char own = (char)mark, other = own == '.' ? ',' : '.';
        if (number.Contains(other, StringComparison.Ordinal) && number.LastIndexOf(other) > number.LastIndexOf(own))
        {
            bool grouped = !number.Contains(own, StringComparison.Ordinal) && IsGrouped(number, other);
            if (grouped && !markIsSet)
                return CellKind.Ambiguous;
            if (!grouped)
                (own, other) = (other, own);
        }
        int point = number.IndexOf(own, StringComparison.Ordinal);
        string whole = point < 0 ? number : number[..point];
        foreach (char group in (char[])[other, '\'', ' '])
        {
            if (IsGrouped(whole, group))
                number = whole.Replace(group.ToString(), "", StringComparison.Ordinal) + number[whole.Length..];
        }
        bool foreignMark = own == ',' && number.Contains('.', StringComparison.Ordinal);
        return !foreignMark && double.TryParse(number.Replace(own, '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            ? CellKind.Number : CellKind.Garbled;
    }

    /// <summary>Whether a cell starts as a number, a date or a time does.</summary>
    public static bool StartsWithDigit(string cell) => Bare(cell).TrimStart(' ', '+', '-', '.', ',') is [>= '0' and <= '9', ..];

    /// <summary>Whether a cell says that there was no reading, rather than a bad one.</summary>
    public static bool IsBlank(string cell) => cell is "" or "-" or "NA" or "null" or "None"
        || cell.Equals("NaN", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the text is like 1,234 or 12,345,678 with this group mark.</summary>
    public static bool IsGrouped(string text, char group) =>
        text.TrimStart('+', '-').Split(group) is [[>= '1' and <= '9', ..] and { Length: <= 3 } head, _, ..] groups
        && head.All(char.IsAsciiDigit) && groups.Skip(1).All(part => part.Length == 3 && part.All(char.IsAsciiDigit));

    /// <summary>A decimal fraction without what a program printed around it: [1.5, 2.5], np.float64(1.5) or ="1.5". Any other cell stays.</summary>
    private static string Bare(string cell)
    {
        string text = ColumnName.Plain(cell);
        ReadOnlySpan<char> inner = text.StartsWith("np.float", StringComparison.Ordinal) ? text.AsSpan(text.IndexOf('(', StringComparison.Ordinal) + 1) : text;
        inner = inner.TrimStart("[(='\" ").TrimEnd("])'\" ");
        return inner.Length < text.Length && inner.Contains('.') && !inner.ContainsAnyExceptInRange('+', '9') ? inner.ToString() : text;
    }

    private static bool IsExponent(string text, int at) =>
        text[at] is 'e' or 'E' && at > 0 && text.AsSpan(at + 1).TrimStart("+-") is [>= '0' and <= '9', ..];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryRare(ReadOnlySpan<byte> cell, byte mark, out double value)
    {
        value = 0;
        if (cell.Length > 64 || cell.TrimEnd((byte)' ') is not [.., >= (byte)'0' and <= (byte)'9'] || (mark == ',' && cell.Contains((byte)'.')))
            return false;
        Span<byte> pointed = stackalloc byte[cell.Length];
        cell.Replace(pointed, mark, (byte)'.');
        return double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
