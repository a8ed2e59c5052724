using BoilRig.Analysis.Messages;
using BoilRig.Files.Runs;

namespace BoilRig.Link.Recording;

/// <summary>What the recorder knows of one run, and what of it is not yet on disk. It does no I/O, and its rig's lock guards it.</summary>
internal sealed class RunRecording
{
    /// <summary>The samples kept for the live view, and as the lead-in of a run that has not begun: two minutes at 5 Hz.</summary>
    private const int RecentSamples = 600;

    /// <summary>Of samples that are on disk, the live view needs only so many in memory.</summary>
    private const int RecentOnDisk = 15;

    /// <summary>While the disk takes nothing, so many messages wait in memory. Later ones stay with the device.</summary>
    private const int MostPending = 4000;

    /// <summary>So many messages are committed at once, without waiting for the second to pass.</summary>
    private const int Burst = 48;

    private static readonly TimeSpan CommitPeriod = TimeSpan.FromSeconds(1);

    // A receipt costs a board as much as a sample does, so samples alone are confirmed only this often, or when this many have come.
    private const int SamplesPerReceipt = 8;
    private static readonly TimeSpan ReceiptPeriod = TimeSpan.FromMilliseconds(900);

    private readonly Sequence samples, records;
    private readonly ResendTimer sampleTimer = new(), recordTimer = new();
    private readonly List<RunMessage> pending = [];
    private readonly List<RunGap> pendingGaps = [];
    private int notesOnDisk;
    private bool hasPendingRecord;
    private RunPosition? final;
    private TimeSpan? commitAt, receiptAt;
    private RunPosition receipted;

    /// <param name="file">The run's file, if an earlier recorder began it.</param>
    public RunRecording(RunId id, RunContents? file)
    {
        Id = id;
        Confirmed = file?.Confirmed ?? default;
        samples = new(Confirmed.Sample, Show, (first, next) => pendingGaps.Add(new(OfRecords: false, first, next)));
        records = new(Confirmed.Record, Records.Add, (first, next) => pendingGaps.Add(new(OfRecords: true, first, next)));
        if (file is null)
            return;

        (Path, Header, IsWanted) = (file.Path, file.Header, true);
        Notes.AddRange(file.Notes);
        notesOnDisk = Notes.Count;
        Records.AddRange(file.Records.Where(record => record.Seq < Confirmed.Record));
        InheritedUntilMs = file.Records is [.., var last] ? last.TimeMs : null;
        foreach (RunMessage message in file.Records.Concat(file.Samples(Confirmed.Sample)))
            (message is SampleMessage ? samples : records).Offer(message);
        Announce(file.Announced);
        if (file.Ended && !samples.IsBehind && !records.IsBehind)
            (final, IsReported) = (Confirmed, true);
    }

    public RunId Id { get; }

    /// <summary>The time of the last point or event that an earlier recorder had put into the file.</summary>
    public long? InheritedUntilMs { get; }

    public string? Path { get; set; }

    /// <summary>Null until a status has said with which settings the run was made.</summary>
    public RunHeader? Header { get; set; }

    /// <summary>The run deserves a file. One in which the device only sat idle does not.</summary>
    public bool IsWanted { get; set; }

    /// <summary>The user has been told that the run's file is finished.</summary>
    public bool IsReported { get; set; }

    /// <summary>Why the last commit failed.</summary>
    public string? Failure { get; set; }

    public TimeSpan HeardAt { get; set; }

    /// <summary>What a receipt may say.</summary>
    public RunPosition Confirmed { get; private set; }

    public long LostSamples { get; private set; }

    public long LostRecords { get; private set; }

    /// <summary>The latest samples, in order.</summary>
    public Queue<SampleMessage> Recent { get; } = new();

    /// <summary>The points and events so far, in order.</summary>
    public List<RunMessage> Records { get; } = [];

    public List<RunNote> Notes { get; } = [];

    /// <summary>The run is over, and all that can be had of it is on disk.</summary>
    public bool IsComplete => final is { } end && Confirmed.Sample >= end.Sample && Confirmed.Record >= end.Record;

    public bool IsUrgent => IsWanted && Failure is null && (hasPendingRecord || pending.Count >= Burst || notesOnDisk < Notes.Count);

    public bool HasUnsaved => IsWanted && (pending.Count > 0 || pendingGaps.Count > 0 || notesOnDisk < Notes.Count);

    private RunPosition Received => new(samples.Next, records.Next);

    public void Accept(RunMessage message)
    {
        bool isSample = message is SampleMessage;
        if (pending.Count >= (isSample ? MostPending : 2 * MostPending) || !(isSample ? samples : records).Offer(message))
            return;
        if (isSample && IsComplete)
        {
            // What a device reads after the run's end is shown, but belongs to no run.
            Confirmed = Confirmed with { Sample = samples.Next };
            pendingGaps.RemoveAll(gap => !gap.OfRecords);
            return;
        }

        // The same holds while the run still lacks something. In its file, a hole among those would pass for a gap in the run.
        if (isSample && message.Seq >= final?.Sample)
            return;
        pending.Add(message);
        IsWanted |= !isSample;
        hasPendingRecord |= !isSample;
    }

    /// <summary>Takes in a status of this run.</summary>
    public void Observe(StatusMessage status)
    {
        if (final is null)
            Announce(new(status.NextSample, status.NextRecord));
        if (status.Ended)
            final ??= new(status.NextSample, status.NextRecord);
        else if (status.NextRecord > 0)
            IsWanted |= pending.Count > 0;
        else if (!IsWanted)
            TrimLeadIn(status.NextSample);
    }

    /// <summary>Takes in what a device offers from its flash, of a run that it has left.</summary>
    public void Observe(StoredRun stored)
    {
        final = new(stored.NextSample, stored.NextRecord);
        Announce(final.Value);
    }

    /// <summary>What should go to disk now, or null. It stays pending until <see cref="Committed"/>.</summary>
    public RunBatch? NextBatch(TimeSpan now, bool hurry)
    {
        bool ends = final is { } end && samples.Next >= end.Sample && records.Next >= end.Record;
        if (!HasUnsaved || !(hurry || IsUrgent || (ends && Failure is null) || !(now - commitAt < CommitPeriod)))
            return null;
        commitAt = now;
        return new([.. pending])
        {
            Notes = Notes[notesOnDisk..],
            Gaps = [.. pendingGaps],
            Confirmed = Received,
            Announced = final ?? new(samples.Announced, records.Announced),
        };
    }

    public void Committed(RunBatch batch)
    {
        pending.RemoveRange(0, batch.Messages.Count);
        hasPendingRecord = pending.Exists(message => message is not SampleMessage);
        pendingGaps.RemoveAll(batch.Gaps.Contains);
        notesOnDisk += batch.Notes.Count;
        Confirmed = new(Math.Max(Confirmed.Sample, batch.Confirmed.Sample), batch.Confirmed.Record);
        while (Recent.Count > RecentOnDisk && Recent.Peek().Seq < batch.Confirmed.Sample)
            Recent.Dequeue();
        LostSamples += batch.Gaps.Where(gap => !gap.OfRecords && gap.First > 0).Sum(gap => gap.Count);
        LostRecords += batch.Gaps.Where(gap => gap.OfRecords).Sum(gap => gap.Count);
    }

    /// <summary>The receipt to send now, or null.</summary>
    /// <param name="fetch">The run is in the device's flash, which sends nothing unasked.</param>
    public Receipt? NextReceipt(TimeSpan now, bool fetch)
    {
        bool due = sampleTimer.IsDue(samples, now) | recordTimer.IsDue(records, now) | (fetch && receiptAt is null && !IsComplete);
        bool resend = due && Failure is null;
        bool news = Confirmed.Record != receipted.Record || Confirmed.Sample - receipted.Sample >= (fetch || final is not null ? 1 : SamplesPerReceipt);
        if (!resend && !news && now - receiptAt < ReceiptPeriod)
            return null;
        (receiptAt, receipted) = (now, Confirmed);
        return new(Id, Confirmed.Sample, Confirmed.Record, resend);
    }

    private void Announce(RunPosition position)
    {
        samples.Announce(position.Sample);
        records.Announce(position.Record);
    }

    private void Show(RunMessage sample)
    {
        if (Recent.Count == RecentSamples)
            Recent.Dequeue();
        Recent.Enqueue((SampleMessage)sample);
    }

    /// <summary>Samples below <paramref name="idleBelow"/> precede the run: they need no disk, and only the last are kept.</summary>
    private void TrimLeadIn(long idleBelow)
    {
        long keepFrom = pendingGaps.Where(gap => gap.Next <= idleBelow).Select(gap => gap.Next).Append(idleBelow - RecentSamples).Max();
        pendingGaps.RemoveAll(gap => gap.Next <= keepFrom);
        pending.RemoveAll(message => message.Seq < keepFrom);
        Confirmed = Confirmed with { Sample = Math.Max(Confirmed.Sample, Math.Min(samples.Next, idleBelow)) };
    }
}
