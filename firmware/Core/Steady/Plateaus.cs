using BoilRig.Core.Sensing;

namespace BoilRig.Core.Steady;

/// <summary>Tells a new plateau from more of the same one, where nobody announces the steps: on a manual rig, while holding, and in a log.</summary>
internal sealed class Plateaus(SteadyDetector steady, Readings readings)
{
    // It is another plateau once it has moved by this many tolerances since the last point, or crept by the second number since its first.
    private const int StepBands = 2, CreepBands = 10;

    // Voltage, current or power that differs by more than 1 part in this is another step.
    private const int PowerParts = 250;

    private readonly int[] _first = new int[steady.Point.Counts.Length], _latest = new int[steady.Point.Counts.Length];
    private bool _any;
    private bool _settled;

    public void Forget() => _any = false;

    /// <summary>Call once for each of the detector's points.</summary>
    /// <param name="isLast"><see cref="Forget"/> will be called before the next, so this one need not be remembered.</param>
    public bool IsNew(bool isLast = false)
    {
        Tally point = steady.Point;
        bool isNew = !_any || (steady.Settled && !_settled) || HasMoved(point);
        for (int i = 0; !isLast && i < _latest.Length; i++)
        {
            _latest[i] = point.Mean(i, point.Counts[i]);
            if (isNew)
                _first[i] = _latest[i];
        }

        _settled = steady.Settled || (_settled && !isNew);
        _any = true;
        return isNew;
    }

    private static bool Differs(int a, int b, int by) => a != Whole.Missing && b != Whole.Missing && Whole.Abs(a - b) > by;

    private bool HasMoved(Tally point)
    {
        foreach (Channel channel in steady.Judged)
        {
            int mean = point.Mean(channel.Index), band = Whole.Max(steady.Tolerance, steady.Band(channel, point.Samples));
            if (Differs(mean, _latest[channel.Index], StepBands * band) || Differs(mean, _first[channel.Index], CreepBands * band))
                return true;
        }

        foreach (Meter meter in readings.Meters)
        {
            int i = readings.Channels.Length + meter.Index;
            if (meter.Quantity <= Quantity.Power && point.Counts[i] > 0
                && Differs(point.Mean(i), _latest[i], (Whole.Abs(point.Mean(i)) / PowerParts) + (2 * point.Deviation(i)) + 1))
            {
                return true;
            }
        }

        return false;
    }
}
