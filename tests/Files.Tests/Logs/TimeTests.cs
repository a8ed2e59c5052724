using System.Globalization;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Files.Tests.Logs;

public class TimeTests
{
    private static readonly DateTime Start = new(2025, 3, 14, 9, 55, 40);

    [Theory]
    [InlineData("time", "0", "log.interval_s")]
    [InlineData("time", "03/14/2025", "log.interval_s")]
    [InlineData("time", "03/14/2025 09:55", "log.interval_s")]
    [InlineData("remark", "ok", "log.interval_s")]
    public void A_log_without_running_times_is_read_only_at_a_given_interval(string heading, string cell, string key)
    {
        string text = Log(heading, 40, _ => cell);

        Assert.Contains(key, ReadLog.Refusal(text).Cause);
        ReadLog log = ReadLog.OfText(text, "interval_s = 0.5");
        Assert.Equal(Enumerable.Range(0, 40).Select(i => i / 2.0), log.Column(0));
        Assert.Equal("", log.Notes);
    }

    [Fact]
    public void A_clock_that_stops_in_the_middle_is_refused_there()
    {
        InputException refusal = ReadLog.Refusal(Log("time", 600, i => Invariant($"{Math.Min(i, 400)}")));

        Assert.Contains("stands still", refusal.Cause);
        Assert.InRange(refusal.Line!.Value, 402, 460);
    }

    [Theory]
    [InlineData("MM/dd/yyyy HH:mm", 1)]
    [InlineData("HH:mm:ss", 0.2)]
    public void Rows_that_share_a_time_are_spaced_evenly_with_a_note(string format, double intervalS)
    {
        ReadLog log = ReadLog.OfText(Log("time", 403, i =>
            Start.AddSeconds((i + 2) * intervalS).ToString(format, CultureInfo.InvariantCulture)));

        Assert.Equal(Enumerable.Range(0, 403).Select(i => i * intervalS), log.Column(0), (expected, actual) =>
            Math.Abs(expected - actual) < 1e-5);
        Assert.Contains("log.interval_s", log.Notes);
    }

    [Fact]
    public void An_interval_that_the_logs_own_times_contradict_is_reported() =>
        Assert.Contains("2 s apart, but log.interval_s = 1",
            ReadLog.OfText(Log("time", 100, i => Invariant($"{2 * i}")), "interval_s = 1").Notes);

    [Fact]
    public void A_clock_without_colons_is_not_taken_for_seconds() =>
        Assert.Contains("without colons", ReadLog.Refusal(Log("time", 300, i => Invariant($"{Start.AddSeconds(i):HHmmss}"))).Cause);

    [Fact]
    public void Milliseconds_that_do_not_say_so_are_refused()
    {
        string text = Log("time", 10, i => Invariant($"{1873 + (250 * i)}"));

        Assert.Contains("log.time_unit", ReadLog.Refusal(text).Cause);
        Assert.Equal(2.25, ReadLog.OfText(text, "time_unit = \"milliseconds\"").Rows[^1][0]);
    }

    [Theory]
    [InlineData("time", 20, 5000)]
    [InlineData("time", 1 / 60.0, 5000)]
    [InlineData("time", 0.1, 300)]
    [InlineData("time (ms)", 1, 900)]
    [InlineData("time (s)", 1000, 100)]
    public void A_time_that_is_implausible_for_its_unit_is_reported_until_the_unit_is_set(string heading, double step, int rows)
    {
        string text = Log(heading, rows, i => Invariant($"{i * step:F4}"));

        Assert.Contains("log.time_unit", ReadLog.OfText(text).Notes);
        Assert.Equal("",
            ReadLog.OfText(text, $"time_unit = \"{(heading.Contains("ms", StringComparison.Ordinal) ? "milliseconds" : "seconds")}\"").Notes);
    }

    [Fact]
    public void A_spreadsheets_days_are_reported_even_where_the_rig_file_says_seconds() =>
        Assert.Contains("in days",
            ReadLog.OfText(Log("time", 9, i => Invariant($"{45365.5 + (i / 86400.0)}")), "time_unit = \"seconds\"").Notes);

    [Theory]
    [InlineData("T_s", false)]
    [InlineData("T s", false)]
    [InlineData("t_s", true)]
    [InlineData("T (s)", true)]
    [InlineData("t", true)]
    [InlineData("Run time [s]", true)]
    public void A_surface_temperature_is_no_time(string heading, bool isTime)
    {
        string text = Log(heading, 4, i => Invariant($"{110 + i}"));

        if (isTime)
            Assert.Equal([0, 1, 2, 3], ReadLog.OfText(text).Column(0));
        else
            Assert.Contains("log.rows", ReadLog.Refusal(text).Cause);
    }

    [Fact]
    public void A_false_start_is_left_out_with_its_lines()
    {
        ReadLog log = ReadLog.OfText(Log("time", 490, i => Invariant($"{(i < 90 ? i : i - 90)}")));

        Assert.Equal((400, Top(90)), (log.Rows.Count, log.Rows[0][1]));
        Assert.Matches("false start.*90 lines, the first being 2", log.Notes);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(100)]
    public void Of_two_runs_in_one_log_the_rig_file_chooses(int rows)
    {
        string text = Log("time", 2 * rows, i => Invariant($"{i % rows}"));
        InputException refusal = ReadLog.Refusal(text);

        Assert.Equal(rows + 2, refusal.Line);
        Assert.Contains("log.part", refusal.Cause);
        Assert.Equal(Enumerable.Range(0, rows).Select(Top), ReadLog.OfText(text, "part = 1").Column(1));
        Assert.Equal(Enumerable.Range(rows, rows).Select(Top), ReadLog.OfText(text, "part = 2").Column(1));
        Assert.Contains("only 2", ReadLog.Refusal(text, "part = 3").Cause);
        Assert.Equal(Enumerable.Range(0, 2 * rows).Select(i => (double)i), ReadLog.OfText(text, "join = true").Column(0));
    }

    [Fact]
    public void One_row_out_of_order_is_left_out()
    {
        ReadLog log = ReadLog.OfText(Log("time", 200, i => Invariant($"{(i == 150 ? 5 : i)}")));

        Assert.Equal((199, "Out of time order, so left out: line 152."), (log.Rows.Count, log.Notes));
    }

    [Theory]
    [InlineData("HH:mm:ss", "")]
    [InlineData("hh:mm:ss", "")]
    [InlineData("yyyy-MM-dd HH:mm:ss", "")]
    [InlineData("yyyy-MM-dd HH:mm", "interval_s = 1")]
    public void A_log_with_its_newest_row_first_is_read_from_its_end(string format, string settings)
    {
        // Over midnight and one o'clock, and longer than one block of the file that the rows wait in.
        const int Rows = 9000;
        DateTime start = new(2025, 3, 14, 23, 30, 0);
        string[] lines = Log("time", Rows, i => start.AddSeconds(i).ToString(format, CultureInfo.InvariantCulture)).Split('\n');
        ReadLog log = ReadLog.OfText(string.Join('\n', [lines[0], .. Enumerable.Reverse(lines[1..^1]), ""]), settings);

        Assert.Equal(Enumerable.Range(0, Rows).Select(i => (double)i), log.Column(0));
        Assert.Equal(Enumerable.Range(0, Rows).Select(i => Top(i % 1000)), log.Column(1));
        Assert.Contains("from its last row to its first", log.Notes);
        Assert.Equal(format.EndsWith("dd HH:mm:ss", StringComparison.Ordinal) ? start : null, log.StartedAt?.DateTime);
    }

    [Fact]
    public void A_fault_in_such_a_log_has_its_own_line() =>
        Assert.Equal(32, ReadLog.Refusal(Log("time", 40, i => i == 30 ? "7x1" : Invariant($"{100 - i}"))).Line);

    [Theory]
    [InlineData("Hour,Minute,Second", "HH,mm,ss", "")]
    [InlineData("s,m,h", "ss,mm,HH", "")]
    [InlineData("Year,Month,Day,Hour,Minute,Second", "yyyy,M,d,H,m,s", "")]
    [InlineData("Date,Hr,Min,Sec", "yyyy-MM-dd,HH,mm,ss", "")]
    [InlineData("Minutes,Seconds", "mm,ss", "")]
    [InlineData("Day,Month,Year,Time", "dd,MM,yy,HH:mm:ss", "")]
    [InlineData("a,b,c", "HH,mm,ss", "time = \"column 1:column 2:column 3\"")]
    [InlineData("time", "yyyyMMddHHmmss", "")]
    [InlineData("time", "yyyyMMdd_HHmmss", "")]
    [InlineData("time", "yyyy-MM-dd-HH-mm-ss", "")]
    [InlineData("time", "yyyy:MM:dd HH:mm:ss", "")]
    [InlineData("time", "HH:mm:ss dd/MM/yyyy", "")]
    [InlineData("time", "dd/MMM/yyyy:HH:mm:ss", "")]
    [InlineData("time", "HH'h'mm'm'ss's'", "")]
    [InlineData("time", "[HH:mm:ss]", "")]
    [InlineData("time", "ddd MMM dd yyyy HH:mm:ss 'GMT+0100 (CET)'", "")]
    public void A_time_may_lie_in_several_columns_or_have_a_rare_spelling(string heading, string format, string settings)
    {
        DateTime start = new(2025, 3, 31, 23, 58, 30);
        ReadLog log = ReadLog.OfText(Log(heading, 200, i => start.AddSeconds(i).ToString(format, CultureInfo.InvariantCulture)), settings);

        Assert.Equal(Enumerable.Range(0, 200).Select(i => (double)i), log.Column(0));
        Assert.Equal(Enumerable.Range(0, 200).Select(Top), log.Column(1));
        Assert.Equal(("", format.Contains('y', StringComparison.Ordinal) ? start : (DateTime?)null), (log.Notes, log.StartedAt?.DateTime));
    }

    [Theory]
    [InlineData("2025-03-14 오전 11:59:59", "2025-03-14 오후 12:00:01", "2025-03-14 오후 1:00:00")]
    [InlineData("14/03/2025 11:59:59 a. m.", "14/03/2025 12:00:01 p. m.", "14/03/2025 1:00:00 p. m.")]
    public void Other_languages_halves_of_the_day_are_read(params string[] stamps) =>
        Assert.Equal([0, 2, 3601], ReadLog.OfText(Log("time", 3, i => stamps[i])).Column(0));

    [Fact]
    public void Minutes_and_seconds_that_each_hold_the_whole_time_are_no_parts() =>
        Assert.Contains("More than one column", ReadLog.Refusal(Log("minutes,seconds", 200, i => Invariant($"{i / 60.0:F3},{i}"))).Cause);

    [Fact]
    public void One_row_far_ahead_and_a_stretch_that_comes_twice_are_left_out()
    {
        Assert.Equal("Out of time order, so left out: line 152.", ReadLog.OfText(Log("time", 200, i => Invariant($"{(i == 150 ? 9000 : i)}"))).Notes);

        ReadLog log = ReadLog.OfText(Log("time", 200, i => Invariant($"{(i < 150 ? i : i - 10.5)}")));
        Assert.Equal((190, "Out of time order, so left out: 10 lines, the first being 152."), (log.Rows.Count, log.Notes));
        Assert.Equal(152, ReadLog.Refusal(Log("time", 200, i => Invariant($"{(i < 150 ? i : i - 50)}"))).Line);
    }

    [Fact]
    public void A_clock_that_is_set_leaves_no_gap_and_a_long_pause_is_reported()
    {
        string Stamp(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);
        ReadLog set = ReadLog.OfText(Log("time", 100, i => Stamp((i < 40 ? DateTime.UnixEpoch : Start).AddSeconds(i))));
        ReadLog paused = ReadLog.OfText(Log("time", 100, i => Stamp(Start.AddSeconds(i < 40 ? i : i + 3600))));

        Assert.Equal((99, 3699), (set.Rows[^1][0], paused.Rows[^1][0]));
        Assert.Matches("clock is set.*line 42", set.Notes);
        Assert.Matches("summer time.*line 42", paused.Notes);
    }

    private static double Top(int row) => 110.125 + (row / 8.0);

    private static string Log(string heading, int rows, Func<int, string> time) =>
        $"{heading},top,deep\n" + string.Concat(Enumerable.Range(0, rows).Select(i => Invariant($"{time(i)},{Top(i % 1000)},120.3\n")));
}
