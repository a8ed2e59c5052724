using BoilRig.Core.Guards;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Chf;

/// <summary>
/// Suspicion from the top thermocouple alone: its rate of rise (Thiagarajan 2015) or its jump over the last mean (Jun et al. 2018).
/// As published, both also fire on a cold start or a large step. So the mean is raised by what a step explains: while boiling is sound,
/// the rise over the liquid grows no faster than the power.
/// </summary>
internal sealed class SurgeRule(int rate, int jump, Readings readings, Zone zone, int resistanceDrop)
{
    // Boiling may start at up to this superheat. Once past this share of the expected CHF, it has started.
    private const int LatestOnset = 40_000, EstablishedPercent = 35;

    // With the power unknown, steps cannot be allowed for, so nothing below this superheat counts.
    private const int BlindSuperheat = 25_000;
    private const int SmallestExcess = 5000;
    private const int RateLagMs = 300, QuietLagMs = 4000, MeanLagMs = 20_000, StepLagMs = 10_000;

    // The top is quiet while it leads its lag by less than this: 0.05 K/s.
    private const int QuietLead = 200;

    private bool _started, _known;
    private int _power, _sinceStepMs, _resumingMs;
    private int _fast, _slow, _mean;

    public void Restart() => _started = _known = false;

    /// <summary>The heat is on again after a pause, which this rule did not see. The mean from before it holds.</summary>
    public void Resume()
    {
        _fast = _slow = zone.Top;
        _sinceStepMs = 0;
        _resumingMs = Control.Heater.EasingMs + 1000;
    }

    /// <summary>Takes a sample in which the zone is valid. True, with the alarm raised, if the top has surged.</summary>
    public bool Fires(Alarm alarm)
    {
        int top = zone.Top, elapsed = readings.ElapsedMs;
        if (!_started)
        {
            _started = true;
            _fast = _slow = _mean = top;
            _power = zone.Power;
            _sinceStepMs = _resumingMs = 0;
        }

        if (_resumingMs > 0)
            _resumingMs -= elapsed;
        else if (zone.Power != _power)
            AllowForStep();

        // Nothing less than the mean is ever expected, so a top that is near it needs no closer look.
        int lead = top - _fast, excess = top - _mean;
        if (excess > SmallestExcess || excess > jump)
            excess = top - Expected();
        if (rate > 0)
            _fast = Whole.Follow(_fast, top, elapsed, RateLagMs);
        _slow = Whole.Follow(_slow, top, elapsed, QuietLagMs);
        Channel channel = zone.Channels[0];
        if (jump > 0 && excess > jump)
            return alarm.Raise(Cause.Jump, channel.Index, excess);
        int speed = rate > 0 && excess > SmallestExcess + (8 * channel.Noise.Sigma) ? Whole.Scale(lead, 1000, RateLagMs + elapsed) : 0;
        if (speed > rate)
            return alarm.Raise(Cause.Rate, channel.Index, speed);

        // The mean follows only a quiet top, and never past the ceiling, so that no slow runaway can carry it along.
        if (_sinceStepMs < StepLagMs)
            _sinceStepMs += elapsed;
        if (_sinceStepMs >= StepLagMs && top - _slow < QuietLead + (2 * channel.Noise.Sigma))
            FollowMean(top, elapsed);
        return false;
    }

    private void FollowMean(int top, int elapsed)
    {
        if (!_known)
            _mean = Whole.Max(top, Ceiling());
        else if (top <= _mean)
            _mean = Whole.Follow(_mean, top, elapsed, MeanLagMs);
        else
            _mean = Whole.Min(Whole.Follow(_mean, top, elapsed, MeanLagMs), Whole.Max(_mean, Ceiling()));
        _known = true;
    }

    private void AllowForStep()
    {
        // A measured power wanders, so it must move by 1 % to be a step.
        int power = zone.Power;
        if (power == Whole.Missing || (zone.Commanded == Whole.Missing && Whole.Abs(power - _power) <= readings.ChfPower / 100))
            return;
        int before = _power;
        _power = power;
        _sinceStepMs = 0;

        // Steps that come faster than the mean can follow would pile allowance on allowance, so it stops at the ceiling.
        if (before == Whole.Missing || before < readings.ChfPower / 50 || power / 2 > before)
            _known = false;
        else if (power > before)
            _mean = Whole.Max(Stepped(_slow, before), Whole.Min(Stepped(_mean, before), Ceiling()));
    }

    private int Stepped(int temperature, int powerBefore) => readings.Liquid + Whole.Scale(temperature - readings.Liquid, _power, powerBefore);

    /// <summary>The hottest that the top can be while boiling is sound.</summary>
    private int Expected()
    {
        if (!_known)
            return Whole.Max(_mean, Ceiling());
        if (_power == Whole.Missing)
            return Whole.Max(_mean, readings.Saturation + BlindSuperheat);
        return _power / EstablishedPercent < readings.ChfPower / 100 ? Whole.Max(_mean, Ceiling()) : _mean;
    }

    private int Ceiling() =>
        readings.Saturation + LatestOnset + (_power == Whole.Missing ? resistanceDrop : Whole.Scale(resistanceDrop, _power, readings.ChfPower));
}
