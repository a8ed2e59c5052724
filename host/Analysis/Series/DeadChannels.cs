using System.Runtime.CompilerServices;
using BoilRig.Analysis.Findings;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.Analysis.Series;

/// <summary>
/// Takes out of a log what a dead channel wrote. Loggers repeat the last value of an open thermocouple, or write a code that looks like a
/// temperature: 0, −127, 1372. A meter that is not connected reads no power. Each is known by what the block's other readings do.
/// </summary>
internal static class DeadChannels
{
    // One value for this many bins and this long is no chance, if another depth meanwhile moves by this much and by so many of the logger's least steps.
    private const int FewestBins = 10;
    private const double ShortestS = 20, MovedK = 2, MovedSteps = 25;

    // Or if it zigzagged over this many bins before, and then stands for as many.
    private const int NoisyBins = 20;

    // Or if it came in a leap of this much, of which no other thermocouple of the block shows this share.
    private const double LeapK = 20, FollowedShare = 0.02;

    // A block that has warmed by this much was heated, and a working meter shows more than this share of the heat that it gives off.
    private const double WarmedK = 10, MeteredShare = 0.05;

    /// <returns>A warning for each stretch that is now missing.</returns>
    public static List<Finding> Remove(Timeline timeline, IReadOnlyList<HeaterModel> models)
    {
        List<Finding> findings = [];
        IReadOnlyList<Thermocouple> sensors = timeline.Rig.Thermocouples;
        for (int channel = 0; channel < sensors.Count; channel++)
        {
            bool inBlock = sensors[channel].Role == ThermocoupleRole.Block;
            HeaterModel model = models.FirstOrDefault(one => one.Heater == timeline.Rig.HeaterIndex(sensors[channel].Heater)) ?? models[0];
            int[] others = [.. model.Levels.SelectMany(level => level).Where(other => other != channel)];

            // A thermocouple is rightly still until the heat has reached it.
            double deepestM = model.DepthM(model.Levels[^1][0], model.NoErrors);
            double crossingS = deepestM * deepestM * model.Rig.NominalVolumeCapacity() / model.Rig.NominalConductivity();
            bool LagsBehind(Stretch still) => inBlock && timeline.DurationS(still) > ShortestS + crossingS
                && (Moved(timeline, still, others) || LostItsNoise(timeline, channel, still));
            foreach (Stretch still in Unchanging(timeline, channel).Where(still => Leapt(timeline, channel, still, others) || LagsBehind(still)))
            {
                string span = $"from {Words.Seconds(timeline.StartsS[still.First])} to {Words.Seconds(timeline.EndsS[still.Last])}";
                findings.Add(new(FindingCodes.DeadChannel, Severity.Warning,
                    Invariant($"{sensors[channel].Name} reads exactly {timeline.Means[channel][still.First]:0.###} °C {span}, ")
                    + "which its own and the block's other readings rule out. It is taken as missing there. Check its wires."));
                timeline.Means[channel].AsSpan(still.First, still.Count).Fill(double.NaN);
            }
        }
        findings.AddRange(models.Select(model => RemoveMeter(timeline, model)).OfType<Finding>());
        return findings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Stretch> Unchanging(Timeline timeline, int channel)
    {
        (List<Stretch> found, double[] values) = ([], timeline.Means[channel]);
        for (int first = 0, next = 1; next <= timeline.Count; next++)
        {
            if (next < timeline.Count && Math.Abs(values[next] - values[first]) < 1e-9)
                continue;
            if (next - first >= FewestBins)
                found.Add(new(first, next - 1));
            first = next;
        }
        return found;
    }

    private static bool Moved(Timeline timeline, Stretch still, int[] others) => Array.Exists(others, other =>
    {
        // Without its extremes, which may be bad readings of its own.
        ReadOnlySpan<double> values = timeline.Means[other].AsSpan(still.First, still.Count);
        return Numbers.Quantile(values, 0.9) - Numbers.Quantile(values, 0.1) > Math.Max(MovedK, MovedSteps * timeline.Resolution[other]);
    });

    /// <summary>As when a logger has lost its converter and repeats its last scan. A reading that settles without noise does not zigzag first.</summary>
    private static bool LostItsNoise(Timeline timeline, int channel, Stretch still)
    {
        (double[] values, int turns) = (timeline.Means[channel], 0);
        if (still.First <= NoisyBins || still.Count < NoisyBins)
            return false;
        for (int i = still.First - NoisyBins; i < still.First; i++)
        {
            // A steady reading may flicker by the logger's least step, and then stop.
            (double before, double after) = (values[i] - values[i - 1], values[i + 1] - values[i]);
            turns += before * after < 0 && Math.Abs(after) > 1.5 * timeline.Resolution[channel] ? 1 : 0;
        }
        return turns >= NoisyBins / 4;
    }

    private static bool Leapt(Timeline timeline, int channel, Stretch still, int[] others)
    {
        double Leap(int column) => still.First == 0 ? 0 : Math.Abs(timeline.Means[column][still.First] - timeline.Means[column][still.First - 1]);
        return Leap(channel) > LeapK && others.Length > 0 && !Array.Exists(others, other => Leap(other) > FollowedShare * Leap(channel));
    }

    /// <summary>Only a gradient can show that the meter is wrong, and do without it.</summary>
    private static Finding? RemoveMeter(Timeline timeline, HeaterModel model)
    {
        if (model.Method == FluxMethod.Power || !model.Surroundings.MeasuresPower)
            return null;
        (double[] top, double[] deepest) = (timeline.LevelC(model.Levels[0]), timeline.LevelC(model.Levels[^1]));
        Readings readings = timeline.NewReadings();
        (double coldestC, double hottestC, double mostW, int steepest) = (double.NaN, double.NaN, double.NaN, -1);
        for (int bin = 0; bin < timeline.Count; bin++)
        {
            timeline.Copy(bin, readings);
            mostW = double.MaxNumber(mostW, model.Surroundings.PowerW(readings, model.NoErrors));
            (coldestC, hottestC) = (double.MinNumber(coldestC, deepest[bin]), double.MaxNumber(hottestC, deepest[bin]));
            bool warming = deepest[bin] == hottestC && hottestC > coldestC + WarmedK;
            if (warming && deepest[bin] - top[bin] > (steepest < 0 ? MovedK : deepest[steepest] - top[steepest]))
                steepest = bin;
        }
        if (steepest < 0)
            return null;
        timeline.Copy(steepest, readings);
        double givenW = model.Evaluate(readings)[Output.Flux] * model.Rig.Surface.AreaMm2 * 1e-6;
        if (!(mostW < MeteredShare * givenW))
            return null;
        foreach (InputKind kind in (InputKind[])[InputKind.Voltage, InputKind.Current, InputKind.Power])
        {
            if (model.Rig.InputIndex(kind, model.Heater) is >= 0 and var input)
                Array.Fill(timeline.Means[timeline.InputColumn(input)], double.NaN);
        }
        return new(FindingCodes.DeadChannel, Severity.Warning,
            Invariant($"The power never reads more than {mostW:0.###} W, yet the block warms up and gives off {givenW:0.#} W. ")
            + "It is taken as missing. Check the meter, its sign and its input's unit, and the surface's area.");
    }
}
