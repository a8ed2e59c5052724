using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>The bath heater: keeps a saturated pool boiling, and holds a subcooled one with proportional and integral action.</summary>
internal sealed class Bath
{
    // A thermocouple in a boiling pool may read this far under saturation: its cold junction's error, and the day's pressure.
    private const int BoilingBand = 2000;

    // A pool at full power that has not warmed by this much in this time is boiling, if it is this near to where it should.
    private const int PlateauRise = 200, PlateauMs = 180_000, PlateauBand = 12_000;
    private const int IntegralMs = 120_000;

    public readonly bool Present;
    public readonly int DegasMs, HoldMs, TimeoutMs;

    /// <summary>The bath is where it should be.</summary>
    public bool IsReady;

    /// <summary>It is so far below that, as after cold liquid was added, that no point can be taken.</summary>
    public bool IsCold;

    /// <summary>In this sample the pool was found to boil below the rig file's saturation temperature.</summary>
    public bool FoundBoiling;

    private readonly Readings _readings;
    private readonly Proportioner _relay = new();
    private readonly int _band;
    private int _level, _plateau, _plateauMs;
    private bool _hasBoiled;

    // In 1/1024 of a level.
    private int _integral;

    public Bath(Settings settings, Readings readings)
    {
        _readings = readings;
        _band = settings.Optional("bath_band_mK", 50, 10_000);
        Present = _band != Whole.Missing;
        DegasMs = settings.Number("bath_degas_ms", 0, Settings.Longest);
        HoldMs = settings.Number("bath_hold_ms", 0, Settings.Longest);
        TimeoutMs = settings.Number("bath_timeout_ms", 1000, Settings.Longest);
        if (Present && readings.InLiquid.Length == 0)
            throw Settings.Bad("bath_band_mK", "needs a bulk thermocouple");
    }

    public void Restart()
    {
        _level = _integral = _plateauMs = 0;
        _plateau = Settings.Coldest;
        _hasBoiled = false;
    }

    /// <summary>Sets the heater from the latest sample.</summary>
    public void Regulate(bool boil)
    {
        int bulk = _readings.Bulk;
        FoundBoiling = IsCold = false;
        IsReady = !Present;
        if (!Present || bulk == Whole.Missing)
            _level = 0;
        else if (boil || _readings.Liquid == _readings.Saturation)
            Boil(bulk);
        else
            HoldSubcooled(_readings.Liquid - bulk);
    }

    /// <summary>Whether the relay is on for this tick.</summary>
    public bool IsOn() => _level == Capacity.FullDrive || _relay.IsOn(_level);

    private void Boil(int bulk)
    {
        _level = Capacity.FullDrive;
        if (bulk > _plateau + PlateauRise || bulk < _plateau - BoilingBand)
        {
            _plateau = bulk;
            _plateauMs = 0;
        }
        else if (_plateauMs < PlateauMs)
        {
            _plateauMs += _readings.ElapsedMs;
        }

        // A reading that hovers at the band's edge would never stay in it, so a plateau in the band's outer half counts too.
        int band = _band > BoilingBand ? _band : BoilingBand, below = _readings.Saturation - bulk;
        if (below <= band / 2)
        {
            _hasBoiled = IsReady = true;
            return;
        }

        FoundBoiling = !_hasBoiled && _plateauMs >= PlateauMs && below <= PlateauBand;
        if (FoundBoiling)
            _readings.BoilAt(bulk);
        _hasBoiled |= FoundBoiling;
        IsReady = FoundBoiling || below <= band;
        IsCold = !FoundBoiling && below > band + (_hasBoiled ? 0 : BoilingBand);
    }

    private void HoldSubcooled(int error)
    {
        int proportional = Whole.Clamp((long)error * Capacity.FullDrive / (2 * _band), -Capacity.FullDrive, Capacity.FullDrive);
        if (Whole.Abs(proportional) < Capacity.FullDrive)
            _integral = Whole.Clamp(_integral + ((long)proportional * 1024 * _readings.ElapsedMs / IntegralMs), 0, Capacity.FullDrive << 10);
        _level = Whole.Clamp(proportional + (_integral >> 10), 0, Capacity.FullDrive);
        IsReady = Whole.Abs(error) <= _band;
        IsCold = error > _band + BoilingBand;
    }
}
