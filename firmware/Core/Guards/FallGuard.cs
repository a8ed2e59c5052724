using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>
/// A lone thermocouple that falls although the power has not: it has come loose, or the heater is open. The onset of boiling also
/// makes it fall, but only at low flux and never below saturation.
/// </summary>
internal sealed class FallGuard(Readings readings, Zone zone) : Guard
{
    private const int LagMs = 10_000, ConfirmMs = 400;
    private const int SmallestFall = 1200, BelowSaturation = 3000;

    // Past this share of the expected CHF boiling has set in, and the wall never loses this part of its superheat at once.
    private const int EstablishedPercent = 50, SuperheatPart = 6;

    private bool _started, _established, _unloading;
    private int _lagging, _power, _steadyMs, _fallenMs;

    public override void Restart() => _started = false;

    public override bool Check(Alarm alarm)
    {
        int power = zone.Power;
        if (!zone.Valid || power == Whole.Missing)
            return _started = false;
        int top = zone.Top, elapsed = readings.ElapsedMs;
        if (!_started)
        {
            _started = true;
            _established = _unloading = false;
            _lagging = top;
            _power = _steadyMs = 0;
        }

        // After a step down the fall is real, and it is over when the top has caught up with its lag.
        int fall = _lagging - top;
        if (_steadyMs < LagMs)
            _steadyMs += elapsed;
        if (power != _power && (zone.Commanded != Whole.Missing || Whole.Abs(power - _power) > readings.ChfPower / 100))
        {
            _unloading |= power < _power;
            _power = power;
            _steadyMs = 0;
        }
        else if (_steadyMs >= LagMs && fall < SmallestFall / 2)
        {
            _unloading = false;
            _established = _power / EstablishedPercent >= readings.ChfPower / 100;
        }

        _lagging = Whole.Follow(_lagging, top, elapsed, LagMs);
        if (fall <= SmallestFall)
        {
            _fallenMs = 0;
            return false;
        }

        bool pastOnset = _established && fall > (_lagging - readings.Saturation) / SuperheatPart;
        bool belowBoiling = fall > BelowSaturation && top < readings.Saturation - BelowSaturation;
        bool fallen = !_unloading && _power > 0 && fall > SmallestFall + (4 * zone.Channels[0].Noise.Sigma) && (pastOnset || belowBoiling);
        _fallenMs = fallen ? _fallenMs + elapsed : 0;
        if (_fallenMs <= Whole.Max(ConfirmMs, elapsed))
            return false;

        // The meter, or a reading colder than the liquid, clears the heater.
        if (zone.Measured != Whole.Missing && zone.Measured < _power / 2)
            return alarm.Raise(Cause.NoCurrent, zone.Index, zone.Measured);
        return zone.Measured != Whole.Missing || top < readings.Liquid - BelowSaturation
            ? alarm.Raise(Cause.Detached, zone.Channels[0].Index, top)
            : alarm.Raise(Cause.NoResponse, zone.Index);
    }
}
