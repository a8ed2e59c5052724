using BoilRig.Core.Control;
using BoilRig.Core.Json;
using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;
using BoilRig.Core.Storage;

namespace BoilRig.Core.Messages;

/// <summary>Moves messages between the device and the link. It does little in one call, so that it never holds up the next tick.</summary>
internal sealed class Courier
{
    private const int StatusEveryMs = 1000;
    private const int SentWhileOff = 4;

    public readonly Inbox Inbox;

    private readonly Device _device;
    private readonly ILink _link;
    private readonly Topics _topics;
    private readonly JsonWriter _json = new();
    private readonly RunWriter _runs;
    private readonly StatusWriter _status;
    private int _session;
    private bool _settingsSent;
    private byte[]? _ack;
    private long _statusDueMs;
    private int _statusSummary;

    /// <summary>The status has been refreshed, and is to go in the next tick.</summary>
    private bool _statusWaits;

    /// <summary>The time of the latest sample after which the shortest tick has had its turn.</summary>
    private long _servedMs;

    /// <summary>A receipt that came in a long tick.</summary>
    private Inbound? _receipt;

    public Courier(Device device, ILink link, Topics topics)
    {
        _device = device;
        _link = link;
        _topics = topics;
        _runs = new(_json, topics, link);
        _status = new(_json, device);
        Inbox = new(device, _json, topics);
    }

    public void NoteNewSettings() => _settingsSent = false;

    /// <summary>Obeys commands at once. While heat is allowed, a receipt waits for a tick that has time, or for the next receipt.</summary>
    /// <param name="message">The first, which has been taken from the link.</param>
    public void Receive(Inbound message)
    {
        Take(message);
        if (_link.Receive() is Inbound second)
            Take(second);
    }

    /// <summary>
    /// Does one job, while heat is allowed. A tick that works on a sample is long, so it sends only a sample that is overdue, and only
    /// if no other tick can. The next is the shortest, and writes the status or a record; what took long to write is sent a tick later.
    /// </summary>
    /// <returns>True if nothing is left to do before the next sample.</returns>
    public bool SendLive(Controller controller, byte[] settings, Keeper keeper, long nowMs)
    {
        RunLog log = controller.Log;
        long busyMs = controller.BusyMs;
        int unsent = log.Samples.Next - log.SampleCursor;
        if (busyMs == nowMs)
        {
            if (unsent > 1 && controller.ShortTicks == 1 && IsReady(settings))
                _runs.SendSample(log);
            return false;
        }

        bool shortest = busyMs != _servedMs, hasRecord = log.RecordCursor < log.Journal.Next;
        _servedMs = busyMs;
        if ((shortest || unsent > 0 || hasRecord || _statusWaits) && IsReady(settings))
        {
            bool sent = _statusWaits ? SendStatus(controller) : hasRecord && _runs.SendWritten(log);
            if (sent || (shortest && Write(controller, keeper.Offered, hasRecord, nowMs)))
                return false;
            if (unsent > 0 && _runs.SendSample(log))
                unsent--;
        }

        if (_receipt is null)
            return unsent <= 0 && !hasRecord && !_statusWaits;
        TakeReceipt();
        return false;
    }

    /// <summary>Sends a few messages, while the heat is off. Only then may a stored run be read from flash.</summary>
    public void SendIdle(Controller? controller, byte[]? settings, RunSource? stored, long nowMs)
    {
        TakeReceipt();
        if (!IsReady(settings))
            return;

        // Just after a cut the guards are still at work, and the longest messages of all are due: together they would crowd a full heap.
        int room = controller is { State: > DeviceState.Holding, IsSettled: false } ? 1 : SentWhileOff;
        if (IsStatusDue(controller, stored, nowMs) || _statusWaits)
        {
            _status.Refresh(controller, stored);
            SendStatus(controller);
            room--;
        }

        while (room > 0 && controller is not null && _runs.SendNext(controller.Log, controller.Readings.Names))
            room--;
        while (room > 0 && stored is not null && _runs.SendNext(stored, NamesFor(stored, controller)))
            room--;
    }

    private static Names? NamesFor(RunSource stored, Controller? controller) =>
        controller is not null && stored.SettingsId == controller.Log.SettingsId ? controller.Readings.Names : null;

    private void Take(Inbound message)
    {
        if (message.Topic == _topics.Receipt)
        {
            TakeReceipt();
            _receipt = message;
            if (!_device.HeatAllowed)
                TakeReceipt();
            return;
        }

        // A stop must be heard even if no ack can leave, so an older ack that is still waiting gives way.
        byte[]? ack = Inbox.Take(message);
        if (ack is null)
            return;
        _ack = _link.TrySend(_topics.Acks, ack, true, false) ? null : ack;
        _statusDueMs = 0;
        _statusWaits = false;
    }

    private void TakeReceipt()
    {
        Inbound? receipt = _receipt;
        _receipt = null;
        if (receipt is not null)
            Inbox.Take(receipt);
    }

    /// <summary>The shortest tick's job. False if there was none.</summary>
    private bool Write(Controller controller, RunSource? stored, bool hasRecord, long nowMs)
    {
        if (!IsStatusDue(controller, stored, nowMs + Capacity.TickMs))
            return hasRecord && _runs.WriteRecord(controller.Log, controller.Readings.Names);
        _statusWaits = _status.Refresh(controller, stored);
        if (!_statusWaits)
            SendStatus(controller);
        return true;
    }

    /// <summary>It is due by this time, or has news that should not wait.</summary>
    private bool IsStatusDue(Controller? controller, RunSource? stored, long byMs)
    {
        int summary = (stored is null ? 0 : stored.Boot ^ (stored.Run << 16)) + (controller is null ? 0 : (int)controller.State
            + (controller.Ended ? 16 : 0) + (controller.Readings.Paused ? 32 : 0) + ((int)controller.Alarm.Cause << 6)
            + (controller.Sequence.Step << 13) + (controller.Log.Run << 22));
        if (summary != _statusSummary)
            _statusDueMs = 0;
        _statusSummary = summary;
        return byMs >= _statusDueMs;
    }

    private bool SendStatus(Controller? controller)
    {
        _statusWaits = false;
        if (!_link.TrySend(_topics.Status, _status.Write(controller), true, true))
            return false;
        _statusDueMs = _device.TimeMs + StatusEveryMs;
        return true;
    }

    /// <summary>Sends what must come before all else: a waiting ack, and the settings if they or the connection are new. False with no link.</summary>
    private bool IsReady(byte[]? settings)
    {
        int session = _link.Session;
        if (session == 0)
            return false;
        if (session != _session)
        {
            _session = session;
            _settingsSent = false;
            _statusDueMs = 0;
        }

        if (_ack is not null && _link.TrySend(_topics.Acks, _ack, true, false))
            _ack = null;
        if (!_settingsSent && settings is not null)
            _settingsSent = _link.TrySend(_topics.Settings, settings, true, true);
        return _settingsSent || settings is null;
    }
}
