using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>
/// Swapped leads read twice the cold junction less the truth, and the converter cannot tell. On a warm or cold rig that shows before
/// arming; on one at room temperature the reading goes down as the block heats.
/// </summary>
internal sealed class PlausibilityGuard(Settings settings, Readings readings, Zone zone) : Guard
{
    private const int LargestSpread = 25_000, Margin = 6000, Room = 20_000;

    private readonly int _freezing = settings.Number("freezing_mC", Settings.Coldest, Settings.Hottest);
    private int _floor = Whole.Missing;

    public override bool Testifies => true;

    public override void Restart() => _floor = Whole.Missing;

    public override bool Check(Alarm alarm)
    {
        if (!zone.Valid)
            return false;

        // A block cannot get colder than both its own start and the liquid, except that with little or no power it loses heat to the room.
        Channel coldest = Extreme(-1);
        if (_floor == Whole.Missing)
            _floor = Whole.Min(coldest.Value, readings.Liquid);
        if (readings.Bulk < _floor && readings.Bulk != Whole.Missing)
            _floor = readings.Bulk;
        if (coldest.Value >= _floor)
            return false;
        if (zone.Power < readings.ChfPower / 5)
            _floor = Whole.Min(_floor, Whole.Max(coldest.Value, Room));
        return coldest.Fresh && coldest.Value < _floor - Margin && alarm.Raise(Cause.Implausible, coldest.Index, coldest.Value);
    }

    public override bool Refuses(Alarm alarm)
    {
        Channel coldest = Extreme(-1), hottest = Extreme(1);
        if (coldest.Value < _freezing - Margin)
            return alarm.Raise(Cause.Implausible, coldest.Index, coldest.Value);
        int liquid = readings.Bulk == Whole.Missing ? readings.Liquid : readings.Bulk;
        Channel odd = Whole.Abs(coldest.Value - liquid) > Whole.Abs(hottest.Value - liquid) ? coldest : hottest;

        // Far above saturation the surface is dry: heat would go into film boiling, where no CHF rule can fire.
        bool dry = hottest.Value > readings.Saturation + (2 * LargestSpread);
        return (dry || hottest.Value - coldest.Value > LargestSpread) && alarm.Raise(Cause.Implausible, odd.Index, odd.Value);
    }

    private Channel Extreme(int sign)
    {
        Channel[] channels = zone.Channels;
        Channel extreme = channels[0];
        for (int i = 1; i < channels.Length; i++)
        {
            if (sign * (channels[i].Value - extreme.Value) > 0)
                extreme = channels[i];
        }

        return extreme;
    }
}
