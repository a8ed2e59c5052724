using System;
using BoilRig.Core.Control;
using BoilRig.Core.Guards;
using BoilRig.Core.Json;
using BoilRig.Core.Messages;
using BoilRig.Core.Ports;
using BoilRig.Core.Storage;

namespace BoilRig.Core;

/// <summary>
/// The whole controller. One thread calls <see cref="Tick"/> every <see cref="Capacity.TickMs"/>, and <see cref="Communicate"/> after it.
/// It has no thread, clock or I/O of its own, and it comes up with the heat off and disarmed.
/// </summary>
public sealed class Device
{
    /// <summary>What a command takes on a board while it is obeyed, beside its text: its index, and the calls that lead there.</summary>
    private const int CommandBytes = 2048;

    internal readonly Vitals Vitals;

    private readonly IBoard _board;
    private readonly ILink? _link;
    private readonly IStore _store;
    private readonly Platform _platform;
    private readonly ControllerBuilder _builder;
    private readonly Keeper _keeper;
    private readonly Courier? _courier;
    private Controller? _controller;
    private byte[]? _settings;
    private string _settingsError = "The device has no settings. Send them with boilrig run, or deploy them with boilrig provision.";
    private bool _clockStarted;
    private int _lastClockMs;
    private long _timeMs;

    // The state and the sample of a run for which nothing is left to store or send. Else the state is one that no controller has.
    private DeviceState _servedState = DeviceState.Unconfigured;
    private long _servedMs;

    /// <param name="boot">A positive number that is new at each power-up.</param>
    /// <param name="link">Null on a device with no network.</param>
    public Device(string name, int boot, IBoard board, ILink? link, IStore store)
        : this(name, boot, board, link, store, new Platform())
    {
    }

    public Device(string name, int boot, IBoard board, ILink? link, IStore store, Platform platform)
    {
        Topics topics = new(name);
        Boot = boot;
        _board = board;
        _link = link;
        _store = store;
        _platform = platform;
        Vitals = new(platform);
        _builder = new(board, link, platform);
        _keeper = new(store, platform);
        _courier = link is null ? null : new(this, link, topics);
        Restore(0, -Settings.Longest, false);
    }

    public int Boot { get; }

    public int Run { get; private set; } = 1;

    /// <summary>The time since the first tick. It does not wrap.</summary>
    public long TimeMs => _timeMs;

    public DeviceState State => _controller is null ? DeviceState.Unconfigured : _controller.State;

    /// <summary>The contactor may be closed, so nothing may stop the loop.</summary>
    public bool HeatAllowed => _controller is not null && _controller.HeatAllowed;

    /// <summary>The run goes on, but the heat is held back while the device judges what it saw.</summary>
    public bool Paused => _controller is not null && _controller.Paused;

    /// <summary>Why the device is tripped. It can still be revised in the first four seconds.</summary>
    public TripReason Reason => State == DeviceState.Tripped ? _controller!.Alarm.Reason : TripReason.None;

    /// <summary>What tripped the device or keeps it from arming, and what to check; else empty.</summary>
    public string Message => _controller is null ? _settingsError : Vitals.Annotate(_controller, _keeper);

    /// <summary>The run's cool-down is over.</summary>
    public bool Ended => _controller is not null && _controller.Ended;

    /// <summary>The number of the present power step, from 1.</summary>
    public int Step => _controller is null ? 0 : _controller.Sequence.Step;

    /// <summary>How many points this run has recorded.</summary>
    public int Points => _controller is null ? 0 : _controller.Sequence.Points;

    /// <summary>The number that the next command must carry.</summary>
    public int NextCommand => _courier is null ? 1 : _courier.Inbox.NextCommand;

    /// <summary>Incoming messages that were malformed, oversized or retained.</summary>
    public int Dropped => _courier is null ? 0 : _courier.Inbox.Dropped + _link!.Dropped;

    internal bool HasFram => _platform.Fram is not null;

    /// <summary>Null if the settings are usable, else what is wrong with them.</summary>
    public static string? Validate(byte[] settings)
    {
        ControllerBuilder builder = new(null!, null, new Platform());
        return builder.Accepts(settings, 0) ? null : builder.Refusal;
    }

    /// <summary>Reads, decides and sets the outputs. It allocates nothing, and an exception inside it trips the device.</summary>
    /// <param name="clockMs">A millisecond clock, which may wrap.</param>
    public void Tick(int clockMs)
    {
        // A clock that steps back is as suspect as one that leaps, so it counts as a long pause.
        int elapsed = _clockStarted ? unchecked(clockMs - _lastClockMs) : 0;
        _timeMs += elapsed < 0 ? 1000 : elapsed;
        _lastClockMs = clockMs;
        _clockStarted = true;
        Vitals.Ticks++;
        if (elapsed > Vitals.LongestTickMs && HeatAllowed)
            Vitals.LongestTickMs = elapsed;

        // Before the controller sees how late the tick is, and blames that.
        if (_platform.BusIsStuck && HeatAllowed)
            Halt(Cause.BusStuck);
        try
        {
            if (_controller is null)
                _board.Write(Outputs.None);
            else
                _controller.Tick(_timeMs);
        }
        catch (Exception)
        {
            Fail();
        }
    }

    /// <summary>Takes commands, writes to the FRAM, sends messages and, while the heat is off, uses the flash. No trip waits for it.</summary>
    public void Communicate()
    {
        try
        {
            // Between two samples of a run, a device that has sent everything only listens.
            if (_link?.Receive() is Inbound message)
                _courier!.Receive(message);
            else if (_controller is Controller live && live.State == _servedState && (live.BusyMs == _servedMs || live.BusyMs == _timeMs))
                return;
            Serve();
        }
        catch (Exception)
        {
            Fail();
        }
    }

    /// <summary>Latches the heat off because the program around the device has failed.</summary>
    public void Fail() => Halt(_platform.BusIsStuck ? Cause.BusStuck : Cause.Crashed);

    /// <summary>Latches the heat off, as the <c>stop</c> command does.</summary>
    public void Stop() => Halt(Cause.StopCommand);

    /// <summary>Null if the command was carried out, else why not.</summary>
    internal string? Obey(string command, JsonObject json)
    {
        if (command != "configure")
            return _controller is null ? Orders.NotNow(State) : Orders.Carry(command, json, _controller);
        if (State > DeviceState.Idle)
            return Orders.NotNow(State);
        int at = json.Find("settings");
        return json.IsObject(at) ? Configure(json, at) : "The command needs an object in settings.";
    }

    /// <summary>The run that a receipt is for, if the device has it. A receipt for the current run shows that a host is there.</summary>
    internal RunSource? Acknowledged(int boot, int run)
    {
        if (_controller is not null && boot == Boot && run == Run)
        {
            _controller.Permit.HostSeenMs = _timeMs;
            return _controller.Log;
        }

        RunSource? stored = _keeper.Offered;
        return stored is not null && stored.Boot == boot && stored.Run == run ? stored : null;
    }

    /// <summary>A board has memory for one controller, so the old one goes first. If the new settings fail, it is built again and its run goes on.</summary>
    private string? Configure(JsonObject command, int settingsAt)
    {
        bool configured = _controller is not null;
        int nextSample = _controller is null ? 0 : _controller.Log.Samples.Next;
        long hostSeenMs = _controller is null ? -Settings.Longest : _controller.Permit.HostSeenMs;
        _controller?.ReleaseLink();
        _controller = null;
        _settings = null;
        string? refusal = Adopt(command.Inner(settingsAt));
        if (refusal is not null)
            Restore(nextSample, hostSeenMs, configured);
        return refusal;
    }

    /// <summary>The new controller is first built on trial and dropped again, which leaves the flash its working memory.</summary>
    private string? Adopt(byte[] text)
    {
        if (!_builder.Accepts(text, text.Length + CommandBytes))
            return _builder.Refusal;
        if (Vault.TryWriteSettings(_store, text) is not string file)
            return "The settings could not be written to flash.";
        if (_builder.TryBuild(text, text.Length, mustFit: false) is not Controller controller)
        {
            _store.Delete(file);
            return _builder.Refusal;
        }

        Run++;
        Install(controller, text, 0, -Settings.Longest);
        return null;
    }

    private void Restore(int nextSample, long hostSeenMs, bool wereInForce)
    {
        if (Vault.ReadSettings(_store) is not byte[] text)
            return;
        if (_builder.TryBuild(text, 0, mustFit: !wereInForce) is Controller controller)
            Install(controller, text, nextSample, hostSeenMs);
        else
            _settingsError = _builder.Refusal;
    }

    private void Install(Controller controller, byte[] text, int firstSample, long hostSeenMs)
    {
        controller.Log.Begin(Boot, Run, Checksum.Of(text), firstSample);
        Vitals.Restart(_builder.SampleMs);
        _keeper.Overwrites = _builder.Overwrites;
        controller.Permit.StoreFull = _keeper.IsFull;
        controller.Permit.HostSeenMs = hostSeenMs;
        _controller = controller;
        _settings = text;
        _courier?.NoteNewSettings();
    }

    private void Serve()
    {
        _servedState = DeviceState.Unconfigured;
        if (_timeMs >= Vitals.DueMs)
            Vitals.Review(_controller, _timeMs);
        Controller? controller = _controller;
        if (controller is null || controller.State is < DeviceState.Armed or > DeviceState.Holding)
        {
            Rest();
            return;
        }

        if (!controller.Log.IsTracing)
            controller.Log.BeginTrace();
        if (!_keeper.Follow(controller, true, _timeMs) && (_courier is null || _courier.SendLive(controller, _settings!, _keeper, _timeMs)))
        {
            _servedState = controller.State;
            _servedMs = controller.BusyMs;
        }
    }

    private void Rest()
    {
        _controller?.ReleaseLink();
        if (_controller is null)
        {
            _keeper.DropCollected();
        }
        else if (_keeper.Tend(_controller, _timeMs))
        {
            _controller.Log.Begin(Boot, ++Run, _controller.Log.SettingsId, 0);
            _controller.Reopen();
            Vitals.Restart();
        }

        if (_controller is { State: DeviceState.Idle, Log.IsTracing: true })
            _controller.Log.DropTrace();
        if (_controller is null || !_keeper.Follow(_controller, false, _timeMs))
            _courier?.SendIdle(_controller, _settings, _keeper.Offered, _timeMs);
    }

    private void Halt(Cause cause)
    {
        try
        {
            _controller?.Halt(cause);
            if (_controller is not null && !_controller.HeatAllowed)
                _controller.Apply();
        }
        catch (Exception)
        {
            // The outputs cannot be reached. The pulses have stopped with them, so the safety chain opens the contactor.
        }
    }
}
