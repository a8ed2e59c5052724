using BoilRig.Core.Chf;
using BoilRig.Core.Guards;
using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;
using BoilRig.Core.Steady;
using BoilRig.Core.Storage;

namespace BoilRig.Core.Control;

/// <summary>How the ramped heater is taken through its steps. The numbers are stored in settings: append only.</summary>
internal enum Stepping
{
    Power,

    /// <summary>The steps are powers, which the temperature loop reaches.</summary>
    PowerByTemperature,
    Temperature,
}

/// <summary>
/// The experiment from its start to its last point: degas, bath, steps. It asks for power, and <see cref="Controller"/> decides
/// whether any is given.
/// </summary>
internal sealed class Sequence
{
    public readonly Bath Bath;
    public readonly SteadyDetector Steady;

    /// <summary><see cref="DeviceState.Degas"/> to <see cref="DeviceState.Holding"/>, then <see cref="DeviceState.Cooling"/>.</summary>
    public DeviceState Stage;

    public int Step, Points;

    private readonly Readings _readings;
    private readonly Heater[] _heaters;
    private readonly Heater _ramped;
    private readonly Staircase _stairs;
    private readonly Plateaus _plateaus;
    private readonly Journal _journal;
    private readonly Stepping _stepping;
    private readonly TemperatureLoop? _loop;
    private int _nominal;
    private int _waitedMs, _reachedMs, _warnedAtPoint;
    private bool _requested, _arrived;

    public Sequence(Settings settings, Readings readings, Heater[] heaters, Journal journal, SurfaceEstimate surface)
    {
        _readings = readings;
        _heaters = heaters;
        _journal = journal;
        _ramped = heaters[readings.Ramped.Index];
        _stairs = new(settings);
        _stepping = (Stepping)settings.NumberOr("step_control", 0, (int)Stepping.Temperature, 0);
        if (_stepping != Stepping.Power && (IsManual || readings.Ramped.Span == 0))
            throw Settings.Bad("step_control", "needs a driven heater and a gradient");
        _loop = _stepping == Stepping.Power ? null : new(readings, surface, _ramped.FullPower);
        if (_stepping != Stepping.Temperature && _stairs.MostPower > _ramped.FullPower)
            throw Settings.Bad("step_last", "is more than the heater gives");
        Bath = new(settings, readings);
        Steady = new(settings, readings);
        _plateaus = new(Steady, readings);
    }

    /// <summary>The power is set by hand, so the device only watches.</summary>
    public bool IsManual => _ramped.Drive == HeaterDrive.Manual;

    public bool ControlsTemperature => _loop is not null;

    public void Start()
    {
        Step = Points = 0;
        _warnedAtPoint = -1;
        Bath.Restart();
        _stairs.Restart();
        Enter(!Bath.Present ? DeviceState.Heating : Bath.DegasMs > 0 ? DeviceState.Degas : DeviceState.Bath);
    }

    /// <summary>Takes the latest sample. True, with the alarm raised, if the run cannot go on.</summary>
    public bool Advance(bool paused, Alarm alarm)
    {
        Bath.Regulate(Stage == DeviceState.Degas);
        if (Bath.FoundBoiling)
            Warn(Cause.BoilsEarly);
        if (Stage is DeviceState.Heating or DeviceState.Holding)
        {
            if (_loop is not null)
                Regulate(_loop);
            if (Bath.IsCold || _waitedMs > 0)
                WaitForBath();
            else if (!paused)
                Measure();
            return _waitedMs > Bath.TimeoutMs && alarm.Raise(Cause.BathTimeout);
        }

        bool reached = Bath.IsReady;

        // Boiling time adds up, but the hold must be unbroken.
        _reachedMs = reached ? _reachedMs + _readings.ElapsedMs : Stage == DeviceState.Degas ? _reachedMs : 0;
        _waitedMs += _readings.ElapsedMs;
        if (reached && _reachedMs >= (Stage == DeviceState.Degas ? Bath.DegasMs : Bath.HoldMs))
            Enter(Stage == DeviceState.Degas ? DeviceState.Bath : DeviceState.Heating);
        return _waitedMs - _reachedMs > Bath.TimeoutMs && alarm.Raise(Cause.BathTimeout);
    }

    /// <summary>Forgets what has been measured of this step, so that no point holds a pause.</summary>
    public void RestartStep()
    {
        Steady.Restart();
        if (_requested)
            Steady.RecordNow();
    }

    public void AfterPause() => _loop?.Resume();

    public void Hold() => Enter(DeviceState.Holding);

    /// <summary>The steps go on once the one that was held is steady.</summary>
    public void Resume() => Enter(DeviceState.Heating);

    public void Finish() => Enter(DeviceState.Cooling);

    public void RecordNow()
    {
        _requested = true;
        Steady.RecordNow();
    }

    /// <summary>The operator's step. False if the last has been reached.</summary>
    public bool TryStepNow()
    {
        if (!TryStep())
            return false;
        if (_stepping == Stepping.Temperature)
            _journal.AddEvent(Entry.Temperature, 0, _readings.Ramped.Index, _stairs.Temperature);
        else
            _journal.AddEvent(Entry.Power, 0, _readings.Ramped.Index, _stairs.Power);
        return true;
    }

    public void SetPower(int heater, int power)
    {
        if (Stage != DeviceState.Holding)
            Hold();
        if (_heaters[heater] != _ramped)
            _heaters[heater].Set(power);
        else
            GoToPower(power);
        if (_heaters[heater] == _ramped && _stepping != Stepping.Temperature)
            _stairs.MoveTo(power);
        _journal.AddEvent(Entry.Power, 0, heater, power);
        BeginPlateau();
    }

    /// <summary>Holds the ramped heater's deepest thermocouple at the operator's temperature.</summary>
    public void SetTemperature(int temperature)
    {
        if (Stage != DeviceState.Holding)
            Hold();
        GoToTemperature(temperature);
        if (_stepping == Stepping.Temperature)
            _stairs.MoveToTemperature(temperature);
        _journal.AddEvent(Entry.Temperature, 0, _readings.Ramped.Index, temperature);
        BeginPlateau();
    }

    private void Enter(DeviceState stage)
    {
        Stage = stage;
        _waitedMs = _reachedMs = 0;
        _journal.AddEvent(Entry.State, (int)stage, 0, 0);
        if (stage != DeviceState.Heating || Step > 0)
            return;
        foreach (Heater heater in _heaters)
            heater.Set(heater.HeldPower);
        _loop?.Restart();
        TryStep();
    }

    private bool TryStep()
    {
        if (!_stairs.Advance())
            return false;
        if (_stepping == Stepping.Temperature)
            GoToTemperature(_stairs.Temperature);
        else
            GoToPower(_stairs.Power);
        BeginPlateau();
        return true;
    }

    private void GoToPower(int power)
    {
        _nominal = _loop is null ? Whole.Missing : power;
        _ramped.Set(power, _nominal);
        _loop?.GoToPower(power);
    }

    private void GoToTemperature(int temperature)
    {
        _nominal = Whole.Missing;
        _loop!.GoToTemperature(temperature);
    }

    /// <summary>The steady rule's window begins as the block arrives.</summary>
    private void Regulate(TemperatureLoop loop)
    {
        _ramped.Set(loop.Advance(), _nominal);
        if (!_arrived && loop.HasArrived)
        {
            _arrived = true;
            RestartStep();
        }
    }

    private void BeginPlateau()
    {
        Step++;
        _requested = _arrived = false;
        Steady.Restart();
        _plateaus.Forget();
    }

    private void Warn(Cause cause) => _journal.AddEvent(Entry.Warning, (int)cause, _readings.InLiquid[0].Index, _readings.Bulk);

    /// <summary>The power stays as it is, and the step starts again once the bath is back.</summary>
    private void WaitForBath()
    {
        if (_waitedMs == 0 && Points != _warnedAtPoint)
        {
            _warnedAtPoint = Points;
            Warn(Cause.BathCold);
        }

        _waitedMs = Bath.IsReady ? 0 : _waitedMs + _readings.ElapsedMs;
        RestartStep();
    }

    private void Measure()
    {
        if (!Steady.Add())
            return;

        // The operator's point is an extra: the step goes on until it is steady or its time runs out.
        bool endsStep = Stage == DeviceState.Heating && !IsManual && (!_requested || Steady.Settled);
        if (_loop is not null)
        {
            // The point records the power that is set, so for one sample that is its mean.
            _ramped.Set(Steady.PointPower, _nominal);
            if (Steady.Settled)
                _loop.Anchor(Steady.Point.Mean(_readings.Ramped.Channels[0].Index), Steady.PointPower);
        }

        if (_plateaus.IsNew(endsStep) | _requested)
        {
            _journal.AddPoint(Steady.Point, Steady.Settled, _readings.Zones);
            Points++;
        }

        if (endsStep && !TryStep())
            Finish();
        _requested = false;
    }
}
