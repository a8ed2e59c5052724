using BoilRig.Files.Rigs;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Tests.Logs;

/// <summary>Logs whose cells could pass for good temperatures in the wrong place or unit.</summary>
public class MisreadingTests
{
    [Fact]
    public void A_row_that_lost_a_cell_is_left_out_if_its_readings_moved_up()
    {
        ReadLog log = ReadLog.OfText(Log("top,deep,room", i => i is 1 or 70 ? "120.3,22.5" : i == 80 ? "110.1,120.3" : "110.1,120.3,22.5"));

        Assert.Equal(Enumerable.Repeat(110.1, 98), log.Column(1));
        Assert.Matches("moved to other columns, so left out: 2 lines, the first being 3.\n.*as it stands: line 82", log.Notes);
    }

    [Fact]
    public void Millivolts_are_not_taken_for_degrees()
    {
        Assert.Contains("reads like a voltage", ReadLog.Refusal(Log("top (mV),deep (mV)", _ => "4.51,4.93")).Cause);
        Assert.Equal(4.51, ReadLog.OfText(Log("top (mV),deep (mV)", _ => "4.51,4.93"), "temperature_unit = \"C\"").Rows[0][1]);
        Assert.Equal(110.1, ReadLog.OfText(Log("top (mV),deep (mV)", _ => "110.1,120.3")).Rows[0][1]);
    }

    [Fact]
    public void Thousandths_of_a_degree_are_refused() =>
        Assert.Contains("divide", ReadLog.Refusal(Log("top,deep", i => Invariant($"{110_062 + i},120312"))).Cause);

    [Theory]
    [InlineData("[110.1, -20.3]")]
    [InlineData("np.float64(110.1),np.float64(-20.3)")]
    [InlineData("=\"110.1\",=\"-20.3\"")]
    public void What_a_program_printed_around_a_number_is_passed_over(string cells)
    {
        Assert.Equal([99, 110.1, -20.3], ReadLog.OfText(Log("top,deep", _ => cells)).Rows[^1]);
        Assert.Contains("name = \"top\"", Draft(Log("top,deep", _ => cells)));
    }

    [Fact]
    public void A_table_with_its_channels_in_rows_is_refused_as_that()
    {
        string Row(string name, int first) => $"{name},{string.Join(',', Enumerable.Range(first, 30))}\n";
        string text = Row("time", 0) + Row("top", 110) + Row("deep", 120);

        Assert.Contains("Transpose", ReadLog.Refusal(text).Cause);
        Assert.Contains("Transpose", Assert.Throws<InputException>(() => Draft(text)).Cause);
    }

    [Fact]
    public void The_draft_finds_a_clock_in_three_columns_without_names()
    {
        string draft = Draft(string.Concat(Enumerable.Range(50, 100).Select(i => Invariant($"14.000\t{7 + (i / 60)}.000\t{i % 60}.010\t110.1\t120.3\n"))));

        Assert.Contains("time = \"column 1:column 2:column 3\"\n", draft);
        Assert.DoesNotContain("name = \"column 3\"", draft);
        Assert.DoesNotContain("cannot be read", draft);
    }

    private static string Draft(string text)
    {
        using Scratch scratch = new();
        File.WriteAllText(scratch.PathOf("log.csv"), text);
        return RigDraft.FromLog(scratch.PathOf("log.csv"));
    }

    private static string Log(string headings, Func<int, string> cells) =>
        $"time,{headings}\n" + string.Concat(Enumerable.Range(0, 100).Select(i => Invariant($"{i},{cells(i)}\n")));
}
