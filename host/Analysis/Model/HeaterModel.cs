using System.Runtime.CompilerServices;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;
using static System.FormattableString;

namespace BoilRig.Analysis.Model;

/// <summary>
/// The one function from readings and their errors to one heater's results. Values, intervals, the Monte Carlo check, the live view and
/// the cool-down all evaluate it. It neither allocates nor throws: what cannot be had is NaN, and <see cref="Problem"/> says why.
/// </summary>
internal sealed class HeaterModel
{
    private readonly Solid storage;
    private readonly int[][] levels;
    private readonly double[] depths, layerResistances, levelC, levelRates, levelExtras;
    private readonly Profile stored;
    private readonly string outsideTable;
    private readonly double top, pitch;
    private double ambient;

    /// <param name="method">Replaces the rig's flux method.</param>
    public HeaterModel(Rig rig, int heater, FluxMethod? method = null)
        : this(rig, heater, method, new Spreading(rig, heater))
    {
    }

    private HeaterModel(Rig rig, int heater, FluxMethod? method, Spreading spreading)
    {
        ModelConsistency.Check(rig);
        (Rig, Heater, Method) = (rig, heater, method ?? rig.Reduction.Flux);
        Sources = new ErrorSources(rig);
        Surroundings = new Surroundings(rig, heater, Sources);
        NoErrors = new double[Sources.Slots];
        (Block, storage) = (rig.BlockSolid(), rig.BlockMaterial());
        levels = [.. rig.Levels(heater).Select(level => level.ToArray())];
        depths = new double[rig.Thermocouples.Count];
        for (int i = 0; i < depths.Length; i++)
            depths[i] = (rig.Thermocouples[i].DepthMm ?? 0) / 1000;
        layerResistances = new double[rig.Layers.Count];
        for (int i = 0; i < layerResistances.Length; i++)
            layerResistances[i] = rig.Layers[i].ThicknessMm / 1000 / rig.Layers[i].ConductivityWMK;
        (levelC, levelRates, levelExtras) = (new double[levels.Length], new double[levels.Length], new double[levels.Length]);
        (Profile, stored) = (new Profile(levels.Length), new Profile(levels.Length));
        Spreading = spreading;
        top = levels.Length > 0 ? depths[levels[0][0]] : 0;
        pitch = levels.Length > 1 ? (depths[levels[^1][0]] - depths[levels[0][0]]) / (levels.Length - 1) : 1;
        outsideTable = Invariant($"the block is outside the data for {Block.Name}, which cover {Block.MinimumTemperature} to ")
            + Invariant($"{Block.MaximumTemperature} K; give block.conductivity_W_mK");

        int needed = Method switch { FluxMethod.Power => 1, FluxMethod.ThreePoint or FluxMethod.Rod => 3, _ => 2 };
        if (levels.Length < needed)
        {
            throw rig.Error("reduction.flux",
                Invariant($"This flux method needs block thermocouples at {needed} depths, and {Name ?? "the rig"} has {levels.Length}."));
        }
        if (method is null && Method is FluxMethod.Power or FluxMethod.Rod && rig.Reduction.SideLossWMK > 0)
        {
            throw rig.Error("reduction.side_loss_W_mK", Method == FluxMethod.Rod
                ? "flux = \"rod\" fits the side loss. Remove side_loss_W_mK, or use flux = \"least-squares\" with it."
                : "side_loss_W_mK corrects a gradient. With flux = \"power\", give loss_W_m2K instead.");
        }
    }

    public Rig Rig { get; }

    public int Heater { get; }

    public string? Name => Heater < Rig.Heaters.Count ? Rig.Heaters[Heater].Name : null;

    public FluxMethod Method { get; }

    public Solid Block { get; }

    public ErrorSources Sources { get; }

    public Surroundings Surroundings { get; }

    public Spreading Spreading { get; }

    public double[] NoErrors { get; }

    /// <summary>This heater's block channels by depth, the shallowest first.</summary>
    public IReadOnlyList<int[]> Levels => levels;

    /// <summary>The profile of the last evaluation.</summary>
    public Profile Profile { get; }

    /// <summary>Why the last evaluation gave no flux, wall temperature or superheat.</summary>
    public string? Problem { get; private set; }

    /// <summary>A gradient sees only the heat stored above its thermocouples; the power must allow for all the block and its base.</summary>
    public bool KnowsStoredHeat => Method != FluxMethod.Power || Rig.Block.LengthMm is not null;

    /// <summary>The same block and flux method, with other losses.</summary>
    public HeaterModel With(ReductionSection losses) => new(Rig with { Reduction = losses }, Heater, Method, Spreading);

    /// <summary>Every error of these averages. The nominal <paramref name="results"/> say how far the spreading is in doubt.</summary>
    public List<ErrorSource> SourcesAt(Averages averages, double[] results)
    {
        List<ErrorSource> sources = Sources.Of(averages);
        if (Spreading.Doubt(results[Output.Flux], results[Output.Superheat]) is > 0 and var doubt)
            sources.Add(new("spreading of the heat", ErrorSources.Spreading, doubt));
        return sources;
    }

    /// <summary>The depth at which a block of the surface's own width would read what this channel reads, with the depth's errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DepthM(int channel, double[] errors)
    {
        double error = errors[Sources.Depth(channel)] + errors[ErrorSources.Face] + (errors[ErrorSources.Spacing] * (depths[channel] - top) / pitch);
        return depths[channel] + error + Spreading.ExtraM(channel, error, errors[ErrorSources.Spreading]);
    }

    /// <summary>The temperature at a depth on the profile of the last evaluation.</summary>
    public double FittedC(double depth) => FaceC(Profile.At(depth) + ambient);

    public double[] Evaluate(in Readings readings)
    {
        double[] results = new double[Output.Count];
        Evaluate(readings, NoErrors, results);
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(in Readings readings, double[] errors, double[] results)
    {
        Array.Fill(results, double.NaN);
        double liquidC = Surroundings.Evaluate(readings, errors, results);
        Problem = AverageLevels(readings, errors);
        if (Problem is not null)
            return;

        // θ is kept in the nominal conductivity, so the true flux is its slope times this factor.
        double conductivity = 1 + errors[ErrorSources.Conductivity];
        double area = Rig.Surface.AreaMm2 * 1e-6 * (1 + errors[ErrorSources.Area]), section = Rig.Block.AreaMm2 * 1e-6 ?? area;
        ambient = ToThetas(Rig.Reduction.AmbientC ?? liquidC, out double meanConductivity);
        if (readings.RatesKS is not null)
            RemoveStoredHeat((1 + errors[ErrorSources.HeatCapacity]) / conductivity);

        if (Method == FluxMethod.Power)
            Profile.FitWithSlope(NetPowerW(results[Output.Power], readings.StoringW, liquidC, errors) / section / conductivity);
        else
            FitGradient(Rig.Reduction.SideLossWMK * (1 + errors[ErrorSources.Loss]) / (meanConductivity * conductivity * section));
        if (Rig.Reduction.Wall == WallMethod.Nearest)
            Profile.PassThroughTop();

        double flux = Profile.Slope * conductivity * section / area, wall = FaceC(Profile.Face + ambient);
        for (int i = 0; i < layerResistances.Length; i++)
            wall -= flux * layerResistances[i] * (1 + errors[Sources.Layer(i)]);
        double superheat = wall - results[Output.Saturation];
        bool bulkLost = Surroundings.MeasuresBulk && double.IsNaN(results[Output.Bulk]);
        double driving = Rig.Reduction.HReference == HReference.Saturation ? superheat : bulkLost ? double.NaN : wall - liquidC;
        results[Output.Flux] = flux;
        results[Output.Wall] = wall;
        results[Output.Superheat] = superheat;
        results[Output.Driving] = driving;
        results[Output.AboveLiquid] = wall - liquidC;
        results[Output.H] = flux / driving;
        results[Output.Heat] = flux * area;
        results[Output.Excess] = results[Output.Heat] - results[Output.Power];
        if (Method != FluxMethod.Power)
        {
            double statedW = LossW(results[Output.Power], liquidC, errors) + (SideLossWM2() * conductivity * section);
            results[Output.Unaccounted] = -results[Output.Excess] - statedW;
        }
        Problem = double.IsNaN(results[Output.Saturation]) ? Surroundings.WhyNoSaturation
            : double.IsNaN(flux) ? "the heater's power is not known"
            : double.IsNaN(wall) ? outsideTable
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? AverageLevels(in Readings readings, double[] errors)
    {
        int count = 0;
        foreach (int[] level in levels)
        {
            double celsius = 0, depth = 0, extra = 0, rate = 0;
            int found = 0;
            foreach (int channel in level)
            {
                double value = Surroundings.Temperature(channel, readings, errors);
                if (double.IsNaN(value))
                    continue;
                found++;
                celsius += value;
                depth += DepthM(channel, errors);
                extra += Spreading.ExtraM(channel, 0, errors[ErrorSources.Spreading]);
                if (readings.RatesKS is { } rates)
                    rate += (rates[channel] * Rig.Thermocouples[channel].Gain) + errors[Sources.Rate(channel)];
            }
            if (found == 0)
                continue;
            (levelRates[count], levelExtras[count]) = (rate / found, extra / found);
            levelC[count] = (celsius + (Rig.Reduction.SensorLagS * rate)) / found;
            double kelvin = levelC[count] + Saturation.ZeroCelsius;
            if (!Block.IsConstant && !(kelvin >= Block.MinimumTemperature && kelvin <= Block.MaximumTemperature))
                return outsideTable;
            Profile.Depths[count++] = depth / found;
        }
        Profile.Count = count;
        return count == 0 ? "no block thermocouple has a reading"
            : count == 1 && Method != FluxMethod.Power ? "only one depth has a reading, and a gradient needs two"
            : null;
    }

    /// <summary>Fills the profile, counted from the θ of ambient, which it returns. Side loss is linearised about the mean temperature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ToThetas(double ambientC, out double meanConductivity)
    {
        double meanC = 0;
        for (int i = 0; i < Profile.Count; i++)
            meanC += levelC[i];
        meanC /= Profile.Count;
        double meanK = Math.Clamp(meanC + Saturation.ZeroCelsius, Block.MinimumTemperature, Block.MaximumTemperature);
        meanConductivity = Block.Conductivity(meanK);
        bool bends = Method == FluxMethod.Rod || Rig.Reduction.SideLossWMK > 0;
        double ambient = Block.ConductivityIntegral(meanK) - (bends ? meanConductivity * (meanC - ambientC) : 0);
        for (int i = 0; i < Profile.Count; i++)
            Profile.Thetas[i] = Block.ConductivityIntegral(levelC[i] + Saturation.ZeroCelsius) - ambient;
        return ambient;
    }

    /// <summary>
    /// θ'' = ρ c ∂T/∂t. With that linear in depth and integrated twice from the face, what is left is the steady profile.
    /// Heat is stored in real metal, so the extra depth of spreading has no part in it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveStoredHeat(double factor)
    {
        stored.Count = Profile.Count;
        for (int i = 0; i < Profile.Count; i++)
        {
            stored.Depths[i] = Profile.Depths[i] - levelExtras[i];
            stored.Thetas[i] = factor * storage.Density * SpecificHeat(levelC[i]) * levelRates[i];
        }
        if (stored.Count > 1)
            stored.Fit(stored.Count);
        else
            stored.FitWithSlope(0);
        for (int i = 0; i < Profile.Count; i++)
        {
            double x = stored.Depths[i];
            Profile.Thetas[i] -= x * x * ((stored.Face / 2) + (stored.Slope * x / 6));
        }
    }

    private void FitGradient(double mu)
    {
        Profile.Mu = mu;
        if (Method == FluxMethod.ThreePoint && Profile.Count > 2)
            Profile.FitThreePoint();
        else if (Method == FluxMethod.Rod && Profile.Count > 2)
            Profile.FitRod();
        else
            Profile.Fit(Method == FluxMethod.TwoPoint ? 2 : Profile.Count);
    }

    /// <summary>What the side loses, per section: down to the heater if the block's length is known, else to the deepest thermocouple.</summary>
    private double SideLossWM2() =>
        Profile.Mu == 0 ? 0 : Profile.SlopeAt(Rig.Block.LengthMm / 1000 ?? depths[levels[^1][0]]) - Profile.Slope;

    private double LossW(double powerW, double liquidC, double[] errors)
    {
        ReductionSection method = Rig.Reduction;
        double loss = method.LossW + (method.LossPercent / 100 * powerW) + (method.LossWM2K * Rig.Surface.AreaMm2 * 1e-6 * (levelC[0] - liquidC));
        return loss * (1 + errors[ErrorSources.Loss]);
    }

    private double NetPowerW(double powerW, double storingW, double liquidC, double[] errors) =>
        powerW - LossW(powerW, liquidC, errors) - (storingW * (1 + errors[ErrorSources.HeatCapacity]));

    private double SpecificHeat(double celsius) =>
        storage.SpecificHeat(Math.Clamp(celsius + Saturation.ZeroCelsius, storage.MinimumTemperature, storage.MaximumTemperature));

    private double FaceC(double theta) =>
        Block.IsConstant || (theta >= 0 && theta <= Block.ConductivityIntegral(Block.MaximumTemperature))
            ? Block.TemperatureAtIntegral(theta) - Saturation.ZeroCelsius
            : double.NaN;
}
