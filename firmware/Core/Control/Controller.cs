using BoilRig.Core.Chf;
using BoilRig.Core.Guards;
using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;
using BoilRig.Core.Storage;

namespace BoilRig.Core.Control;

/// <summary>
/// The interlock: the one place that allows heat. Only the arm button leads out of idle, any alarm latches the heat off, and only a
/// reset leads back.
/// </summary>
internal sealed class Controller
{
    private const int ArmedMs = 120_000;

    /// <summary>A press of the reset button this soon after a trip was meant for something else.</summary>
    private const int ReactionMs = 1000;

    public readonly Readings Readings;
    public readonly Heater[] Heaters;
    public readonly Sequence Sequence;
    public readonly RunLog Log;
    public readonly RunPermit Permit;

    /// <summary>The trip or, with none, why the last arming was refused.</summary>
    public readonly Alarm Alarm = new();

    public DeviceState State = DeviceState.Idle;

    /// <summary>The run's last record has been written.</summary>
    public bool Ended;

    /// <summary>A reset was accepted. <see cref="Reopen"/> completes it, once the run is safe with a host or in flash.</summary>
    public bool Closing;

    /// <summary>The time of the latest tick that worked on a sample, and so was a long one.</summary>
    public long BusyMs = -1;

    /// <summary>How many of a sample's ticks do not.</summary>
    public readonly int ShortTicks;

    private readonly IBoard _board;
    private readonly IChain? _chainAlone;
    private readonly Scanner _scanner;
    private readonly GuardSet _guards;
    private readonly Inquiry _inquiry;
    private readonly Aftermath _aftermath;
    private readonly Supervisor _supervisor;
    private readonly HeatPause _pause;
    private readonly OutputStage _outputs;
    private readonly Panel _panel = new();
    private readonly ChainWatch _chain = new();
    private readonly Alarm _found = new();
    private readonly int _coolDownMs;
    private long _nowMs, _armedMs, _offMs;

    public Controller(Settings settings, IBoard board, ILink? link)
    {
        _board = board;
        Readings = new(settings);

        // Early, while what is free is still in one piece.
        Log = new(settings, Readings);
        _scanner = new(settings, board, Readings);
        Heaters = Heater.Load(settings, Readings.Zones);
        _guards = new(settings, Readings, Heaters, mayTakeTwoRounds: _scanner.TicksPerSample > 2);
        ShortTicks = _scanner.TicksPerSample - (_guards.HasSecondRound ? 2 : 1);
        _inquiry = new(settings, Readings, Heaters);
        _aftermath = new(settings, Readings, Heaters, Log.Journal, _guards, _inquiry);
        Sequence = new(settings, Readings, Heaters, Log.Journal, _inquiry.SurfaceOf(Readings.Ramped));
        _chainAlone = Sequence.IsManual ? null : board as IChain;
        _pause = new(Readings, Heaters, Sequence, _aftermath.Power, Log.Journal);
        _outputs = new(board, Heaters, Readings, _guards.Limit, Sequence.Bath, _aftermath, Alarm);
        Permit = new(settings, Log.Journal, link, _panel, _guards, _aftermath);
        _supervisor = new(Readings, _guards, _inquiry, Permit, _aftermath.Power, Sequence, new(Readings.Channels, Log.Journal), _pause);
        _coolDownMs = settings.Number("cool_down_ms", GuardSet.VerdictMs, Settings.Longest);
    }

    public bool Paused => Readings.Paused;

    public bool HeatAllowed => State is >= DeviceState.Armed and <= DeviceState.Holding;

    /// <summary>The run is over, and what is said about its end will not change.</summary>
    public bool IsSettled => State > DeviceState.Holding && _nowMs - _offMs >= GuardSet.VerdictMs;

    /// <summary>What has tripped or paused the device or keeps it from arming, after any alarm for power that still flows; else empty.</summary>
    public string Describe()
    {
        if (Paused)
            return Causes.DescribePause(_inquiry.Finding.Cause, _inquiry.Finding.Subject, _inquiry.Finding.Value, Readings.Names);
        return (_aftermath.Alarm.Describe(Readings.Names) + " " + Alarm.Describe(Readings.Names)).Trim();
    }

    public void Tick(long nowMs)
    {
        long elapsed = nowMs - _nowMs;
        Journal journal = Log.Journal;
        _nowMs = journal.TimeMs = nowMs;
        if (journal.Incomplete is not null)
            journal.Complete();
        bool running = State is > DeviceState.Armed and <= DeviceState.Holding;
        Switches switches = running && _chainAlone is not null ? _chainAlone.ReadChain() : _board.ReadSwitches();
        if (elapsed > Capacity.LatestTickMs && HeatAllowed)
            Trip(Cause.LateTick, Whole.Clamp(elapsed, 0, int.MaxValue));

        // In nearly every tick of a run nothing is pressed or open, nor was a moment ago, so there is nothing to work out.
        bool stirred = switches != Switches.None || !_panel.IsAtRest;
        if (stirred)
            _panel.Read(switches);
        if ((stirred || _chain.IsOpen) && HeatAllowed && _chain.IsBroken(_panel, nowMs - _armedMs))
            Trip(_chain.Cause, 0);
        if (_supervisor.SecondRoundIsDue)
            FinishSample();
        if (_scanner.Step())
            TakeSample();
        if (stirred && _panel.ArmPressed)
            PressArm();
        else if (stirred && _panel.ResetPressed)
            PressReset();
        if (!running)
            WatchClock();
        if (_aftermath.Quench.IsOn)
            _aftermath.Quench.Advance(Whole.Clamp(elapsed, 0, Capacity.LatestTickMs));
        _outputs.Apply(State, _chain.IsOpen, nowMs);
    }

    /// <summary>Lets the link block again once the heat is off and the trip's verdict is in: a handshake would blind the guards that give it.</summary>
    public void ReleaseLink()
    {
        if (State == DeviceState.Idle || IsSettled)
            Permit.ReleaseLink();
    }

    /// <summary>Renews every output.</summary>
    public void Apply() => _outputs.Apply(State, _chain.IsOpen, _nowMs);

    public void Start()
    {
        Sequence.Start();
        State = Sequence.Stage;
    }

    /// <summary>Call after anything that may have moved the sequence to another stage.</summary>
    public void Follow()
    {
        if (Sequence.Stage == DeviceState.Cooling)
            SwitchOff(DeviceState.Cooling);
        else
            State = Sequence.Stage;
    }

    /// <summary>Cuts the heat for a cause from outside the guards. An armed device that has not started is just disarmed by a stop.</summary>
    public void Halt(Cause cause)
    {
        if (State == DeviceState.Armed && cause == Cause.StopCommand)
            Disarm();
        else if (HeatAllowed || (cause != Cause.StopCommand && State == DeviceState.Idle))
            Trip(cause, 0);
    }

    /// <summary>Null if the reset is accepted, else what stands against it.</summary>
    public Alarm? TryReset()
    {
        Closing |= !Permit.RefusesToReset(_found);
        return Closing ? null : _found;
    }

    /// <summary>Writes the run's last record, if that is still to do.</summary>
    public void End()
    {
        if (Ended)
            return;
        Ended = true;
        State = State == DeviceState.Cooling ? DeviceState.Finished : State;
        Log.Journal.AddEvent(Entry.End, 0, 0, 0);
    }

    public void Reopen()
    {
        State = DeviceState.Idle;
        Ended = Closing = false;
        Alarm.Raise(Cause.None);
        _aftermath.Alarm.Raise(Cause.None);
        Sequence.Step = Sequence.Points = 0;
    }

    private void TakeSample()
    {
        BusyMs = _nowMs;
        Readings.Complete(_nowMs);
        if (!Closing || !IsSettled)
            Log.AddSample(Readings);
        bool isArmed = State == DeviceState.Armed;
        if (HeatAllowed)
            Conclude(_supervisor.FirstRound(_found, isArmed, !isArmed && !_chain.IsOpen, _nowMs - _armedMs));
        else if (State != DeviceState.Idle)
            _aftermath.Check(record: !Ended, State == DeviceState.Tripped && !IsSettled ? Alarm : null);
    }

    private void FinishSample()
    {
        BusyMs = _nowMs;
        _supervisor.SecondRoundIsDue = false;
        if (HeatAllowed)
            Conclude(_supervisor.SecondRound(_found, State != DeviceState.Armed && !_chain.IsOpen));
    }

    /// <summary>A variac that was left up only disarms a device that has not started.</summary>
    private void Conclude(bool faulty)
    {
        if (faulty && State == DeviceState.Armed && _found.Cause == Cause.KnobUp)
        {
            Alarm.CopyFrom(_found);
            Disarm();
        }
        else if (faulty)
        {
            Trip(_found);
        }
        else if (State != DeviceState.Armed && State != Sequence.Stage)
        {
            Follow();
        }
    }

    private void WatchClock()
    {
        if (State == DeviceState.Armed && _nowMs - _armedMs > ArmedMs)
            Disarm();
        else if (State is DeviceState.Cooling or DeviceState.Tripped && _nowMs - _offMs >= _coolDownMs)
            End();
    }

    private void PressArm()
    {
        if (State == DeviceState.Armed)
            Start();
        if (State != DeviceState.Idle || Permit.RefusesToArm(Alarm, _nowMs))
            return;
        Alarm.Raise(Cause.None);
        State = DeviceState.Armed;
        _armedMs = _nowMs;
        _chain.Restart();
        _supervisor.Restart();
    }

    /// <summary>The reset button also disarms, and ends a manual run, which has no last step.</summary>
    private void PressReset()
    {
        if (State == DeviceState.Armed)
        {
            Disarm();
        }
        else if (State is DeviceState.Heating or DeviceState.Holding && Sequence.IsManual && !Paused)
        {
            Sequence.Finish();
            Follow();
        }
        else if (State is DeviceState.Tripped or DeviceState.Finished && _nowMs - _offMs >= ReactionMs)
        {
            TryReset();
        }
    }

    private void Disarm() => State = DeviceState.Idle;

    private void Trip(Cause cause, int value)
    {
        _found.Raise(cause, 0, value);
        Trip(_found);
    }

    private void Trip(Alarm cause)
    {
        Alarm.CopyFrom(cause);

        // A block that does not warm needs no quench, and one would hide whether its thermocouple is loose.
        bool heated = Sequence.Step > 0 || (HeatAllowed && (Sequence.IsManual || _inquiry.IsOpen || Alarm.Reason is TripReason.OverTemperature or TripReason.SwitchShorted));
        if (heated && (_inquiry.IsOpen || Alarm.Cause is not (Cause.StopCommand or Cause.NoResponse or Cause.KnobUp)))
            _aftermath.Quench.Fire(_inquiry.SoundTop);
        SwitchOff(DeviceState.Tripped);
        Log.Journal.AddEvent(Entry.Trip, Alarm);
        Log.MarkTrip();
    }

    private void SwitchOff(DeviceState state)
    {
        State = state;
        _offMs = _nowMs;
        _aftermath.Power.BeginOff();
        foreach (Heater heater in Heaters)
            heater.Set(0);
        _pause.Cancel();
        _panel.Forget();
    }
}
