using BoilRig.Core.Chf;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>
/// Takes a block to its next step quickly, and holds its deepest thermocouple there. The power is what flows out of the block, plus
/// what its temperature still lacks. So when boiling fails and less flows out, the power falls with it.
/// </summary>
internal sealed class TemperatureLoop(Readings readings, SurfaceEstimate surface, int fullPower)
{
    private const int Fine = BlockResponse.Fine;

    // The flux has arrived within this part of the expected CHF, and has strayed if it is off by that one for about this long.
    private const int ArrivedPart = 200, StrayedPart = 100, HeldLagMs = 8000;
    private const int ArrivedWithin = 120 << Fine;

    // Nucleate boiling takes at least this part of the rise that convection would for a little more flux.
    private const int BoilingPart = 4;

    private const int UnknownLossPart = 16, BalanceMs = 20_000;

    // No step rushes the block further than this beyond what conduction explains. From there on it creeps, by 1 mK in so many ms.
    private const int MostRise = 40_000, CreepMs = 16;

    /// <summary>A step whose gradient is less than this, in mK, is too faint to steer by, and is plain power.</summary>
    private const int LeastGradient = 300;

    /// <summary>The deepest thermocouple is being held.</summary>
    public bool IsHolding;

    private readonly BlockResponse _block = new(readings, surface);
    private readonly CurveSoFar _curve = new(readings);
    private readonly Zone _zone = readings.Ramped;

    /// <summary>The deepest thermocouple's rise over the wall at the expected CHF, in mK.</summary>
    private readonly int _conduction = Whole.Max(1, readings.DropAtChf(readings.Ramped.Depths[readings.Ramped.Depths.Length - 1]));

    // The step's power in mW and, as BlockResponse has them, the temperature of a step in degrees, the one that ends the rush,
    // and the one that is aimed at.
    private int _stepPower, _stepTemperature, _furthest, _target, _heldMs;
    private long _heldLacking;
    private bool _isTemperature, _isFaint;

    /// <summary>The heat, in µJ, that may still be given beyond the step's power. A thermocouple that lies can waste no more.</summary>
    private long _allowance;

    /// <summary>It is being held at the step itself, and has all but stopped moving.</summary>
    public bool HasArrived => IsHolding && _block.IsAnchored && Whole.Abs(_target - _block.Deep) < ArrivedWithin;

    public void Restart()
    {
        _block.Restart();
        _curve.Restart();
    }

    /// <summary>A steady point has been taken, with these means of the top thermocouple and the power.</summary>
    public void Anchor(int top, int power)
    {
        _block.Anchor();
        _curve.Add(top, power);
    }

    public void GoToPower(int power)
    {
        // Even convection needs no more rise than in proportion to the power. A curve that takes half as much again is near its end.
        int from = _block.Outflow, overLiquid = Whole.Max(0, _zone.Deep - readings.Liquid);
        long most = MostRise + ((long)_conduction * power / readings.ChfPower);
        long proportional = from > power / 4 ? 3L * overLiquid * (power - from) / (2L * from) : most;
        Begin(power, _zone.Deep + (_curve.Flattens ? 0 : Whole.Clamp(proportional, 0, (int)most)), isTemperature: false);
    }

    /// <summary>Conduction alone sets the most power that this can take.</summary>
    public void GoToTemperature(int temperature)
    {
        long more = (long)Whole.Max(0, temperature - _zone.Deep) * readings.ChfPower / _conduction;
        Begin(Whole.Clamp(_block.Outflow + more + (readings.ChfPower / 20), 0, fullPower), temperature, isTemperature: true);
    }

    public void Resume() => Begin(_stepPower, (_isTemperature ? _stepTemperature : _furthest) >> Fine, _isTemperature);

    /// <summary>Takes a sample, and gives the power until the next.</summary>
    public int Advance()
    {
        BlockResponse block = _block;
        if (surface.Shifted)
        {
            int shift = block.Shift();
            _target += shift;
            _furthest += shift;
            _stepTemperature += shift;
        }

        block.Update(IsHolding);
        if (block.Capacity == 0 && !_isFaint)
            block.Probe();
        if (block.Capacity == 0 || _isFaint)
            return Probing();
        if (readings.Paused)
            return _stepPower;

        // Until the losses are known the block stops short of its step, and is held there for long enough to find them.
        int chfPower = readings.ChfPower;
        _heldMs = IsHolding && (!block.IsAnchored || _isTemperature) ? _heldMs + readings.ElapsedMs : 0;
        if (_heldMs > Whole.Max(BalanceMs, 4 * block.DelayMs))
            FindLosses();

        // It also stops short by what noise may hide.
        int noise = (int)((long)surface.FluxNoise * chfPower / (2 * SurfaceEstimate.ExpectedChf));
        int margin = _isTemperature ? 0 : block.IsAnchored ? noise / 2 : Whole.Min(_stepPower / 2, chfPower / UnknownLossPart);
        int lacking = _stepPower - block.Outflow - margin;

        // A surface that has started to boil may leap into that margin, and need not cool out of it.
        if (lacking < 0 && !block.IsAnchored)
            lacking = Whole.Min(0, lacking + margin);
        _heldLacking = IsHolding && !_isTemperature ? _heldLacking + ((((long)lacking << Fine) - _heldLacking) * readings.ElapsedMs / HeldLagMs) : 0;
        if (!IsHolding || Whole.Abs((int)(_heldLacking >> Fine)) > (chfPower / StrayedPart) + noise)
            Aim(lacking);

        // What is missing is made up within half the delay, less what is already on its way.
        long missing = ((long)block.Capacity * (_target - block.Deep) >> Fine) - block.UnderWay;
        long power = block.Baseline + (missing * 2 / block.DelayMs);
        int sustained = _stepPower + (chfPower / ArrivedPart), most = _allowance > 0 || sustained > fullPower ? fullPower : sustained;
        int given = power < 0 ? 0 : power > most ? most : (int)power;
        if (given > sustained || _allowance < (long)chfPower * block.DelayMs / 10)
            _allowance -= (long)(given - sustained) * readings.ElapsedMs;
        return given;
    }

    /// <summary>Until the block's response is known a step is plain power. One that is a temperature gets a tenth of the expected CHF's.</summary>
    private int Probing()
    {
        _allowance = long.MinValue;
        return !_isTemperature ? _stepPower : _block.Deep < _furthest ? Whole.Min(_stepPower, readings.ChfPower / 10) : 0;
    }

    /// <summary>An error in the losses would hold the block beside a temperature for good, so there they are found again and again.</summary>
    private void FindLosses()
    {
        int heldMs = _heldMs;
        _heldMs = 0;
        if (_block.IsAnchored)
        {
            _block.Anchor();
            return;
        }

        _block.AnchorByBalance(heldMs);
        if (_isTemperature)
            Resume();
        else
            GoToPower(_stepPower);
    }

    private void Begin(int power, int furthest, bool isTemperature)
    {
        _stepPower = power;
        _furthest = _stepTemperature = furthest << Fine;
        _isTemperature = isTemperature;
        _isFaint = !isTemperature && Whole.Scale(readings.DropAtChf(_zone.Span), power, readings.ChfPower) < LeastGradient;
        IsHolding = false;
        _block.BeginMove();
        _allowance = long.MinValue;
    }

    /// <summary>Aims at the least temperature that the step can need, which rises as the block nears it.</summary>
    private void Aim(int lacking)
    {
        BlockResponse block = _block;
        int chfPower = readings.ChfPower;
        if (_allowance == long.MinValue)
            _allowance = (2L * block.Capacity * Whole.Max(1000, (_furthest - block.Deep) >> Fine)) - (block.UnderWay < 0 ? block.UnderWay : 0);
        long conduction = ((long)lacking * _conduction << Fine) / chfPower;
        int halfway = Whole.Max(block.Outflow + Whole.Max(0, lacking / 2), chfPower / 20);
        long boiling = ((long)lacking * Whole.Max(0, _zone.Top - readings.Liquid) << Fine) / (BoilingPart * (long)halfway);
        long plainPower = ((long)lacking * 2 * block.DelayMs << Fine) / block.Capacity;
        long lead = lacking > 0 == conduction + boiling > plainPower ? conduction + boiling : plainPower;
        bool atFurthest = block.Deep + lead >= _furthest;
        _target = atFurthest ? _furthest : Whole.Clamp(block.Deep + lead, Settings.Coldest << Fine, _furthest);

        // A step that lies beyond CHF is never reached, so the surface is taken through its peak slowly.
        int creep = (readings.ElapsedMs << Fine) / CreepMs;
        if (_isTemperature)
        {
            IsHolding = Whole.Abs(_stepTemperature - block.Deep) < 200 << Fine;
            if (IsHolding)
                _target = _stepTemperature;
            else if (_curve.Flattens || block.Outflow > chfPower - (chfPower / 4))
                _furthest = Whole.Min(_stepTemperature, Whole.Min(_furthest, block.Deep + (500 << Fine)) + creep);
            else
                _furthest = _stepTemperature;
            return;
        }

        if (atFurthest && block.Deep > _furthest - (1000 << Fine))
        {
            _furthest += creep;
            _allowance += (long)block.Capacity * readings.ElapsedMs / CreepMs;
        }

        IsHolding = Whole.Abs(lacking) < chfPower / ArrivedPart;
        if (!IsHolding)
            return;
        _furthest = _target;
        _allowance = _allowance < 500L * block.Capacity ? _allowance : 500L * block.Capacity;
        block.EndMove();
    }
}
