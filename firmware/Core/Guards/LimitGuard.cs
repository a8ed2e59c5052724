using System.Runtime.CompilerServices;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>The absolute limit, which holds whatever the other guards make of the readings.</summary>
internal sealed class LimitGuard(Readings readings) : Guard
{
    /// <summary>Two readings in a row have leapt up, the second over a limit. The heat stays off until the third has settled it.</summary>
    public bool InDoubt;

    private readonly Channel[] _limited = WithLimit(readings.Channels);

    public override bool Check(Alarm alarm) => Find(alarm, bridgedToo: false);

    /// <summary>A bridged reading is no reason to trip, but neither does it show that the block has cooled.</summary>
    public override bool Refuses(Alarm alarm) => Find(alarm, bridgedToo: true);

    private static Channel[] WithLimit(Channel[] channels)
    {
        int count = 0;
        foreach (Channel channel in channels)
            count += channel.Limit == Whole.Missing ? 0 : 1;
        Channel[] limited = new Channel[count];
        count = 0;
        foreach (Channel channel in channels)
        {
            if (channel.Limit != Whole.Missing)
                limited[count++] = channel;
        }

        return limited;
    }

    [MethodImpl(Hot.Path)]
    private bool Find(Alarm alarm, bool bridgedToo)
    {
        InDoubt = false;
        foreach (Channel channel in _limited)
        {
            int limit = channel.Limit;
            if (channel.Value > limit && channel.Health == Health.Ok && (bridgedToo || channel.Fresh))
                return alarm.Raise(Cause.Limit, channel.Index, channel.Value);
            if (channel.Doubted > limit)
                InDoubt = true;
        }

        return false;
    }
}
