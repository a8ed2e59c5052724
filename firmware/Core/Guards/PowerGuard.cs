using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>Holds the measured power against the commanded one: too much is a shorted switch, too little an open heater.</summary>
internal sealed class PowerGuard(Readings readings, Zone zone, int fullPower, bool relay) : Guard
{
    // A meter may take this long to fall. A relay's pulses also show through its averaging, so it gets more room and more time.
    private const int MeterLagMs = 2500;
    private readonly int _slack = fullPower / (relay ? 6 : 30), _openMs = relay ? 5000 : 1500;

    private int _high, _low, _excesses, _lackingMs, _blindMs;

    public override bool Testifies => true;

    public override void Restart() => _high = _low = _excesses = _lackingMs = _blindMs = 0;

    public override bool Check(Alarm alarm)
    {
        int commanded = zone.Commanded, measured = zone.Measured, elapsed = readings.ElapsedMs;
        _blindMs = measured == Whole.Missing ? _blindMs + elapsed : 0;
        if (measured == Whole.Missing)
            return _blindMs > 1000 && Refuses(alarm);

        int high = _high = commanded >= _high ? commanded : Whole.Follow(_high, commanded, elapsed, MeterLagMs);
        _low = commanded <= _low ? commanded : Whole.Follow(_low, commanded, elapsed, MeterLagMs / 3);
        _excesses = measured > high + (high / 5) + _slack ? _excesses + 1 : 0;
        if (_excesses >= 2)
            return alarm.Raise(Cause.ExcessPower, zone.Index, measured);

        // Below 2 % of full power a meter's zero error is as large as the signal.
        _lackingMs = measured < _low / 4 && _low > fullPower / 50 ? _lackingMs + elapsed : 0;
        return _lackingMs >= _openMs && alarm.Raise(Cause.NoCurrent, zone.Index, measured);
    }

    public override bool Refuses(Alarm alarm) => zone.Measured == Whole.Missing
        ? alarm.Raise(Cause.InputLost, zone.PowerMeter!.Index)
        : zone.Measured > _slack && alarm.Raise(Cause.ExcessPower, zone.Index, zone.Measured);
}
