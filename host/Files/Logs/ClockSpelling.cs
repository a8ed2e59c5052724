using System.Text;
using System.Text.RegularExpressions;

namespace BoilRig.Files.Logs;

/// <summary>Rewrites the rarer spellings of a time stamp as a date, a time with colons, AM or PM, and a zone, which <see cref="ClockTime"/> reads.</summary>
internal static partial class ClockSpelling
{
    /// <summary>The cell itself if it has none of them.</summary>
    public static string Usual(string cell)
    {
        // Most logs count seconds or have a usual clock, and need not wait for the patterns to be compiled.
        if (cell.Length < 6 || IsCount(cell) || IsUsual(cell))
            return cell;
        string text = ColumnName.Plain(cell).Trim('\'', '[', ']').Replace(" at ", " ", StringComparison.Ordinal);
        text = Packed().Replace(text, "$1-$2-$3 $4:$5:$6");
        text = Lettered().Replace(text, "$1:$2:$3");
        text = ColonAfterYear().Replace(text, "$1 ");
        text = DottedHalfDay().Replace(text, " $1M");
        text = HalfDayFirst().Replace(text, half => $"{half.Groups["clock"].Value} {(half.Groups["am"].Success ? "AM" : "PM")}");
        text = NamedOffset().Replace(text, "$1");
        return DateLast().Replace(text, "$2 $1");
    }

    // A packed date and time has 14 digits before any mark.
    private static bool IsCount(string cell) => !cell.AsSpan().ContainsAnyExceptInRange('+', '9')
        && (cell.Length < 14 || cell.AsSpan(0, 14).ContainsAny('.', ','));

    private static bool IsUsual(string cell) => Ascii.IsValid(cell) && ClockTime.TryParse(Encoding.ASCII.GetBytes(cell), out _)
        && cell[0] is not ('\'' or '[') && !cell.Contains(" at ", StringComparison.Ordinal);

    // 20240314_234550, 2024-03-14-23-45-50 and 2024:03:14 23:45:50.
    [GeneratedRegex(@"^(20[0-9]{2})[-_:]?([01][0-9])[-_:]?([0-3][0-9])[-_T ]?([0-2][0-9])[-_:]?([0-5][0-9])[-_:]?([0-6][0-9])(?![0-9])")]
    private static partial Regex Packed();

    // 23h45m50s.
    [GeneratedRegex(@"([0-9]+) ?h ?([0-9]+) ?m(?:in)? ?([0-9.,]+) ?s$")]
    private static partial Regex Lettered();

    // 14/Mar/2024:23:45:50.
    [GeneratedRegex(@"([-/]20[0-9]{2}):")]
    private static partial Regex ColonAfterYear();

    // 11:45:50 p. m.
    [GeneratedRegex(@" ?([apAP])\. ?[mM]\.?")]
    private static partial Regex DottedHalfDay();

    // As Korean, Chinese and Japanese put it, before the time.
    [GeneratedRegex(@"(?:(?<am>오전|上午|午前)|오후|下午|午後) ?(?<clock>[0-9:.]+)")]
    private static partial Regex HalfDayFirst();

    // GMT+0100 (Central European Time).
    [GeneratedRegex(@"(?:GMT|UTC)([-+][0-9:]{2,5})(?: \(.*\))?$")]
    private static partial Regex NamedOffset();

    // 23:45:50 14/03/2024.
    [GeneratedRegex(@"^([0-9]{1,2}:[0-9]{1,2}:[0-9.]+(?: ?[AaPp][Mm])?)[ ,_-]+([0-9]{1,4}[-/.]\w{1,3}[-/.][0-9]{1,4})$")]
    private static partial Regex DateLast();
}
