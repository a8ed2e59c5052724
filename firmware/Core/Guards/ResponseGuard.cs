using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>
/// Holds the block's answer against the commanded power. In nucleate boiling much more power gives little rise, so where there is a
/// gradient it judges by flux. With a meter that confirms the power the fault is a thermocouple's, and without one the heater's.
/// </summary>
internal sealed class ResponseGuard(Settings settings, Readings readings, Zone zone) : Guard
{
    private const int ConfirmMs = 10_000, ExcessConfirmMs = 2000, TrendLagMs = 4000;

    // Offsets between converters shift the gradient by up to this much, and the top must rise by at least the second.
    private const int Offsets = 3000, SmallestRise = 1000;

    // The time in which the block's flux follows its power.
    private readonly int _blockLagMs = settings.Number("block_lag_ms", 1000, 36_000_000);
    private readonly int _dropAtChf = readings.DropAtChf(zone.Span);

    private bool _heated;
    private int _high, _low, _startDrop, _coldest, _laggingDeep, _lackingMs, _excessMs;

    public override void Restart() => _heated = false;

    public override bool Check(Alarm alarm)
    {
        int commanded = zone.Commanded, elapsed = readings.ElapsedMs;
        if (!zone.Valid)
            return false;
        if (!_heated)
        {
            _heated = commanded > 0;
            _high = _low = _lackingMs = _excessMs = 0;
            _startDrop = Whole.Min(zone.Drop, Offsets);
            _coldest = Whole.Min(zone.Top, readings.Liquid);
            _laggingDeep = zone.Deep;
            return false;
        }

        _high = commanded >= _high ? commanded : Whole.Follow(_high, commanded, elapsed, _blockLagMs);
        int power = zone.Power, deep = zone.Deep, chfPower = readings.ChfPower;
        int low = _low = power <= _low ? power : Whole.Follow(_low, power, elapsed, _blockLagMs);
        int lagging = _laggingDeep = Whole.Follow(_laggingDeep, deep, elapsed, TrendLagMs);
        bool rising = deep - lagging > 200 + (3 * zone.Channels[0].Noise.Sigma);

        // The onset of boiling also gives more flux than power, but it takes that from the block, which cools.
        bool excess = rising && zone.Span > 0 && zone.Drop - _startDrop > Offsets + Whole.Scale(_dropAtChf, _high + (_high / 2), chfPower);
        _excessMs = excess ? _excessMs + elapsed : 0;
        _lackingMs = !rising && low > chfPower / 5 && (zone.Top < _coldest + SmallestRise || LacksFlux()) ? _lackingMs + elapsed : 0;
        if (_excessMs < ExcessConfirmMs && _lackingMs < ConfirmMs)
            return false;
        return zone.Measured != Whole.Missing
            ? alarm.Raise(Cause.Contradicted, zone.Channels[0].Index)
            : alarm.Raise(excess ? Cause.ExcessFlux : Cause.NoResponse, zone.Index);
    }

    private bool LacksFlux() =>
        zone.Span > 0 && zone.Drop - _startDrop < (Whole.Scale(_dropAtChf, _low, readings.ChfPower) / 4) - SmallestRise - (_startDrop > 0 ? _startDrop : 0);
}
