using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>What the steady points so far say of the boiling curve's end.</summary>
internal sealed class CurveSoFar(Readings readings)
{
    /// <summary>The last step took a quarter more rise for its power than the one before, where sound boiling takes less: the peak is near.</summary>
    public bool Flattens;

    // The last point's wall in m°C and power in mW, and the wall's rise to it in mK for the expected CHF's power.
    private int _wall, _power, _slope;

    public void Restart()
    {
        _power = _slope = 0;
        Flattens = false;
    }

    /// <summary>Takes a steady point, by its top thermocouple and its power. One that is hardly above the last says nothing new.</summary>
    public void Add(int top, int power)
    {
        int chfPower = readings.ChfPower, gained = power - _power;
        if (top == Whole.Missing || Whole.Abs(gained) < chfPower / 100)
            return;
        int wall = top - Whole.Scale(readings.DropAtChf(readings.Ramped.Depths[0]), power, chfPower);
        int slope = _power > 0 && gained > 0 ? Whole.Scale(wall - _wall, chfPower, gained) : 0;

        // Lower down, the curve also flattens as the wall recovers from the start of boiling.
        Flattens = power > chfPower / 2 && _slope > 0 && slope - _slope > _slope / 4;
        _wall = wall;
        _power = power;
        _slope = slope;
    }
}
