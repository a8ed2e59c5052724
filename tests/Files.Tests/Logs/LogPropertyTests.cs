using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BoilRig.Analysis.Rigs;
using BoilRig.Files.Logs;
using BoilRig.Physics;
using CsCheck;

namespace BoilRig.Files.Tests.Logs;

public class LogPropertyTests
{
    [Fact]
    public void A_number_is_the_double_that_the_runtime_would_read() =>
        Gen.Select(Gen.Double[-1e4, 1e4], Seeded.Pick("F0", "F1", "F3", "F6", "F11", "F13", "R", "E6", "0.000000000000000000e+00"),
            Seeded.Pick('.', ',')).Check(2500, drawn =>
        {
            var (number, format, mark) = drawn;
            string text = number.ToString(format, CultureInfo.InvariantCulture);
            double expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.True(TryNumber(text.Replace('.', mark), mark, out double value));
            Assert.Equal(expected, value, text.Count(char.IsDigit) > 15 ? Math.Abs(expected) * 2.3e-16 : 0);
        });

    [Fact]
    public void What_the_short_way_takes_for_a_number_the_runtime_does_too() =>
        Gen.String[Gen.Char["0123456789..--+eE ,:/\u00B0x"], 0, 9].Check(2500, text =>
        {
            if (TryNumber(text, '.', out double value))
                Assert.Equal(double.Parse(Regex.Replace(text, "^( *[-+]) +", "$1"), NumberStyles.Float, CultureInfo.InvariantCulture), value);
        });

    [Fact]
    public void A_clock_time_is_read_to_the_millisecond() =>
        Gen.Select(Gen.Int[0, 86_399_999], Seeded.Pick("HH:mm:ss.fff", "H:m:s,fff", "h:mm:ss.fff tt", "d/M/yyyy HH:mm:ss:fff"))
            .Check(2500, drawn =>
        {
            var (ms, format) = drawn;
            string text = new DateTime(2024, 3, 14).AddMilliseconds(ms).ToString(format, CultureInfo.InvariantCulture);
            Assert.True(ClockTime.TryParse(Encoding.UTF8.GetBytes(text), out ClockTime time));
            Assert.Equal(ms * TimeSpan.TicksPerMillisecond, time.Ticks);
        });

    [Fact]
    public void Cells_written_by_the_CSV_rules_come_back() =>
        Gen.Select(Gen.String[Gen.Char["ab1,;\"\n"], 0, 18].Array[2, 6].Array[1, 5], Seeded.Pick("\n", "\r\n", "\r")).Check(2000, drawn =>
        {
            var (table, end) = drawn;
            static string Quoted(string cell) =>
                cell.AsSpan().ContainsAny(",\"\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
            string text = string.Concat(table.Select(row => string.Join(',', row.Select(Quoted)) + end));
            using CellReader cells = new(new MemoryStream(Encoding.UTF8.GetBytes(text)), (byte)',', "log");
            List<string[]> rows = [];
            while (cells.Next())
                rows.Add(cells.Texts());
            Assert.Equal(table, rows);
        });

    [Fact]
    public void A_damaged_log_is_read_in_time_order_or_refused_by_name()
    {
        string[][] table =
            [["time", "top", "deep"], ["0", "110.1", "120.1"], ["1.5", "110.2", "120.2"], ["3", "110.3", "120.3"], ["4.5", "110.4", "120.4"]];
        byte[][] forms = [.. SavedForms.OfAnyTable.Values.Concat(SavedForms.OfTimeSeries.Values).Concat(LoggerForms.All.Values)
            .Select(save => save(table)).Where(form => form.Length < 100_000)];
        Rig rig = ReadLog.Rig();
        Gen<byte> bytes = Gen.OneOf(Gen.Byte, Gen.Char["0123456789,;:.-/\"\t\n\r #e("].Select(letter => (byte)letter));
        Gen.Select(Seeded.Pick(forms), Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 3], bytes.Array[0, 2]).Array[1, 4]).Check(1000, drawn =>
        {
            var (form, edits) = drawn;
            foreach (var (place, removed, added) in edits)
                form = [.. form.Take(place % form.Length), .. added, .. form.Skip((place % form.Length) + removed)];
            try
            {
                double[] times = ReadLog.Of(form, rig).Column(0);
                Assert.Equal(times.Where(double.IsFinite).Order(), times);
            }
            catch (InputException refusal)
            {
                Assert.EndsWith("log.csv", refusal.File);
            }
        });
    }

    private static bool TryNumber(string cell, char mark, out double value)
    {
        using CellReader cells = new(new MemoryStream(Encoding.UTF8.GetBytes($"{cell};77.7\n")), (byte)';', "log");
        Assert.True(cells.Next());
        double[]? read = new NumberCells([0], (byte)mark).Read(cells);
        value = read?[0] ?? double.NaN;
        return read is not null;
    }
}
