using System.Runtime.CompilerServices;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;
using BoilRig.Analysis.Steps;

namespace BoilRig.Analysis.Transients;

/// <summary>
/// What one surface did at every moment of a recording: the inverse problem of conduction, solved by the model of the steady points
/// with the heat that the block stores taken out. Moments are the timeline's bins that give a result.
/// </summary>
internal sealed class SurfaceHistory
{
    // Smoothing stops once the noise is below this share of the highest flux, and this many kelvins.
    private const double QuietShare = 0.002, QuietK = 0.03;

    // The heater is taken as off if it supplies less than this share of what leaves the surface.
    private const double HeatedShare = 0.3;

    private readonly Timeline timeline;
    private readonly int[] bins;
    private readonly double[]? storingW;

    public SurfaceHistory(Timeline timeline, HeaterModel steady)
    {
        // Without the whole block's heat capacity, a gradient knows a changing flux far better than the power does.
        bool byGradient = steady is { Method: FluxMethod.Power, Levels.Count: > 1 } && (steady.Rig.Block.LengthMm * steady.Rig.Block.BaseCapacityJK) is null;
        Model = byGradient ? new HeaterModel(steady.Rig, steady.Heater, FluxMethod.LeastSquares) : steady;
        this.timeline = timeline;
        FluxPerKelvin = Model.Rig.NominalConductivity() / (Model.DepthM(Model.Levels[^1][0], Model.NoErrors) - Model.DepthM(Model.Levels[0][0], Model.NoErrors));
        storingW = Model is { Method: FluxMethod.Power, KnowsStoredHeat: true } ? Storing() : null;

        double[][] solved = Solve(out bins);
        (TimesS, PowerW) = (AtMoments(timeline.TimesS), solved[Output.Power]);
        RawFluxWM2 = solved[Output.Flux];
        Smoother smoother = new(TimesS);
        Flux = smoother.Of(RawFluxWM2, QuietShare * Numbers.Quantile(RawFluxWM2, 0.99));
        Superheat = smoother.Of(solved[Output.Superheat], QuietK);

        // A reading that is rounded more coarsely than it scatters stays wrong for a whole stair, and no mean mends that.
        int top = Model.Levels[0][0];
        double roundingK = timeline.Noise[top] < timeline.Resolution[top] / 2 ? timeline.Resolution[top] / Math.Sqrt(12) : 0;
        Superheat.AtLeast(roundingK);
        Flux.AtLeast(Model.Method == FluxMethod.Power ? roundingK * PowerPerKelvin() : roundingK * Math.Sqrt(2) * FluxPerKelvin);
        SaturationC = solved[Output.Saturation];
        for (int i = 0; i < Count; i++)
            solved[Output.AboveLiquid][i] -= solved[Output.Superheat][i];
        SubcoolingK = smoother.Of(solved[Output.AboveLiquid], QuietK).Values;
        double[][] levelsC = [.. Model.Levels.Select(level => AtMoments(timeline.LevelC(level)))];
        levelsC = [.. Numbers.Fullest(levelsC).Select(level => levelsC[level])];
        LevelsC = [levelsC[0], levelsC[Math.Min(1, levelsC.Length - 1)], levelsC[^1]];
    }

    public HeaterModel Model { get; }

    public int Count => bins.Length;

    public double[] TimesS { get; }

    /// <summary>Before smoothing, for means over a stretch.</summary>
    public double[] RawFluxWM2 { get; }

    public double[] FluxWM2 => Flux.Values;

    public double[] SuperheatK => Superheat.Values;

    public double[] SaturationC { get; }

    /// <summary>Measured, or else the rig's.</summary>
    public double[] SubcoolingK { get; }

    /// <summary>0 while a device asks for none, whatever a slow meter says; NaN if it is not known.</summary>
    public double[] PowerW { get; }

    /// <summary>At the shallowest depth that is read throughout.</summary>
    public double[] TopC => LevelsC[0];

    /// <summary>At the second depth and at the deepest; the top's own, if there is only one.</summary>
    public double[] SecondC => LevelsC[1];

    public double[] DeepestC => LevelsC[2];

    /// <summary>Whether the flux is the power's, less what the whole block stores.</summary>
    public bool SolvesStoredHeat => storingW is not null;

    public double AreaM2 => Model.Rig.Surface.AreaMm2 * 1e-6;

    /// <summary>The flux that a kelvin between the top thermocouple and the deepest stands for.</summary>
    public double FluxPerKelvin { get; }

    private Smoothed Flux { get; }

    private Smoothed Superheat { get; }

    private double[][] LevelsC { get; }

    /// <summary>The first moment at or after a time, or else the last.</summary>
    public int At(double timeS) => Math.Min(Numbers.FirstAtLeast(TimesS, timeS), Count - 1);

    /// <summary>True too if the power is not known.</summary>
    public bool IsHeated(int moment) => !(PowerW[moment] <= Math.Max(0, HeatedShare * FluxWM2[moment] * AreaM2));

    /// <summary>What is wrong with the rig's numbers does this to one moment.</summary>
    public Propagation SystematicAt(int moment)
    {
        Readings readings = timeline.NewReadings() with { RatesKS = new double[timeline.InputColumn(0)] };
        Fill(bins[moment], ref readings);
        return new(Model, new Averages(readings, new double[readings.TemperaturesC.Length], new double[readings.Inputs.Length]));
    }

    public TransientPoint PointAt(int moment, Propagation systematic) => new(
        TimesS[moment],
        WithScatter(FluxWM2[moment], systematic[Output.Flux], Flux.Deviations[moment]).Widened(BetweenRowsWM2(moment)),
        WithScatter(SuperheatK[moment] + SaturationC[moment], systematic[Output.Wall], Superheat.Deviations[moment]),
        WithScatter(SuperheatK[moment], systematic[Output.Superheat], Superheat.Deviations[moment]));

    /// <summary>The means over a stretch of moments.</summary>
    public TransientPoint MeanOver(Stretch moments)
    {
        double Mean(double[] values) => Numbers.Mean(values.AsSpan(moments.First, moments.Count));
        int middle = (moments.First + moments.Last) / 2;
        Propagation systematic = SystematicAt(middle);
        double superheat = Mean(SuperheatK), deviation = Superheat.Deviations[middle];
        return new(
            Mean(TimesS),
            WithScatter(Mean(FluxWM2), systematic[Output.Flux], FluxDeviation(moments)),
            WithScatter(superheat + Mean(SaturationC), systematic[Output.Wall], deviation),
            WithScatter(superheat, systematic[Output.Superheat], deviation));
    }

    /// <summary>Of the mean flux over a stretch: no more than smoothing left, or than the moments' own noise averages to.</summary>
    public double FluxDeviation(Stretch moments) => double.MinNumber(
        Flux.Deviations[(moments.First + moments.Last) / 2],
        moments.Count < 8 ? double.NaN : Numbers.Noise(RawFluxWM2.AsSpan(moments.First, moments.Count)) / Math.Sqrt(moments.Count));

    /// <summary>The power that the block stored in a span, with its scatter. Null unless the flux is the power's and allows for that.</summary>
    public Estimate? StoredW(double startS, double endS)
    {
        if (storingW is null || Count == 0 || new Stretch(At(startS), At(endS)) is not { Count: > 2 } moments)
            return null;
        double sum = 0;
        for (int i = moments.First; i <= moments.Last; i++)
            sum += storingW[bins[i]] + ((RawFluxWM2[i] - FluxWM2[i]) * AreaM2);
        return new(sum / moments.Count, Propagation.Coverage * FluxDeviation(moments) * AreaM2);
    }

    /// <summary>A column of the timeline at the moments. It is the same array if they are all its bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] AtMoments(double[] column)
    {
        if (column.Length == Count)
            return column;
        double[] values = new double[Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = column[bins[i]];
        return values;
    }

    private static Estimate WithScatter(double value, Estimate systematic, double deviation) =>
        new Estimate(value, systematic.U95) { RandomU95 = systematic.RandomU95 }.Widened(Propagation.Coverage * deviation);

    /// <summary>
    /// A flux from stored heat is a mean from the row before to the row after, and so misses a bend of the curve by a sixth of its second
    /// difference. That is known only from the same rows, so it counts as one standard deviation.
    /// </summary>
    private double BetweenRowsWM2(int moment)
    {
        if (storingW is null || moment == 0 || moment == Count - 1)
            return 0;
        double before = TimesS[moment] - TimesS[moment - 1], after = TimesS[moment + 1] - TimesS[moment];
        double chord = double.Lerp(FluxWM2[moment - 1], FluxWM2[moment + 1], before / (before + after));
        return double.MaxNumber(0, Propagation.Coverage * Math.Abs(chord - FluxWM2[moment]) / 3);
    }

    /// <summary>What a kelvin at the top thermocouple does to a flux from the power: it drives heat to the base, or within a row into the metal.</summary>
    private double PowerPerKelvin() => Model.Rig.Block.LengthMm / 1000 is { } length
        ? Math.Min(Model.Rig.NominalConductivity() / length, StoredHeatCheck.CapacityJK(Model.Rig) / AreaM2 / Math.Max(1, timeline.PeriodS))
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Solve(out int[] solvedBins)
    {
        int[] wanted = [Output.Flux, Output.Superheat, Output.Saturation, Output.AboveLiquid, Output.Power];
        double[][] solved = new double[Output.Count][];
        foreach (int output in wanted)
            solved[output] = new double[timeline.Count];
        Readings readings = timeline.NewReadings() with { RatesKS = new double[timeline.InputColumn(0)] };
        (double[] results, List<int> kept) = (new double[Output.Count], new(timeline.Count));
        for (int bin = 0; bin < timeline.Count; bin++)
        {
            Fill(bin, ref readings);
            Model.Evaluate(readings, Model.NoErrors, results);
            if (Model.Problem is not null || !double.IsFinite(results[Output.Flux] + results[Output.AboveLiquid]))
                continue;
            if (Model.Heater < readings.CommandedW.Length && readings.CommandedW[Model.Heater] == 0)
                results[Output.Power] = 0;
            foreach (int output in wanted)
                solved[output][kept.Count] = results[output];
            kept.Add(bin);
        }
        foreach (int output in wanted)
            Array.Resize(ref solved[output], kept.Count);
        solvedBins = [.. kept];
        return solved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int bin, ref Readings readings)
    {
        timeline.Copy(bin, readings);
        int before = timeline.HasGapBefore(bin) ? bin : bin - 1, after = bin + 1 == timeline.Count || timeline.HasGapBefore(bin + 1) ? bin : bin + 1;
        for (int c = 0; c < readings.RatesKS!.Length; c++)
        {
            double[] celsius = timeline.Means[c];
            int from = double.IsNaN(celsius[before]) ? bin : before, to = double.IsNaN(celsius[after]) ? bin : after;
            readings.RatesKS[c] = from == to ? 0 : (celsius[to] - celsius[from]) / (timeline.TimesS[to] - timeline.TimesS[from]);
        }
        readings = readings with { StoringW = storingW?[bin] ?? 0 };
    }

    /// <summary>The power that the whole block is storing in each bin.</summary>
    private double[] Storing()
    {
        BlockBelow block = new(Model);
        Readings readings = timeline.NewReadings();
        double[] storing = new double[timeline.Count], results = new double[Output.Count], topC = timeline.LevelC(Model.Levels[0]);
        (int last, double lastW, double lastJoules, double lastS) = (-1, 0, 0, 0);
        for (int bin = 0; bin < timeline.Count; bin++)
        {
            timeline.Copy(bin, readings);
            Model.Evaluate(readings, Model.NoErrors, results);
            double watts = results[Output.Flux] * AreaM2, joules = 0, seconds = 0;
            if (double.IsNaN(watts + topC[bin]))
                continue;
            int from = Math.Max(0, bin - 1), to = Math.Min(timeline.Count - 1, bin + 1);
            double rate = (topC[to] - topC[from]) / (timeline.TimesS[to] - timeline.TimesS[from]);
            double metalC = topC[bin] + (double.IsFinite(rate) ? Model.Rig.Reduction.SensorLagS * rate : 0);
            if (last < 0)
            {
                block.Restart(metalC, watts);
            }
            else
            {
                // What passes the surface at a bin is the mean of the intervals before and after it.
                seconds = timeline.TimesS[bin] - timeline.TimesS[last];
                joules = seconds * block.Advance(metalC, (watts + lastW) / 2, seconds);
                storing[last] = lastW - ((lastJoules + joules) / (lastS + seconds));
                storing[bin] = watts - (joules / seconds);
            }
            (last, lastW, lastJoules, lastS) = (bin, watts, joules, seconds);
        }
        return storing;
    }
}
