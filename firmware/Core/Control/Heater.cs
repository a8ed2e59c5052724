using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>One heater's output: turns the commanded power, in mW, into the level that its drive needs.</summary>
internal sealed class Heater
{
    /// <summary>
    /// Without a gradient the flux is known only while the power changes slowly. So after a pause it comes back to this share at once,
    /// and to all of it over this time.
    /// </summary>
    public const int EasingFromPercent = 80, EasingMs = 6000;

    public readonly HeaterDrive Drive;
    public readonly int FullPower;

    /// <summary>What a held heater gets from the first step on.</summary>
    public readonly int HeldPower;

    /// <summary>A meter may show this much when no power flows.</summary>
    public readonly int MeterZero;

    /// <summary>The device can turn it off and on again: it drives it, or a relay in series with its variac.</summary>
    public readonly bool CanPause;

    private readonly Zone _zone;
    private readonly Proportioner? _relay;
    private int _power, _level;
    private int _percent = 100;

    /// <summary>The level that the board has taken last; none at first.</summary>
    private int _given = -1;

    private Heater(Zone zone, HeaterDrive drive, int fullPower, int heldPower, bool seriesRelay)
    {
        _zone = zone;
        Drive = drive;
        _relay = drive == HeaterDrive.Relay ? new() : null;
        FullPower = fullPower;
        MeterZero = fullPower / 30;
        CanPause = seriesRelay || drive != HeaterDrive.Manual;
        HeldPower = heldPower <= fullPower ? heldPower : throw Settings.Bad("heater_held_mW", "is more than the heater gives");
        _level = drive == HeaterDrive.Manual && seriesRelay ? Capacity.FullDrive : 0;
        Set(0);
    }

    public static Heater[] Load(Settings settings, Zone[] zones)
    {
        int[] drives = settings.Numbers("heater_drive", zones.Length, 0, (int)HeaterDrive.Analog);
        int[] full = settings.Numbers("heater_full_mW", zones.Length, 10, Settings.MostPower);
        int[] held = settings.Numbers("heater_held_mW", zones.Length, 0, Settings.MostPower);
        int relays = settings.NumberOr("heater_series_relays", 0, (1 << zones.Length) - 1, 0);
        Heater[] heaters = new Heater[zones.Length];
        for (int i = 0; i < heaters.Length; i++)
            heaters[i] = new(zones[i], (HeaterDrive)drives[i], full[i], held[i], (relays >> i & 1) != 0);
        return heaters;
    }

    /// <param name="nominal">Under temperature control, the step's power.</param>
    public void Set(int power, int nominal = Whole.Missing)
    {
        if (Drive == HeaterDrive.Manual)
            return;
        _power = power;
        _zone.Nominal = _percent == 100 ? nominal : Whole.Missing;
        _zone.Commanded = power = (int)((long)power * _percent / 100);
        long level = (long)power * Capacity.FullDrive / FullPower;
        _level = Drive == HeaterDrive.Analog ? Whole.Root((long)power * Capacity.FullDrive * Capacity.FullDrive / FullPower) : (int)level;
    }

    /// <summary>Gives only this share of the power that is set: none during a pause.</summary>
    public void Throttle(int percent)
    {
        _percent = percent > 0 && _zone.Span > 0 ? 100 : percent;
        Set(_power);
    }

    /// <summary>Brings the output up to date; call every tick.</summary>
    public void Apply(IBoard board, bool allowed)
    {
        int level = allowed ? _level : 0;
        if (_relay is not null)
            level = _relay.IsOn(level) ? Capacity.FullDrive : 0;
        if (level == _given)
            return;

        // A call that throws may have left any level.
        _given = -1;
        board.Drive(_zone.Index, Drive == HeaterDrive.Manual && CanPause ? HeaterDrive.Relay : Drive, level);
        _given = level;
    }
}
