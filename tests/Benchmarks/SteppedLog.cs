using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using static System.FormattableString;

namespace BoilRig.Benchmarks;

/// <summary>
/// A lab's log of a copper block that is stepped by hand or by a PI controller, all drawn at random: the block's mass, the steps' sizes and
/// lengths, and the logger's rate, noise and rounding. It shares nothing with the simulator or the reduction. The tests use it too.
/// </summary>
internal sealed class SteppedLog : MadeLog
{
    private const double AreaM2 = 1e-4, Conductivity = 390, VolumeCapacity = 3.45e6, CellM = 0.004, LiquidC = 99.97;
    private const int Cells = 6;

    private readonly double baseJK, noiseK, correlation, grainK, flutter, meterNoise;
    private readonly bool controlled;

    public SteppedLog(int seed, bool hasPower, bool controlled)
        : base(seed)
    {
        this.controlled = controlled;
        (baseJK, PeriodS, noiseK) = (Spread(10, 500), OneOf(0.2, 0.5, 1, 1, 2, 5), Spread(0.01, 0.1));
        (correlation, grainK, flutter, meterNoise) = (OneOf(0, 0, 0.9), OneOf(0.001, 0.001, 0.1, 0.25), OneOf(0, 0.005, 0.015), OneOf(0, 0.001, 0.005));
        Rig = new()
        {
            Name = "stepped",
            Thermocouples = [Channel("top", 4), Channel("middle", 8), Channel("deep", 16)],
            Inputs = hasPower ? [new() { Name = "power", Kind = InputKind.Power }] : [],
            Fluid = new() { Name = "water" },
            Surface = new() { AreaMm2 = 100 },
            Block = new() { ConductivityWMK = Conductivity },
        };

        // A step lasts from one and a half of the block's time constants to ten.
        double timeConstantS = baseJK * 0.8, usualS = Math.Max(Math.Max(45, 15 * PeriodS), timeConstantS * Spread(1.5, 10)), stepW = Spread(3, 20);
        List<double> powers = [.. Enumerable.Range(1, Math.Min(14, (int)(130 / stepW))).Select(step => stepW * (step + (0.4 * Random.NextDouble())))];
        if (Random.Next(3) == 0)
            powers.AddRange([.. Enumerable.Reverse(powers).Skip(1).Take(5)]);
        double startS = OneOf(0, 100);
        foreach (double watts in powers)
            Steps.Add((startS, startS += usualS * Spread(0.8, 1.5), watts));
        Heat(Steps[^1].EndS + OneOf(0, timeConstantS));
    }

    public List<(double StartS, double EndS, double PowerW)> Steps { get; } = [];

    public override string Source => Invariant($"base {baseJK:0} J/K, {Steps.Count} steps of {Steps[0].PowerW:0} W and {Steps[0].EndS - Steps[0].StartS:0} s, ")
        + Invariant($"rows {PeriodS} s, noise {noiseK:0.00} K ({correlation}), grain {grainK} K, flutter {flutter}, meter {meterNoise}");

    public override Rig Rig { get; }

    /// <summary>The steps that have a point in their second half, the other points, and the points whose window holds the start of a step.</summary>
    public (int Found, int Others, int Overruns) Score(ReductionResult result)
    {
        int found = Steps.Count(step =>
            result.Points.Any(point => point.StartS >= step.StartS && 2 * point.EndS > step.StartS + step.EndS && point.EndS <= step.EndS + PeriodS));
        int overruns = result.Points.Count(point => Steps.Exists(step => point.StartS < step.EndS && point.EndS > step.EndS + PeriodS));
        return (found, result.Points.Count(point => point.EndS > Steps[0].StartS) - found - overruns, overruns);
    }

    private static Thermocouple Channel(string name, double depthMm) => new() { Name = name, Type = default, Role = ThermocoupleRole.Block, DepthMm = depthMm };

    /// <summary>Convection, and boiling that carries 120 W/cm² at 20 K.</summary>
    private static double Coefficient(double superheatK) => 1500 + (146 * superheatK * superheatK);

    private static double SteadyDeepK(double watts)
    {
        double superheatK = 10;
        for (int i = 0; i < 50; i++)
            superheatK = Math.Pow(superheatK * superheatK * watts / AreaM2 / Coefficient(superheatK), 1 / 3.0);
        return superheatK + (watts / AreaM2 * 4 * CellM / Conductivity);
    }

    private void Heat(double untilS)
    {
        const double StepS = 0.05;
        (double[] kelvin, double[] noise) = (new double[Cells + 1], new double[3]);
        (double swing, double integralW, double watts, double targetK, double nominalW) = (0, 0, 0, 0, 0);
        for (int tick = 0; tick * StepS < untilS; tick++)
        {
            double timeS = tick * StepS, asked = Steps.Find(step => step.StartS <= timeS && timeS < step.EndS).PowerW;
            (targetK, nominalW) = (asked == nominalW ? targetK : SteadyDeepK(asked), asked);
            if (tick % (int)Math.Round(PeriodS / StepS) == 0)
            {
                for (int i = 0; i < noise.Length; i++)
                    noise[i] = (correlation * noise[i]) + (noiseK * Math.Sqrt(1 - (correlation * correlation)) * Normal());
                double Read(int cell, int channel) => grainK * Math.Round((LiquidC + kelvin[cell] + noise[channel]) / grainK);
                double lackK = LiquidC + targetK - Read(4, 2), gain = Math.Min(baseJK / (5 + (4 * PeriodS)), 8);
                integralW = Math.Clamp(integralW + (gain * lackK * PeriodS / (0.6 * baseJK + (4 * PeriodS))), 0, 200);
                watts = controlled && asked > 0 ? Math.Clamp(integralW + (gain * lackK), 0, 200) : watts;
                AddRow([Read(1, 0), Read(2, 1), Read(4, 2)], watts * (1 + (meterNoise * Normal())));
            }
            watts = controlled && asked > 0 ? watts : asked;
            swing += (-swing * StepS / 3) + (flutter * Math.Sqrt(2 * StepS / 3) * Normal());
            double outflow = Coefficient(kelvin[0]) * kelvin[0] * (1 + swing);
            for (int i = 0; i <= Cells; i++)
            {
                double inflow = i == Cells ? watts / AreaM2 : Conductivity * (kelvin[i + 1] - kelvin[i]) / CellM;
                kelvin[i] += (inflow - outflow) * StepS / ((VolumeCapacity * CellM) + (i == Cells ? baseJK / AreaM2 : 0));
                outflow = inflow;
            }
        }
    }

    private double Spread(double low, double high) => low * Math.Pow(high / low, Random.NextDouble());
}
