using System.Runtime.CompilerServices;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Chf;

/// <summary>
/// How far a surface has strayed from sound boiling, in the units of <see cref="SurfaceEstimate"/>. A sound surface gets hotter only
/// when it gives off more heat, or when the liquid or its boiling point get warmer. This keeps the last state that was explained so,
/// however long ago that was, and measures from there. It decides nothing.
/// </summary>
internal sealed class Excursion(Readings readings, Zone zone, SurfaceEstimate surface)
{
    // Convection carries a flux in proportion to the wall's rise over the liquid, and boiling more. A sound curve may be this many times flatter,
    // and over this last part of its flux twice as flat again.
    private const int Flatness = 2, FlatPart = 32;
    private const int SmallestOverLiquid = 10 * SurfaceEstimate.Kelvin, SmallestFlux = SurfaceEstimate.ExpectedChf / 20;

    // When the surface warms, the second thermocouple follows by more than this part, even where it lies near a heavy base.
    private const int SecondPart = 4;
    private const int SwingMemoryMs = 120_000, RecoveryMs = 2 * Control.Heater.EasingMs;

    /// <summary>The last sound state.</summary>
    public int SoundTop, SoundFlux;

    /// <summary>The wall's rise since then that nothing explains.</summary>
    public int Rise;

    /// <summary>As much of <see cref="Rise"/> as the next thermocouple down bears out; all of it if there is none.</summary>
    public int Confirmed;

    /// <summary>The largest rise that has lately gone away by itself, as those of flutter and of oscillating boiling do.</summary>
    public int Swing;

    /// <summary>All that the readings have shifted by since the start.</summary>
    public int TopShifts, FluxShifts;

    /// <summary>The heat is paused, so the sound state stays as it is.</summary>
    public bool IsHeld;

    /// <summary>From the top thermocouple to the top face, at the expected CHF.</summary>
    private readonly int _wallDrop = Whole.Min(readings.DropAtChf(zone.Depths[0]), 1_000_000) << SurfaceEstimate.Fine;

    // Nothing below this is a rise: saturation, or a state that was lately sound at this power.
    private int _floor, _recoveryMs, _commanded;
    private bool _started;
    private int _soundSecond, _soundWarming, _highest, _risePerFlux;

    public void Restart()
    {
        _started = IsHeld = false;
        Swing = TopShifts = FluxShifts = _floor = _recoveryMs = 0;
    }

    /// <summary>For a pause, fixes the sound state so that the rise goes on from what it is, and is at least this.</summary>
    public void Hold(int leastRise)
    {
        IsHeld = true;
        _floor = _recoveryMs = 0;
        Rise = Whole.Max(leastRise, Whole.Min(Rise, surface.Top - SoundTop));
        SoundTop = surface.Top - Rise;
        _soundWarming = readings.Warming << SurfaceEstimate.Fine;
        Confirm();
    }

    /// <summary>Ends a pause. What comes next is measured afresh, but the way back to the sound state is no rise.</summary>
    public void Release()
    {
        _started = IsHeld = false;
        _floor = Whole.Max(0, SoundTop);
        _recoveryMs = RecoveryMs;
    }

    [MethodImpl(Hot.Path)]
    public void Update()
    {
        SurfaceEstimate now = surface;
        if (now.Shifted)
        {
            SoundTop += now.TopShift;
            _soundSecond += now.SecondShift;
            SoundFlux += now.FluxShift;
            TopShifts += now.TopShift;
            FluxShifts += now.FluxShift;
        }

        bool held = IsHeld;
        if (!held && (_recoveryMs > 0 || _floor > 0 || zone.Span == 0))
            LowerFloor();
        if (!held && (!_started || !now.KnowsFlux || now.CalmTop < _floor || Unexplained(now.CalmTop, now.CalmFlux, now.CalmWarming) <= 0))
            TakeAsSound(now);
        int top = now.Top, flux = held ? SoundFlux : now.Flux;
        int rise = Unexplained(top, flux, readings.Warming << SurfaceEstimate.Fine);
        if (top - _floor < rise)
            rise = top - _floor;
        if (rise > 0 && flux < SoundFlux)
            rise += WallsLead(rise, SoundFlux - flux);
        Rise = rise;
        Confirm();
        if (held)
            return;

        int gone = _highest - (rise > 0 ? rise : 0), swing = Swing;
        if (gone < 0 || rise <= 0)
            _highest = rise;
        Swing = gone > swing ? gone : swing - (int)((long)swing * readings.ElapsedMs / SwingMemoryMs);
    }

    /// <summary>A lone thermocouple also dips when the mains do, which the commanded power does not show. Its way back is no rise either.</summary>
    private void LowerFloor()
    {
        const int SinksPerMs = SurfaceEstimate.Kelvin / 30_000;
        int elapsed = readings.ElapsedMs;
        bool samePower = zone.Span == 0 && zone.Commanded == _commanded && _commanded != Whole.Missing;
        _commanded = zone.Commanded;
        if (_recoveryMs > 0)
        {
            _recoveryMs -= elapsed;
            return;
        }

        int floor = _floor - (SinksPerMs * elapsed);
        floor = floor > SoundTop ? floor : SoundTop;
        _floor = samePower && floor > 0 ? floor : 0;
    }

    private void Confirm()
    {
        long borneOut = zone.Span == 0 ? Rise : (long)SecondPart * (surface.Second - _soundSecond);
        Confirmed = borneOut < Rise ? (int)(borneOut < 0 ? 0 : borneOut) : Rise;
    }

    private int Unexplained(int top, int flux, int warming)
    {
        long rise = (long)top - SoundTop;
        if (warming > _soundWarming)
            rise -= warming - _soundWarming;
        if (flux > SoundFlux)
        {
            int gain = flux - SoundFlux, flat = SoundFlux / FlatPart;
            rise -= ((long)gain + (gain < flat ? gain : flat > 0 ? flat : 0)) * _risePerFlux >> 8;
        }

        return rise < -int.MaxValue / 2 ? -int.MaxValue / 2 : (int)rise;
    }

    /// <summary>As the flux falls, the wall rises by more than a thermocouple below it. A deep one that drifts must not make up a rise.</summary>
    private int WallsLead(int rise, int fall) => Whole.Clamp((long)fall * _wallDrop / SurfaceEstimate.ExpectedChf, 0, rise);

    private void TakeAsSound(SurfaceEstimate now)
    {
        if (!_started)
            _highest = 0;
        _started = true;
        SoundTop = now.CalmTop;
        SoundFlux = now.CalmFlux;
        _soundSecond = now.CalmSecond;
        _soundWarming = now.CalmWarming;
        long overLiquid = SoundTop + ((long)(readings.Saturation - readings.Liquid) << SurfaceEstimate.Fine);
        _risePerFlux = (int)(Flatness * 256 * (overLiquid < SmallestOverLiquid ? SmallestOverLiquid : overLiquid) / (SoundFlux < SmallestFlux ? SmallestFlux : SoundFlux));
    }
}
