using System.Globalization;
using System.Text;
using System.Text.Json;
using BoilRig.Core.Json;
using BoilRig.Core.Sensing;
using BoilRig.Core.Steady;
using BoilRig.Core.Storage;
using CsCheck;

namespace BoilRig.Core.Tests;

/// <summary>The integer code, held against floating point and against the desktop's JSON.</summary>
public class ArithmeticTests
{
    [Fact]
    public void Root_rounds_down() => Gen.Long[0, 4_000_000_000_000_000_000].Select(Gen.Int[0, 60], (value, shift) => value >> shift).Check(500, value =>
    {
        long root = Whole.Root(value);
        Assert.True(root * root <= value && (root + 1) * (root + 1) > value);
    });

    [Fact]
    public void The_checksum_has_the_standard_check_value() => Assert.Equal("cbf43926", Checksum.Text(Checksum.Of("123456789"u8.ToArray())));

    [Fact]
    public void Joined_tallies_give_the_mean_and_deviation_of_all_values() =>
        Gen.Int[-200_000, 1_800_000].Array[2, 60].Select(Gen.Int[0, 60]).Check(500, sample =>
        {
            var (values, cut) = sample;
            Tally first = new(1), second = new(1);
            foreach (var (i, value) in values.Index())
                (i < cut ? first : second).Add(0, value);
            first.Append(second);
            double mean = values.Average();
            Assert.Equal(mean, first.Mean(0), 0.5001);
            Assert.Equal(Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2)) / (values.Length - 1)), first.Deviation(0), 1.01);
        });

    [Fact]
    public void The_gradient_is_least_squares_over_the_means_of_each_depth()
    {
        // Level means 101, 104, 105 and 110 at 0, 1, 2 and 3 mm: the slope is 2.8 K/mm.
        int[] depths = [2000, 2000, 3000, 4000, 5000], values = [100_000, 102_000, 104_000, 105_000, 110_000];
        Channel[] channels = [.. values.Select((_, i) => new Channel(i, Role.Block, 0, 0, Whole.Missing))];
        foreach (Channel channel in channels)
            channel.Accept(values[channel.Index]);
        Zone zone = new(0, channels, depths, null, null, Whole.Missing);
        zone.Update();
        Assert.Equal(8400, zone.Drop, 5.0);
        Assert.Equal((101_000, 110_000), (zone.Top, zone.Deep));
    }

    [Fact]
    public void Noise_is_measured_on_a_ramp()
    {
        Random random = new(1);
        Channel channel = new(0, Role.Block, 0, 0, Whole.Missing);
        for (int i = 0; i < 1000; i++)
            channel.Accept((400 * i) + (int)Seeded.Normal(random, 100));
        Assert.InRange(channel.Noise.Sigma, 82, 118);
    }

    [Fact]
    public void Numbers_are_written_and_read_exactly() => Gen.Int[-int.MaxValue, int.MaxValue].Select(Gen.Int[0, 30], Gen.Int[2, 4]).Check(2000, sample =>
    {
        var (value, decimals) = (sample.Item1 >> sample.Item2, sample.Item3 == 2 ? 0 : sample.Item3);
        byte[] text = new JsonWriter().Begin(new("""{"x":[#]}""")).Numbers([value, Whole.Missing], 0, 2, 1, decimals).End();
        JsonElement array = JsonSerializer.Deserialize<JsonElement>(text).GetProperty("x");
        Assert.Equal(value / (decimal)Math.Pow(10, decimals), array[0].GetDecimal());
        Assert.Equal(JsonValueKind.Null, array[1].ValueKind);
        JsonObject json = JsonObject.Parse(text)!;
        Assert.Equal(value, json.Number(json.FirstItem(json.Find("x")), decimals));
    });

    [Fact]
    public void A_form_says_each_value_in_full_whatever_it_said_before()
    {
        // Values lie close together, around the places where a digit or the sign comes or goes.
        int[] edges = [0, 1000, -1000, 10_000, -10_000, 100_000, 1_000_000, int.MaxValue - 1100, 1100 - int.MaxValue];
        long[] times = [1000, int.MaxValue, 9_999_999_999];
        Gen<int> value = Gen.Select(
            Gen.Int[0, edges.Length - 1], Gen.Int[-1100, 1100], Gen.Int[0, 11], (edge, by, bits) => bits == 11 ? Whole.Missing : edges[edge] + (by >> bits));
        Gen<long> time = Gen.Select(Gen.Int[0, 2], Gen.Int[-1000, 1000], (edge, by) => times[edge] + by);
        Gen.Select(time, value.Array[3]).Array[200].Check(50, messages =>
        {
            static string Spell(int value, int decimals) =>
                value == Whole.Missing ? "null" : (value / (decimal)Math.Pow(10, decimals)).ToString("F" + decimals, CultureInfo.InvariantCulture);
            Form form = new("""{"a":#0,"t":#0,"b":[#3,#4]}""");
            foreach (var (timeMs, values) in messages)
            {
                (form.Values[0], form.Values[2], form.Values[3]) = (values[0], values[1], values[2]);
                form.Set(1, timeMs);
                string expected = $$"""{"a":{{Spell(values[0], 0)}},"t":{{timeMs}},"b":[{{Spell(values[1], 3)}},{{Spell(values[2], 4)}}]}""";
                Assert.Equal(expected, Encoding.UTF8.GetString(form.Write()));
            }
        });
    }

    [Fact]
    public void Damaged_text_is_accepted_only_if_it_is_still_json()
    {
        const string Whole = """{"v":1, "cmd":"po\"wer","W":-12.50e+1,"list":[true,false,null,{"a":[0]}]}""";
        Gen.Select(Gen.Int[0, Whole.Length - 1], Gen.Int[0, 3], Gen.Char["{}[]\",:.-0e \\tx\n"].Array[0, 2]).Check(3000, damage =>
        {
            string text = Whole.Remove(damage.Item1, Math.Min(damage.Item2, Whole.Length - damage.Item1)).Insert(damage.Item1, new(damage.Item3));
            Assert.Equal(IsObject(text), JsonObject.Parse(Encoding.UTF8.GetBytes(text)) is not null);
        });
    }

    [Theory]
    [InlineData("""{"cmd":"hold","cmd":"step"}""")]
    [InlineData("""{"a":[[[[[[[[1]]]]]]]]}""")]
    [InlineData("")]
    public void Ambiguous_or_deep_text_is_refused(string text) => Assert.Null(JsonObject.Parse(Encoding.UTF8.GetBytes(text)));

    private static bool IsObject(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonElement>(text).ValueKind == JsonValueKind.Object;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
