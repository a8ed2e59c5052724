using System.Runtime.CompilerServices;
using BoilRig.Analysis.Model;
using BoilRig.Analysis.Rigs;
using BoilRig.Physics;

namespace BoilRig.Analysis.Transients;

/// <summary>
/// The block between the top thermocouple and the heater, where the flux is the power's. Both its ends are known, a temperature and
/// a power, so what it passes on follows by plain conduction: implicit finite volumes, with the base as the last of them.
/// </summary>
internal sealed class BlockBelow
{
    private const int Cells = 12;
    private const double RoomK = 295;

    // An implicit step lags by half its length, so one step from row to row would let a quenched block give up its heat too late.
    private const int Steps = 8;

    private readonly Solid conductor, material;
    private readonly double section;
    private readonly double[] widths = new double[Cells], kilograms = new double[Cells + 1];
    private readonly double[] celsius = new double[Cells + 1], follows = new double[Cells + 1];

    public BlockBelow(HeaterModel model)
    {
        Rig rig = model.Rig;
        (conductor, material) = (model.Block, rig.BlockMaterial());
        section = (rig.Block.AreaMm2 ?? rig.Surface.AreaMm2) * 1e-6;
        double lengthM = rig.Block.LengthMm!.Value / 1000, topM = Math.Min(rig.Thermocouples[model.Levels[0][0]].DepthMm!.Value / 1000, 0.99 * lengthM);
        double baseKg = (rig.Block.BaseCapacityJK ?? 0) / material.SpecificHeat(Within(material, RoomK));
        (kilograms[0], kilograms[Cells]) = (material.Density * section * topM, baseKg);
        for (int i = 0; i < Cells; i++)
        {
            // Narrow near the thermocouple, where a quench makes steep gradients.
            widths[i] = (lengthM - topM) * ((2 * i) + 1) / (Cells * Cells);
            kilograms[i] += material.Density * section * widths[i] / 2;
            kilograms[i + 1] += material.Density * section * widths[i] / 2;
        }
    }

    /// <summary>Starts from the steady state.</summary>
    public void Restart(double topC, double watts)
    {
        celsius[0] = topC;
        for (int i = 0; i < Cells; i++)
            celsius[i + 1] = celsius[i] + (watts * widths[i] / Conductance());
    }

    /// <summary>Goes on to the next reading, and returns the mean power through the surface meanwhile.</summary>
    public double Advance(double topC, double watts, double seconds)
    {
        double perKg = material.SpecificHeat(Within(material, ((celsius[0] + topC) / 2) + Saturation.ZeroCelsius)) / (seconds / Steps);
        (double fromC, double conductance, double passed) = (celsius[0], Conductance(), 0);
        for (int step = 1; step <= Steps; step++)
            passed += Step(double.Lerp(fromC, topC, (double)step / Steps), watts, perKg, conductance);
        return passed / Steps;
    }

    /// <param name="perKg">The specific heat over the step's time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(double topC, double watts, double perKg, double conductance)
    {
        // From the base up, each cell's new temperature is a number plus a share of the one above it.
        double inflow = watts, stiffness = 0;
        for (int i = Cells; i > 0; i--)
        {
            double link = conductance / widths[i - 1], holding = (kilograms[i] * perKg) + stiffness, supply = (kilograms[i] * perKg * celsius[i]) + inflow;
            (celsius[i], follows[i]) = (supply / (holding + link), link / (holding + link));
            (inflow, stiffness) = (link * celsius[i], holding * follows[i]);
        }
        double passed = inflow - (stiffness * topC) - (kilograms[0] * perKg * (topC - celsius[0]));
        celsius[0] = topC;
        for (int i = 1; i <= Cells; i++)
            celsius[i] += follows[i] * celsius[i - 1];
        return passed;
    }

    private static double Within(Solid solid, double kelvin) => Math.Clamp(kelvin, solid.MinimumTemperature, solid.MaximumTemperature);

    private double Conductance() => section * conductor.Conductivity(Within(conductor, celsius[0] + Saturation.ZeroCelsius));
}
