using System.Runtime.CompilerServices;

namespace BoilRig.Analysis.Model;

/// <summary>
/// The conductivity integral θ against depth x, and its fits. In a rod that loses heat from its side θ'' = μ θ, where θ is counted
/// from ambient, so θ = Face cosh(√μ x) + Slope sinh(√μ x)/√μ. With μ = 0 that is a straight line, and the slope is the flux.
/// </summary>
internal sealed class Profile(int capacity)
{
    // A fitted μ L² beyond these is noise on a profile with almost no heat in it, not a rod.
    private const double LeastShape = -2, MostShape = 25;

    private readonly double[] residuals = new double[capacity];

    /// <summary>In metres, the shallowest first.</summary>
    public double[] Depths { get; } = new double[capacity];

    /// <summary>In W/m.</summary>
    public double[] Thetas { get; } = new double[capacity];

    public int Count { get; set; }

    public double Mu { get; set; }

    /// <summary>θ at the top face.</summary>
    public double Face { get; private set; }

    /// <summary>dθ/dx at the top face.</summary>
    public double Slope { get; private set; }

    public double At(double depth) => (Face * Even(depth)) + (Slope * Odd(depth));

    public double SlopeAt(double depth) => (Face * Mu * Odd(depth)) + (Slope * Even(depth));

    /// <summary>How far side loss bends the profile away from its tangent at the face.</summary>
    public double Bend(double depth) => At(depth) - Face - (Slope * depth);

    /// <summary>Least squares through the first <paramref name="count"/> depths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(int count)
    {
        double ee = 0, eo = 0, oo = 0, et = 0, ot = 0;
        for (int i = 0; i < count; i++)
        {
            double even = Even(Depths[i]), odd = Odd(Depths[i]);
            ee += even * even;
            eo += even * odd;
            oo += odd * odd;
            et += even * Thetas[i];
            ot += odd * Thetas[i];
        }
        Slope = ((ee * ot) - (eo * et)) / ((ee * oo) - (eo * eo));
        Face = (et - (Slope * eo)) / ee;
    }

    /// <summary>The one-sided, second-order gradient at the top depth, for any spacing; (3 θ₀ − 4 θ₁ + θ₂)/(−2 Δx) for an even one.</summary>
    public void FitThreePoint()
    {
        double x = Depths[0], upper = (Thetas[1] - Thetas[0]) / (Depths[1] - x), lower = (Thetas[2] - Thetas[1]) / (Depths[2] - Depths[1]);
        double gradient = upper - ((lower - upper) * (Depths[1] - x) / (Depths[2] - x));
        Slope = (gradient * Even(x)) - (Mu * Thetas[0] * Odd(x));
        PassThroughTop();
    }

    /// <summary>Least squares in μ as well, by Gauss-Newton steps. Their number is fixed, so that the result is smooth in the readings.</summary>
    public void FitRod()
    {
        double unit = 1 / (Depths[Count - 1] * Depths[Count - 1]), nudge = 1e-3 * unit;
        Mu = 0;
        for (int step = 0; step < 6; step++)
        {
            Fit(Count);
            for (int i = 0; i < Count; i++)
                residuals[i] = Thetas[i] - At(Depths[i]);
            Mu += nudge;
            Fit(Count);
            double along = 0, length = 0;
            for (int i = 0; i < Count; i++)
            {
                double change = Thetas[i] - At(Depths[i]) - residuals[i];
                along += change * residuals[i];
                length += change * change;
            }
            Mu = length > 0 ? Math.Clamp(Mu - nudge - (nudge * along / length), LeastShape * unit, MostShape * unit) : 0;
        }
        Fit(Count);
    }

    /// <summary>The best straight line with a slope that is known from elsewhere.</summary>
    public void FitWithSlope(double slope)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
            sum += Thetas[i] - (slope * Depths[i]);
        (Mu, Slope, Face) = (0, slope, sum / Count);
    }

    /// <summary>Keeps the slope and moves the profile onto the reading nearest the surface.</summary>
    public void PassThroughTop() => Face = (Thetas[0] - (Slope * Odd(Depths[0]))) / Even(Depths[0]);

    private double Even(double x) => Mu == 0 ? 1 : Mu > 0 ? Math.Cosh(Math.Sqrt(Mu) * x) : Math.Cos(Math.Sqrt(-Mu) * x);

    private double Odd(double x) =>
        Mu == 0 ? x : Mu > 0 ? Math.Sinh(Math.Sqrt(Mu) * x) / Math.Sqrt(Mu) : Math.Sin(Math.Sqrt(-Mu) * x) / Math.Sqrt(-Mu);
}
