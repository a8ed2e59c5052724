using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Guards;

/// <summary>A rig's guards, which trip at once, in the order in which they may name the cause: broken sensors and switches first, then the limit.</summary>
/// <remarks>The guards for the faults of heaters that are only held may come after all those, in a second round.</remarks>
internal sealed class GuardSet
{
    /// <summary>
    /// How long after a trip its cause may still be revised. A broken wire can drift upwards for 1.8 s before its converter flags it,
    /// and a stuck reading takes 3 s to prove.
    /// </summary>
    public const int VerdictMs = 4000;

    public readonly LimitGuard Limit;
    public readonly bool HasSecondRound;

    private readonly Guard[] _guards;
    private readonly Alarm _second = new();
    private readonly PoolGuard? _pool;
    private readonly int _firstRound;
    private int _count;

    /// <param name="heaters">Null for a log, which needs no guards for outputs.</param>
    /// <param name="mayTakeTwoRounds">The caller has time for <see cref="CheckSecondRound"/> between two samples.</param>
    public GuardSet(Settings settings, Readings readings, Control.Heater[]? heaters, bool mayTakeTwoRounds = false)
    {
        Zone[] zones = readings.Zones;
        HasSecondRound = mayTakeTwoRounds && zones.Length > 1;
        _guards = new Guard[5 + (6 * zones.Length)];
        bool bathHeated = settings.Optional("bath_band_mK", 50, 10_000) != Whole.Missing;
        Zone[] first = HasSecondRound ? new Zone[] { readings.Ramped } : zones;
        foreach (Zone zone in first)
            Add(new FrozenGuard(zone, heaters is not null));
        ChannelGuard channels = new(readings, bathHeated);
        Add(channels);
        int leastFlow = settings.Optional("flow_least", 1, int.MaxValue);
        if (leastFlow != Whole.Missing)
            Add(new FlowGuard(readings.Find(Quantity.Flow, readings.Ramped.Index) ?? throw Settings.Bad("flow_least", "has no input"), leastFlow));
        _pool = heaters is null ? null : new(readings, bathHeated);
        if (_pool is not null)
            Add(_pool);
        foreach (Zone zone in first)
            AddFaultGuards(settings, readings, zone, heaters?[zone.Index]);
        Limit = new(readings);
        Add(Limit);
        _firstRound = _count;
        if (HasSecondRound)
            AddSecondRound(settings, readings, heaters!, channels);
    }

    public bool IsOverLimit(Alarm alarm) => Limit.Refuses(alarm);

    public bool IsPoolLow(Alarm alarm) => _pool is not null && _pool.IsLow(alarm);

    public void Restart()
    {
        for (int i = 0; i < _count; i++)
            _guards[i].Restart();
    }

    public bool Check(Alarm alarm) => Check(0, _firstRound, alarm);

    public bool CheckSecondRound(Alarm alarm) => Check(_firstRound, _count, alarm);

    public bool Refuses(Alarm alarm)
    {
        for (int i = 0; i < _count; i++)
        {
            if (_guards[i].Refuses(alarm))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Looks at a sample from just after a trip. True if it shows a fault that explains the trip better, so that a loose wire, a shorted
    /// switch or a stopped pump never stands as a CHF.
    /// </summary>
    public bool Revises(Alarm trip)
    {
        if (trip.Reason is not (TripReason.Chf or TripReason.Unproven or TripReason.OverTemperature or TripReason.HeaterOpen))
            return false;
        for (int i = 0; i < _count; i++)
        {
            if (_guards[i].Testifies && _guards[i].Check(_second) && Explains(_second.Cause, trip.Cause))
            {
                trip.CopyFrom(_second);
                return true;
            }
        }

        return false;
    }

    /// <summary>A real runaway can drive a reading out of range, and its vapour or a quench can move block and pool, so those explain nothing.</summary>
    private static bool Explains(Cause cause, Cause trip) => cause switch
    {
        Cause.Range or Cause.NoCurrent or Cause.InputLost or Cause.LevelProbe => false,
        Cause.Implausible => trip == Cause.NoResponse,
        _ => true,
    };

    private bool Check(int first, int end, Alarm alarm)
    {
        Guard[] guards = _guards;
        for (int i = first; i < end; i++)
        {
            if (guards[i].Check(alarm))
                return true;
        }

        return false;
    }

    /// <param name="channels">It looks again, for a reading that has only now been found frozen.</param>
    private void AddSecondRound(Settings settings, Readings readings, Control.Heater[] heaters, ChannelGuard channels)
    {
        foreach (Zone zone in readings.Zones)
        {
            if (zone != readings.Ramped)
                Add(new FrozenGuard(zone, rawReadings: true));
        }

        Add(channels);
        foreach (Zone zone in readings.Zones)
        {
            if (zone != readings.Ramped)
                AddFaultGuards(settings, readings, zone, heaters[zone.Index]);
        }
    }

    private void AddFaultGuards(Settings settings, Readings readings, Zone zone, Control.Heater? heater)
    {
        bool driven = heater is not null && heater.Drive != HeaterDrive.Manual;
        if (driven && zone.PowerMeter is not null)
            Add(new PowerGuard(readings, zone, heater!.FullPower, heater.Drive == HeaterDrive.Relay));

        // µm² over µm²/ms.
        int crossingMs = Whole.Scale(zone.Span, zone.Span, readings.Diffusivity);
        if (zone.Channels.Length > 1)
            Add(new DetachedGuard(readings, zone, Whole.Min(crossingMs, 60_000)));
        if (zone.Span == 0)
            Add(new FallGuard(readings, zone));
        if (heater is not null)
        {
            Add(new PlausibilityGuard(settings, readings, zone));
            ResponseGuard response = new(settings, readings, zone);
            if (driven)
                Add(response);
        }
    }

    private void Add(Guard guard) => _guards[_count++] = guard;
}
