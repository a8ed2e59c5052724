using System.Text.Json.Nodes;
using BoilRig.App.Provisioning;
using BoilRig.Files.Rigs;

namespace BoilRig.App.Tests;

public sealed class BoardFitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Measured on the interpreter: the least heap in which the rig took its settings and heated, and millions of instructions a tick.</summary>
    [Theory]
    [InlineData("student", 0, 79_000, 0.343)]
    [InlineData("student", 12, 89_500, 0.499)]
    [InlineData("chow-array", 0, 109_000, 0.77)]
    public void The_estimate_agrees_with_the_interpreter(string name, int monitors, int least, double millions)
    {
        BoardFit fit = BoardFit.Of(RigFile.Load(monitors == 0 ? name : Student(monitors)));

        Assert.InRange(fit.HeapBytes - least, -1024, 1024);
        Assert.InRange(fit.Load / (millions * 33 / 50), 0.95, 1.05);
    }

    [Theory]
    [InlineData("student", true, "fits an ESP32")]
    [InlineData("chow-array", false, "only some ESP32-WROOMs have")]
    public async Task Check_says_whether_a_rig_fits_and_what_to_use_if_not(string name, bool fits, string words)
    {
        string text = await CheckAsync(name);

        Assert.Contains(words, text, StringComparison.Ordinal);
        Assert.Equal(!fits, text.Contains("STM32F769I-DISCO or a Raspberry Pi", StringComparison.Ordinal));
        Assert.Equal(fits, (bool)JsonNode.Parse(await CheckAsync(name, "--json"))!["board"]!["fits_esp32"]!);
    }

    private static async Task<string> CheckAsync(params string[] args)
    {
        StringWriter output = new();
        Assert.Equal(Cli.Done, await Cli.RunAsync(["check", .. args], output, TextWriter.Null));
        return output.ToString();
    }

    private string Student(int monitors)
    {
        string added = string.Concat(Enumerable.Range(0, monitors).Select(i => $$"""{ name = "monitor-{{i}}", type = "K", role = "monitor" },"""));
        string text = File.ReadAllText(Repository.PathOf("hardware/rigs/student.toml"));
        return scratch.Write("rig.toml", text.Replace("thermocouple = [", "thermocouple = [" + added, StringComparison.Ordinal));
    }
}
