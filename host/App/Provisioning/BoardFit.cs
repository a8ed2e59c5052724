using System.Text.Json.Nodes;
using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.App.Provisioning;

/// <summary>
/// An estimate of what a rig asks of an ESP32-WROOM, the only board that it can outgrow. The coefficients are fitted to the whole
/// program on the real interpreter, as docs/performance.md describes.
/// </summary>
/// <param name="HeapBytes">The least heap in which the rig takes its settings and runs.</param>
/// <param name="Load">The share of the processor while heating.</param>
/// <param name="PointsAlone">How many points the smallest heap holds with neither a host nor a FRAM.</param>
/// <param name="PointsInFram">The same with a FRAM, on any board.</param>
internal sealed record BoardFit(int HeapBytes, double Load, int PointsAlone, int PointsInFram)
{
    /// <summary>The range of published figures for the heap of a WROOM.</summary>
    public const int SmallestHeap = 92_160, LargestHeap = 110_592;

    private const int ProgramBytes = 60_450, ChannelBytes = 620, InputBytes = 450, HeaterBytes = 2020, WorkingBytes = 7168, CollectorBytes = 4096;

    // Millions of instructions: for a tick, and for a sample and each of its parts.
    private const double TickCost = 0.1, SampleCost = 0.453, ChannelCost = 0.052, InputCost = 0.073, HeaterCost = 0.092;
    private const double SecondsPerMillion = 0.033, MostLoad = 0.7;

    /// <summary>The events of a usual run, and those for which the device keeps room.</summary>
    private const int Events = 24, EventWords = 6;

    private const string Larger = "Use the STM32F769I-DISCO or a Raspberry Pi";

    public bool Fits => HeapBytes <= SmallestHeap && Load <= MostLoad;

    /// <summary>What stands against an ESP32, and what to do; null if nothing does.</summary>
    public string? Warning => this switch
    {
        { HeapBytes: > LargestHeap } =>
            Invariant($"This rig needs about {HeapBytes / 1024} KB of memory, and an ESP32-WROOM has 90 to 108. {Larger}, or fewer heaters and inputs."),
        { Load: > MostLoad } =>
            Invariant($"This rig would take about {100 * Load:0} % of an ESP32's processor, and may miss samples. {Larger}, or device.sample_ms = 200."),
        { HeapBytes: > SmallestHeap } =>
            Invariant($"This rig needs about {HeapBytes / 1024} KB of memory, which only some ESP32-WROOMs have (90 to 108). ")
            + $"If yours refuses the settings, it has too little. {Larger} then.",
        _ => null,
    };

    /// <param name="rig">One that can run.</param>
    public static BoardFit Of(Rig rig)
    {
        byte[] settings = DeviceSettings.ToJson(rig);
        int channels = rig.Thermocouples.Count, inputs = rig.Inputs.Count, heaters = rig.Heaters.Count;
        int sampleWords = 2 + channels + inputs + heaters, pointWords = EventWords + (3 * (channels + inputs)) + heaters;
        int leastJournalWords = (4 * pointWords) + (32 * EventWords), sampleBytes = (6 * ((32 * sampleWords) + 40)) + (4 * Math.Max(160, 4 * sampleWords));
        int heap = ProgramBytes + (ChannelBytes * channels) + (InputBytes * inputs) + (HeaterBytes * heaters)
            + settings.Length + (4 * leastJournalWords) + sampleBytes + WorkingBytes;

        JsonNode keys = JsonNode.Parse(settings)!;
        int spareWords = Math.Max(0, SmallestHeap - heap - CollectorBytes) / 4;
        int journalWords = Math.Min((int)keys["journal_words"]! + (40 * EventWords), leastJournalWords + spareWords);
        double perSample = SampleCost + (ChannelCost * channels) + (InputCost * inputs) + (HeaterCost * heaters);
        double millionsPerSecond = (20 * TickCost) + (perSample * 1000 / (int)keys["sample_ms"]!);
        int framSlots = (Core.Capacity.FramBytes - 64 - (48 * 4 * (sampleWords + 2))) / (4 * (pointWords + 2));
        return new(heap, millionsPerSecond * SecondsPerMillion, (journalWords - (Events * EventWords)) / pointWords, framSlots - 16);
    }

    /// <summary>Rows for a table of <c>check</c>.</summary>
    public IEnumerable<string[]> Describe(int steps)
    {
        yield return ["Board", Warning ?? Invariant($"fits an ESP32: about {HeapBytes / 1024} of its 90 KB or more, and {100 * Load:0} % of its processor")];
        if (HeapBytes <= LargestHeap && PointsAlone < steps)
            yield return ["", Invariant($"with no host it may end the run after {PointsAlone} points; a FRAM holds {PointsInFram}")];
    }

    public JsonObject ToJson() => new()
    {
        ["fits_esp32"] = Fits,
        ["heap_B"] = HeapBytes,
        ["esp32_load"] = Math.Round(Load, 2),
        ["esp32_points_alone"] = PointsAlone,
        ["fram_points"] = PointsInFram,
    };
}
