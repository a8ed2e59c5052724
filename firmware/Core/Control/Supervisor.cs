using BoilRig.Core.Chf;
using BoilRig.Core.Guards;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>
/// Takes each sample, while heat is allowed, through the guards and the inquiry into CHF, and only then to the sequence. With several
/// heaters that is too much for one tick. The faults of those that are only held, and the sequence, then have a second round in the next.
/// </summary>
internal sealed class Supervisor(
    Readings readings, GuardSet guards, Inquiry inquiry, RunPermit permit, StrayPowerGuard power, Sequence sequence, Warnings warnings, HeatPause pause)
{
    /// <summary>A variac must give no power while the device is armed, and for this long after the button in any case.</summary>
    private const int KnobProofMs = 1000;

    /// <summary>Call <see cref="SecondRound"/> in the next tick, before any new reading.</summary>
    public bool SecondRoundIsDue;

    /// <summary>A run begins.</summary>
    public void Restart()
    {
        readings.Restart();
        guards.Restart();
        inquiry.Restart();
        warnings.Restart();
    }

    /// <summary>Takes the latest sample. True, with the alarm raised, if the heat must go off.</summary>
    /// <param name="goesOn">The run has started, and the safety chain is closed.</param>
    public bool FirstRound(Alarm alarm, bool isArmed, bool goesOn, long runMs)
    {
        if (guards.Check(alarm) || permit.HasLapsed(alarm, readings.TimeMs, runMs) || (readings.Paused && power.StillFlows(alarm)))
            return true;
        if ((isArmed || runMs < KnobProofMs) && power.KnobIsUp(alarm))
            return true;
        Ruling ruling = inquiry.Advance();
        if (ruling != Ruling.None && Obey(ruling, alarm))
            return true;
        SecondRoundIsDue = guards.HasSecondRound;
        return !SecondRoundIsDue && goesOn && Proceed(alarm);
    }

    public bool SecondRound(Alarm alarm, bool goesOn) => guards.CheckSecondRound(alarm) || (goesOn && Proceed(alarm));

    private bool Obey(Ruling ruling, Alarm alarm)
    {
        if (ruling == Ruling.Pause)
            pause.Begin(inquiry.Finding);
        else if (ruling == Ruling.Resume)
            pause.End(inquiry.Finding);
        else if (!guards.IsPoolLow(alarm))
            alarm.CopyFrom(inquiry.Finding);
        return ruling == Ruling.Trip;
    }

    private bool Proceed(Alarm alarm)
    {
        warnings.Check();
        if (pause.EasingMs > 0)
            pause.Ease();
        int points = sequence.Points;
        bool failed = sequence.Advance(readings.Paused || pause.EasingMs > 0, alarm);
        if (sequence.Points != points)
            inquiry.NoteProgress();
        return failed;
    }
}
