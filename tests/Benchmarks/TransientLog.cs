using BoilRig.Analysis.Results;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Benchmarks;

/// <summary>
/// A log of a ramp or a quench, with its truth. The block is solved on a fine grid, and is off from its rig file by errors that are drawn
/// from the file's uncertainties. With one thermocouple the flux is the power's. The tests use it too.
/// </summary>
internal sealed class TransientLog : MadeLog
{
    private const double AreaM2 = 1e-4, StepS = 0.01, SaturationC = 99.974;
    private const int Cells = 40;

    private readonly List<(double FluxWM2, double SuperheatK)> truth = [];

    public TransientLog(int seed, string material, int depths, bool quench)
        : base(seed)
    {
        PeriodS = OneOf(0.1, 0.2, 0.5, 1);
        Solid solid = Solid.Named(material);

        // A poorer conductor has its thermocouples closer, and is run at a lower flux.
        double conductivity = Math.Round(solid.Conductivity(400)), scale = Math.Sqrt(conductivity / 390), lengthMm = 20 * Math.Max(0.3, scale);
        Rig = new()
        {
            Name = "transient",
            Thermocouples = [.. Enumerable.Range(0, depths).Select(i => new Thermocouple
            {
                Name = FormattableString.Invariant($"T{i + 1}"), Type = default, Role = ThermocoupleRole.Block, DepthMm = lengthMm * (0.125 + (0.2 * i)),
            })],
            Inputs = [new() { Name = "power", Kind = InputKind.Power }],
            Fluid = new() { Name = "water" },
            Surface = new() { AreaMm2 = 100 },
            Block = new() { Material = material, ConductivityWMK = conductivity, LengthMm = lengthMm, BaseCapacityJK = 0 },
            Reduction = new() { Flux = depths == 1 ? FluxMethod.Power : FluxMethod.LeastSquares },
        };
        PeakWM2 = 1.2e6 * scale;
        Solve(solid, PeakWM2, quench);
    }

    public override string Source => "transient";

    public override Rig Rig { get; }

    /// <summary>The top of the boiling curve, which a quench passes.</summary>
    public double PeakWM2 { get; }

    /// <summary>The shares of a curve's rows whose intervals hold the truth.</summary>
    public (double Flux, double Superheat) Coverage(IReadOnlyList<TransientPoint> curve) => (
        curve.Average(point => point.HeatFluxWM2.Covers(TruthAt(point.TimeS).FluxWM2) ? 1.0 : 0),
        curve.Average(point => point.SuperheatK.Covers(TruthAt(point.TimeS).SuperheatK) ? 1.0 : 0));

    public (double FluxWM2, double SuperheatK) TruthAt(double timeS) => truth[(int)Math.Round(timeS / PeriodS)];

    /// <summary>Nucleate boiling up to its peak at 25 K, then transition and film boiling.</summary>
    private static double Boiling(double superheatK, double peakWM2) => superheatK <= 0 ? 1000 * superheatK
        : superheatK < 25 ? peakWM2 * Math.Pow(superheatK / 25, 2) * (3 - (2 * superheatK / 25))
        : (peakWM2 * Math.Exp(-Math.Pow((superheatK - 25) / 40, 2))) + (300 * (superheatK - 25));

    private void Solve(Solid solid, double peakWM2, bool quench)
    {
        (double cellMm, int depths) = (Rig.Block.LengthMm!.Value / Cells, Rig.Thermocouples.Count);
        double link = Rig.Block.ConductivityWMK!.Value * (1 + Error(0.02)) / (cellMm / 1000), mass = solid.Density * (1 + Error(0.05)) * cellMm / 1000;
        double[] places = [.. Rig.Thermocouples.Select(channel => (channel.DepthMm!.Value + Error(0.1)) / cellMm)];
        double[] offsets = [.. places.Select(_ => Error(0.2))], noise = new double[depths], share = new double[Cells + 1];
        (double liquidC, double areaM2, double meter) = (SaturationC + Error(0.138), AreaM2 * (1 + Error(0.01)), 1 + Error(0.005));
        (double noiseK, double correlation) = (0.01 + (0.09 * Random.NextDouble()), Random.Next(3) == 0 ? 0.9 : 0);
        double[] kelvin = [.. Enumerable.Repeat(quench ? 110 + (30 * Random.NextDouble()) : 0, Cells + 1)];
        double spanS = 40 + (260 * Random.NextDouble());
        for (int step = 0; quench ? kelvin[0] > 3 : step * StepS < spanS; step++)
        {
            double watts = quench ? 0 : 0.9 * peakWM2 * AreaM2 * step * StepS / spanS, outflow = Boiling(kelvin[0], peakWM2);
            if (step % (int)Math.Round(PeriodS / StepS) == 0)
            {
                for (int i = 0; i < depths; i++)
                    noise[i] = (correlation * noise[i]) + (Math.Sqrt(1 - (correlation * correlation)) * Error(1.96 * noiseK));
                AddRow([.. places.Select((at, i) => liquidC + double.Lerp(kelvin[(int)at], kelvin[(int)at + 1], at % 1) + offsets[i] + noise[i])], watts * meter);
                truth.Add((outflow, kelvin[0]));
            }

            // Implicit, from the back: each node's new temperature is a number plus a share of the one above it.
            (double inflow, double stiffness) = (watts / areaM2, 0);
            double perKelvin = mass * solid.SpecificHeat(liquidC + kelvin[Cells / 3] + 273.15) / StepS;
            for (int i = Cells; i > 0; i--)
            {
                double own = i == Cells ? perKelvin / 2 : perKelvin, all = own + stiffness + link;
                (kelvin[i], share[i]) = (((own * kelvin[i]) + inflow) / all, link / all);
                (inflow, stiffness) = (link * kelvin[i], link * (1 - share[i]));
            }
            kelvin[0] = ((perKelvin / 2 * kelvin[0]) + inflow - outflow) / ((perKelvin / 2) + stiffness);
            for (int i = 1; i <= Cells; i++)
                kelvin[i] += share[i] * kelvin[i - 1];
        }
    }

    private double Error(double u95) => u95 / 1.96 * Normal();
}
