using System.Runtime.CompilerServices;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>
/// Finds a reading that is stuck with no fault flag. A constant reading alone proves nothing, because a quiet plateau gives one too.
/// It is stuck if the channel's own noise should have moved it, or if the rest of the block or the power has moved on without it.
/// This marks the channel as failed; <see cref="ChannelGuard"/> trips on that.
/// </summary>
/// <param name="rawReadings">False for a log, which may have been filtered or computed, so that its noise says nothing.</param>
internal sealed class FrozenGuard(Zone zone, bool rawReadings) : Guard
{
    // With noise of twice the resolution, a reading repeats one time in five at most: 15 in a row have odds of 1 in 3e10.
    private const int ImpossibleRepeats = 15;
    private const int BlockMoved = 3000;

    // The block answers a step within seconds. 300 samples are at least 30 s.
    private const int RepeatsAfterStep = 300;

    // What each channel's repeats began with, and the repeat at which the power was stepped. One array, since each costs a board 36 bytes.
    private const int NoiseThen = 0, BlockThen = 1, SteppedAt = 2, Notes = 3;
    private readonly int[] _notes = new int[Notes * zone.Channels.Length];
    private int _commanded;

    public override bool Testifies => true;

    private int StepPower => zone.Commanded == Whole.Missing ? Whole.Missing : zone.Power;

    public override void Restart()
    {
        for (int i = 0; i < zone.Channels.Length; i++)
            Remember(i);
        _commanded = StepPower;
    }

    [MethodImpl(Hot.Path)]
    public override bool Check(Alarm alarm)
    {
        int power = StepPower;
        bool stepped = power > _commanded;
        _commanded = power;
        Channel[] channels = zone.Channels;
        for (int i = 0, count = channels.Length; i < count; i++)
        {
            if (channels[i].Repeats == 0)
                continue;
            Channel channel = channels[i];
            int at = Notes * i, repeats = channel.Repeats;
            if (repeats == 1)
                Remember(i);
            if (stepped && _notes[at + SteppedAt] == 0)
                _notes[at + SteppedAt] = repeats;
            if (repeats < ImpossibleRepeats)
                continue;
            bool tooQuiet = rawReadings && _notes[at + NoiseThen] / 2 >= channel.Resolution;
            bool leftBehind = zone.Valid && Whole.Abs(OtherEnd(i) - _notes[at + BlockThen]) > BlockMoved + (8 * _notes[at + NoiseThen]);
            bool deaf = _notes[at + SteppedAt] > 0 && repeats - _notes[at + SteppedAt] >= RepeatsAfterStep;
            if (channel.Health == Health.Ok && (tooQuiet || deaf || leftBehind))
                channel.MarkFrozen();
        }

        return false;
    }

    private void Remember(int i)
    {
        int at = Notes * i;
        _notes[at + NoiseThen] = zone.Channels[i].Noise.Known ? zone.Channels[i].Noise.Sigma : 0;
        _notes[at + BlockThen] = OtherEnd(i);
        _notes[at + SteppedAt] = 0;
    }

    private int OtherEnd(int i) => zone.Depths[i] == zone.Depths[0] ? zone.Deep : zone.Top;
}
