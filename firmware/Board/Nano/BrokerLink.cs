using System;
using System.Threading;
using BoilRig.Core;
using BoilRig.Core.Messages;
using BoilRig.Core.Ports;
using nanoFramework.M2Mqtt.Messages;

namespace BoilRig.Board;

/// <summary>
/// Keeps the MQTT connection up with a short-lived thread for each attempt and each closing. The control thread only touches queues,
/// M2Mqtt's among them, and in <see cref="Supervise"/> starts an attempt or aborts one that hangs.
/// One interpreter runs all threads, so plain fields serve as flags between them; nanoFramework has no <c>volatile</c>.
/// </summary>
internal sealed class BrokerLink(Target target, BoardFile file, string? authority) : ILink
{
    private const int DialTimeoutMs = 30_000;
    private const int FirstRetryMs = 1000;
    private const int LastRetryMs = 16_000;
    private const int WatchMs = 500;

    /// <summary>Until this time <see cref="Supervise"/> has nothing to do.</summary>
    public long DueMs;

    private readonly string _commandTopic = new Topics(file.Name).Command;

    // Apart, so that a burst of receipts never crowds out a stop.
    private readonly MessageQueue _commands = new(16, Capacity.MessageBytes + (2 * Capacity.BusyMessageBytes));
    private readonly MessageQueue _receipts = new(8, 1024);

    private Connection? _connection;
    private Thread? _attempt;
    private long _dialDeadline;
    private long _nextAttempt;
    private int _retryMs = FirstRetryMs;
    private int _sessions;
    private bool _quiet;
    private bool _attemptStalls;
    private bool _dialing;
    private bool _outOfMemory;

    /// <summary>A command with settings waits or is being obeyed. A host may repeat it meanwhile, and the heap has no room for a copy.</summary>
    private bool _hasSettings;
    private int _session;
    private int _dropped;

    public int Session => _session;

    public int Dropped => _dropped;

    /// <summary>What M2Mqtt and its threads take once they are connected, with the certificate's copy.</summary>
    public int ConnectedBytes => (11 * 1024) + (authority == null ? 0 : authority.Length);

    /// <summary>Joining the network, DNS and a TLS handshake can stop every thread. Plain TCP to a known address cannot.</summary>
    private bool DialStalls => file.Tls || _connection == null;

    public bool TrySend(string topic, byte[] payload, bool reliable, bool retain) => _session != 0 && _connection!.TrySend(topic, payload, reliable, retain);

    public Inbound? Receive()
    {
        if (_commands.Count + _receipts.Count != 0)
            return (Inbound?)(_commands.Take() ?? _receipts.Take());
        _hasSettings = false;
        return null;
    }

    /// <summary>
    /// Always true. While the caller runs, nothing is stopping every thread; an attempt that is on its way to doing so is aborted,
    /// since waiting for it would let an absent network keep the rig from arming.
    /// </summary>
    public bool TryBeginQuiet()
    {
        if (_dialing && _attemptStalls)
            _attempt?.Abort();
        _quiet = true;
        return true;
    }

    public void EndQuiet() => _quiet = false;

    /// <summary>Called by the control thread in each tick from <see cref="DueMs"/> on. False if the last attempt failed for lack of memory.</summary>
    public bool Supervise(long now)
    {
        try
        {
            if (_session != 0)
                Watch(now);
            else
                Attempt(now);
        }
        catch (Exception problem)
        {
            Report(problem);
            _nextAttempt = now + LastRetryMs;
        }

        return !_outOfMemory;
    }

    private void Report(Exception problem)
    {
        _outOfMemory = problem is OutOfMemoryException || problem.InnerException is OutOfMemoryException;
        Console.WriteLine("No connection to " + file.Host + ": " + (_outOfMemory ? "there is too little memory." : problem.Message));
    }

    private void Watch(long now)
    {
        DueMs = now + WatchMs;
        _retryMs = FirstRetryMs;
        _attempt = null;
        if (_connection!.IsUp)
            return;
        _session = 0;
        Start(_connection.Close);
    }

    private void Attempt(long now)
    {
        if (_attempt == null)
        {
            if (now >= _nextAttempt && !(_quiet && DialStalls))
                Dial(now);
        }
        else if (!_attempt.IsAlive)
        {
            _attempt = null;
            _nextAttempt = now + _retryMs;
            if (_retryMs < LastRetryMs)
                _retryMs *= 2;
        }
        else if (_dialing && now >= _dialDeadline)
        {
            _attempt.Abort();
        }
    }

    private void Dial(long now)
    {
        _attemptStalls = DialStalls;
        _dialDeadline = now + DialTimeoutMs;
        _dialing = true;
        Start(Run);
    }

    private void Start(ThreadStart work)
    {
        Thread attempt = new(work) { Priority = ThreadPriority.BelowNormal };
        attempt.Start();
        _attempt = attempt;
    }

    private void Run()
    {
        try
        {
            if (_connection == null && target.JoinNetwork(file))
                _connection = new Connection(file, authority, OnReceived);
            if (_connection == null)
                return;
            _connection.Open();
            _dialing = _outOfMemory = false;
            _session = ++_sessions;
        }
        catch (Exception problem)
        {
            Report(problem);
        }
        finally
        {
            _dialing = false;
            if (_session == 0)
                _connection?.Close();
        }
    }

    private void OnReceived(object sender, MqttMsgPublishEventArgs e)
    {
        int size = e.Message == null ? 0 : e.Message.Length;
        MessageQueue inbox = e.Topic == _commandTopic ? _commands : _receipts;
        bool isLong = size > Capacity.BusyMessageBytes && inbox == _commands;
        if (size == 0 || size > Capacity.MessageBytes || (isLong && _hasSettings) || !inbox.TryAdd(new Inbound(e.Topic, e.Message!, e.Retain), size))
            _dropped++;
        else if (isLong)
            _hasSettings = true;
    }
}
