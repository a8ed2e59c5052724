using BoilRig.Core.Chf;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>
/// How a block with a gradient answers its heater, as found while it runs: the heater power that its surface is taking, its heat
/// capacity, and the delay from the heater to the deepest thermocouple. It decides nothing. Powers are in mW and energies in µJ.
/// </summary>
internal sealed class BlockResponse(Readings readings, SurfaceEstimate surface)
{
    /// <summary>The bits of <see cref="Deep"/> below a millikelvin.</summary>
    public const int Fine = SurfaceEstimate.Fine;

    // The first rise under plain power is timed at the first of these, and again once it has reached the second and gone on for as long.
    private const int FirstMark = 400 << Fine, SecondMark = 1000 << Fine, ShortestProbeMs = 12_000;
    private const int ProbeLagMs = 1000, MeanLagMs = 15_000, ShortestDelayMs = 2000, LongestDelayMs = 120_000;

    /// <summary>The deepest thermocouple, smoothed.</summary>
    public int Deep;

    /// <summary>The power that would keep the block as it is: what its surface gives off, and the losses that go with that.</summary>
    public int Outflow;

    /// <summary>The same, and smoothed much more while the block is held, so that the gradient's noise does not shake it.</summary>
    public int Baseline;

    /// <summary>The outflow has been checked against the power, so it includes the losses.</summary>
    public bool IsAnchored;

    /// <summary>Heat that the heater has given beyond that, and the deepest thermocouple has not yet felt.</summary>
    public long UnderWay;

    /// <summary>In mJ for each kelvin of the deepest thermocouple; 0 until it is known.</summary>
    public int Capacity;

    public int DelayMs;

    private readonly Zone _zone = readings.Ramped;
    private int _flux, _meanFlux, _anchorFlux, _anchorPower, _powerPerChf;
    private int _lastDeep, _startDeep, _markDeep, _probeMs, _markMs;
    private long _stored, _markStored;

    // These have Fine bits below a milliwatt. Without them a slow lag would stop short by several percent of a small heater's power.
    private long _meanPower, _baseline;

    /// <summary>The steps begin, from no power.</summary>
    public void Restart()
    {
        _lastDeep = _zone.Deep;
        Deep = _lastDeep << Fine;
        _flux = _meanFlux = _anchorFlux = surface.CalmFlux;
        IsAnchored = false;
        Outflow = Baseline = Capacity = _anchorPower = _probeMs = _markMs = 0;
        UnderWay = _meanPower = _baseline = 0;
        DelayMs = 3 * ProbeLagMs;
        _powerPerChf = Whole.Scale(readings.ChfPower, 6, 5);
    }

    /// <summary>The readings have shifted in this sample as no heat can move them. The estimates move along, and this gives how far <see cref="Deep"/> has.</summary>
    public int Shift()
    {
        int deep = (_zone.Deep - _lastDeep) << Fine, flux = surface.FluxShift;
        Deep += deep;
        _startDeep += deep;
        _markDeep += deep;
        _flux += flux;
        _meanFlux += flux;
        _anchorFlux += flux;
        return deep;
    }

    public void Update(bool held)
    {
        int elapsed = readings.ElapsedMs, power = _zone.Commanded, lagMs = DelayMs / 3;
        _lastDeep = _zone.Deep;
        Deep = Whole.Follow(Deep, _lastDeep << Fine, elapsed, lagMs);
        _flux = Whole.Follow(_flux, surface.Flux, elapsed, lagMs);
        _meanFlux += (int)(((long)_flux - _meanFlux) * elapsed / MeanLagMs);
        _meanPower += (((long)power << Fine) - _meanPower) * elapsed / MeanLagMs;
        Outflow = _anchorPower + (int)(((long)_flux - _anchorFlux) * _powerPerChf / SurfaceEstimate.ExpectedChf);
        long ahead = ((long)Outflow << Fine) - _baseline;
        _baseline += held ? ahead * elapsed / (2 * MeanLagMs) : ahead;
        Baseline = (int)(_baseline >> Fine);
        long surplus = (long)(power - Baseline) * elapsed;
        UnderWay += surplus - (UnderWay * elapsed / (DelayMs + elapsed));
        _stored += surplus;
    }

    /// <summary>The block is steady, so its outflow is the power. This takes losses, offsets and a wrong conductivity out of it.</summary>
    public void Anchor()
    {
        int gained = _meanFlux - _anchorFlux, power = (int)(_meanPower >> Fine), chfPower = readings.ChfPower;
        if (gained > SurfaceEstimate.ExpectedChf / 20)
        {
            // The losses grow fastest at first, and an outflow that is taken too high only leaves a step short.
            int measured = Whole.Scale(power - _anchorPower, SurfaceEstimate.ExpectedChf, gained);
            _powerPerChf = Whole.Clamp(Whole.Max(measured, (measured / 2) + (_powerPerChf / 2)), chfPower / 2, Whole.Scale(chfPower, 4, 1));
        }

        _anchorFlux = _meanFlux;
        _anchorPower = power;
        IsAnchored = true;
    }

    /// <summary>The same before there is a steady point, from the heat that has gone missing in so many ms of holding.</summary>
    public void AnchorByBalance(int heldMs)
    {
        long felt = (long)Capacity * (Deep - _startDeep) >> Fine;
        int missing = (int)((_stored - UnderWay - felt) / Whole.Max(1, heldMs - DelayMs));
        _anchorPower += missing;
        Outflow += missing;
        UnderWay = 0;
        IsAnchored = true;
    }

    public void BeginMove()
    {
        // A probe that has begun goes on into the next step.
        if (Capacity == 0 && _probeMs > 0)
            return;
        _startDeep = Deep;
        _stored = Capacity == 0 ? 0 : UnderWay;
    }

    /// <summary>The capacity changes with the boiling: the harder the surface holds its temperature, the more the base must gain.</summary>
    public void EndMove()
    {
        int rise = Deep - _startDeep;
        if (rise >= 2 * SecondMark)
            Capacity = Whole.Clamp(((_stored - UnderWay) << Fine) / rise, Capacity - (Capacity / 3), Capacity + (Capacity / 3));
        BeginMove();
    }

    /// <summary>
    /// Takes a sample of a step under plain power. Against the heat stored, the rise is a line. Its slope is the capacity, and where it
    /// begins is the delay.
    /// </summary>
    public void Probe()
    {
        _probeMs = Whole.Min(_probeMs + readings.ElapsedMs, Settings.Longest / 2);
        int rise = Deep - _startDeep;
        if (_markMs == 0 && rise >= FirstMark && _probeMs >= ShortestProbeMs / 2)
        {
            _markMs = _probeMs;
            _markDeep = Deep;
            _markStored = _stored;
        }

        if (_markMs == 0 || rise < SecondMark || _probeMs < 2 * _markMs || Deep - _markDeep < FirstMark / 2 || _stored <= _markStored || _markStored <= 0)
            return;
        Capacity = Whole.Clamp(((_stored - _markStored) << Fine) / (Deep - _markDeep), 1, int.MaxValue);
        long unfelt = _markStored - ((long)Capacity * (_markDeep - _startDeep) >> Fine);
        DelayMs = Whole.Clamp(unfelt / ((_markStored / _markMs) + 1), ShortestDelayMs, LongestDelayMs) + ProbeLagMs;
    }
}
