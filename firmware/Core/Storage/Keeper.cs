using BoilRig.Core.Control;
using BoilRig.Core.Guards;
using BoilRig.Core.Ports;

namespace BoilRig.Core.Storage;

/// <summary>Sees to it that each record is in FRAM at once, and that a run is with a host or in flash before its memory is used again.</summary>
internal sealed class Keeper
{
    // A host that is there confirms within this time, which spares the flash a write.
    private const int PatienceMs = 3000, RetryMs = 60_000, FramRetryMs = 2000;

    /// <summary>A run that no host has collected may be dropped to make room.</summary>
    public bool Overwrites;

    /// <summary>The last attempt to save the run failed.</summary>
    public bool Failed;

    /// <summary>The last write to the FRAM failed.</summary>
    public bool FramFailed;

    private readonly Archive _archive;
    private readonly Platform _platform;

    /// <summary>An earlier run that stays in FRAM, because there is no flash to take it.</summary>
    private FramRun? _left;
    private long _closingMs = -1, _failedMs = -RetryMs, _framDueMs;
    private bool _warned;
    private int _followed;

    public Keeper(IStore store, Platform platform)
    {
        _archive = new(store);
        _platform = platform;
        if (platform.Fram is not null && FramRun.Find(platform.Fram) is FramRun run)
            Recover(run);
    }

    /// <summary>The oldest stored run other than the current one, or null.</summary>
    public RunSource? Offered => _archive.Offered ?? (RunSource?)_left;

    /// <summary>Another run could not be kept.</summary>
    public bool IsFull => _archive.IsFull || (_left is not null && !Overwrites);

    /// <summary>Keeps up with the current run. True if no message may go in this tick: no record is sent before the FRAM has it.</summary>
    public bool Follow(Controller controller, bool live, long nowMs)
    {
        RunLog log = controller.Log;

        // While the heat is on, most ticks have neither a new record nor a receipt for one.
        int position = log.Journal.Next + (log.ConfirmedRecord << 16);
        if (live && position == _followed && !FramFailed)
            return false;

        // A sample is work enough for one tick.
        if (live && controller.BusyMs == nowMs)
            return true;
        bool copied = _platform.Fram is not null && Copy(log, nowMs);
        log.MakeRoom();
        _followed = copied ? -1 : position;
        return copied;
    }

    /// <summary>Removes the run on offer once a host has all of it. Call it only while the heat is off.</summary>
    public void DropCollected()
    {
        if (_archive.Offered is { IsConfirmed: true })
            _archive.DropOffered();
        if (_left is not { IsConfirmed: true })
            return;
        _left.Release();
        _left = null;
    }

    /// <summary>Does the flash work that is due. True when a reset can be completed. Call it only while the heat is off.</summary>
    public bool Tend(Controller controller, long nowMs)
    {
        RunLog log = controller.Log;
        if (controller.State != DeviceState.Idle && !controller.IsSettled)
            return false;
        DropCollected();
        if (Overwrites && controller.State == DeviceState.Idle && _archive.IsFull)
            _archive.DropOffered();
        controller.Permit.StoreFull = IsFull;
        if (controller.State == DeviceState.Idle)
            return false;
        if (controller.Closing && _closingMs < 0)
        {
            _closingMs = nowMs;
            controller.End();
        }

        bool hostIsThere = nowMs - controller.Permit.HostSeenMs < PatienceMs;
        Save(log, hostIsThere, nowMs);
        bool safe = log.IsConfirmed || _archive.Holds(log) || (Failed && Overwrites);
        bool drained = !hostIsThere || log.ConfirmedSample == log.Samples.Next || nowMs - _closingMs >= PatienceMs;
        bool copying = log.Copy is not null && !FramFailed && !IsCopied(log);
        if (!controller.Closing || !safe || !drained || copying)
            return false;
        Close(log);
        controller.Permit.StoreFull = IsFull;
        return true;
    }

    private static bool IsCopied(RunLog log) => log.Copy!.NextRecord == log.NextRecord && log.Copy.NextOfTrace == log.NextOfTrace;

    private bool Copy(RunLog log, long nowMs)
    {
        FramRun? copy = log.Copy;
        bool record = (copy is null ? log.ConfirmedRecord : copy.NextRecord) < log.Journal.Next;
        if ((!record && (copy is null || copy.NextOfTrace >= log.NextOfTrace)) || nowMs < _framDueMs || (_left is not null && !Overwrites))
            return false;
        _left = null;
        log.Copy ??= FramRun.TryBegin(_platform.Fram!, log);
        bool failedBefore = FramFailed;
        FramFailed = log.Copy is null || !log.Copy.TryFollow(log);
        if (!FramFailed)
            return record;

        // One bad transfer is worth neither a wait nor a word, and a stuck bus has words of its own.
        _framDueMs = failedBefore ? nowMs + FramRetryMs : 0;
        if (failedBefore && !_warned && !_platform.BusIsStuck && !log.Journal.IsFull && !log.Journal.HasEnded)
        {
            _warned = true;
            log.Journal.AddEvent(Entry.Warning, (int)Cause.FramFailed, 0, 0);
        }

        return !failedBefore;
    }

    private void Save(RunLog log, bool hostIsThere, long nowMs)
    {
        if (log.IsConfirmed)
        {
            Failed = false;
            _archive.DropCurrent();
            if (!log.Journal.HasEnded)
                return;
            log.Copy?.Release();
            log.Copy = null;
        }
        else if (!_archive.Holds(log) && nowMs - _failedMs >= RetryMs && (!hostIsThere || nowMs - log.Journal.LastRecordMs >= PatienceMs))
        {
            Failed = !_archive.TrySave(log);
            _failedMs = Failed ? nowMs : -RetryMs;
        }
    }

    private void Close(RunLog log)
    {
        if (log.Copy is not null && _platform.StoreIsVolatile && IsCopied(log))
        {
            _archive.DropCurrent();
            _left = log.Copy;
            _left.AwaitRequest();
        }
        else
        {
            log.Copy?.Release();
        }

        _closingMs = -1;
        Failed = FramFailed = _warned = false;
        _archive.CloseCurrent();
    }

    /// <summary>Moves the run that was under way when the power went into flash, unless flash has as much of it already.</summary>
    private void Recover(FramRun run)
    {
        if (_archive.Reopen(run) < run.NextRecord)
        {
            run.Close();
            run.AwaitRequest();
            if (_platform.StoreIsVolatile || !_archive.TrySave(run))
                _left = run;
        }

        _archive.CloseCurrent();
        if (_left is null)
            run.Release();
    }
}
