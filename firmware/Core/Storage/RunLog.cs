using System;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Storage;

/// <summary>The current run. It begins as small as it can be, and grows into what memory is left when all else is built.</summary>
internal sealed class RunLog : RunSource
{
    private const int RowsAfterTrip = 12;

    /// <summary>During a run the trace is a backlog too, so on a full heap the backlog's own ring has only this many words, or four rows.</summary>
    private const int LeastBacklogWords = 160;

    /// <summary>Room for the two events of each of twenty pauses, which the host does not count in the journal's size.</summary>
    private const int PauseWords = 40 * Journal.EventWords;

    /// <summary>After so many reads in a row have failed, the records that only the FRAM has are given up, so that the others can go.</summary>
    private const int MostMisses = 200;

    /// <summary>Left free if it can be, since collecting garbage in a full heap takes much of the processor.</summary>
    private const int CollectorBytes = 4096;

    public readonly Journal Journal;

    /// <summary>The backlog.</summary>
    public SampleRing Samples;

    /// <summary>The run's copy in FRAM, if it has one. Records that are there need not stay in the journal.</summary>
    public FramRun? Copy;

    /// <summary>The trace has its memory. An idle device leaves that to new settings, which come as one large message.</summary>
    public bool IsTracing;

    private readonly int _wantedJournalWords, _wantedRows;
    private readonly int[] _row;

    /// <summary>It follows the backlog until shortly after a trip, and then stands still.</summary>
    private readonly SampleRing _trace;
    private int _traceEnd, _misses;

    public RunLog(Settings settings, Readings readings)
        : base(readings.Channels.Length, readings.Meters.Length, readings.Zones.Length)
    {
        Journal = new(Channels + Inputs, Heaters);
        _row = new int[SampleWords];
        _wantedJournalWords = settings.Number("journal_words", 512, 1 << 20) + PauseWords;
        _wantedRows = Whole.Max(TraceRows, settings.Number("backlog_words", 256, 1 << 20) / SampleWords);
        _trace = new(SampleWords, TraceRows);
        Samples = new SampleRing(SampleWords, Whole.Max(4, LeastBacklogWords / SampleWords)).TakePages();
    }

    public override int FirstRecord => Copy is not null && Copy.FirstRecord < Journal.First && _misses < MostMisses ? Copy.FirstRecord : Journal.First;

    public override int NextRecord => Journal.Next;

    public override int FirstOfTrace => _trace.Next == _traceEnd ? _trace.First : 0;

    public override int NextOfTrace => _trace.Next == _traceEnd ? _traceEnd : 0;

    public override int NextSample => Samples.Next;

    public int TraceBytes => TraceRows / SampleRing.PageRows * SampleRing.PageBytes(SampleWords);

    /// <summary>Takes up to so many bytes more. Points come before samples, since they cannot be done without.</summary>
    public void Grow(int bytes)
    {
        int spareWords = (Whole.Max(0, bytes) - CollectorBytes) / 4;
        int before = Journal.Words.Length;
        Journal.Words = Larger(Journal.Words, Whole.Min(_wantedJournalWords, before + spareWords));
        spareWords -= Journal.Words.Length - before;

        // The backlog leaves half of the rest: the more is free, the less often the runtime collects garbage.
        // One that is shorter than the trace would add nothing to a run.
        int pages = 2 * spareWords / SampleRing.PageBytes(SampleWords);
        if (pages * SampleRing.PageRows >= TraceRows)
            Samples = new SampleRing(SampleWords, Whole.Min(_wantedRows, pages * SampleRing.PageRows)).TakePages();
    }

    /// <param name="firstSample">0, unless the run goes on from a log that was dropped.</param>
    public void Begin(int boot, int run, uint settingsId, int firstSample)
    {
        Boot = boot;
        Run = run;
        SettingsId = settingsId;
        Journal.Clear();
        Copy = null;
        Samples.First = Samples.Next = _trace.First = _trace.Next = SampleCursor = firstSample;
        ConfirmedSample = ConfirmedRecord = RecordCursor = _misses = 0;
        _traceEnd = -1;
    }

    public void AddSample(Readings readings)
    {
        int[] words = _row;
        Channel[] channels = readings.Channels;
        Meter[] meters = readings.Meters;
        Zone[] zones = readings.Zones;
        SampleRing.PutTime(words, 0, readings.TimeMs);

        // The interpreter counts down for two thirds of what a foreach costs.
        int at = words.Length;
        for (int i = zones.Length; i != 0;)
            words[--at] = zones[--i].Commanded;
        for (int i = meters.Length; i != 0;)
            words[--at] = meters[--i].Value;
        for (int i = channels.Length; i != 0;)
            words[--at] = channels[--i].Raw;
        Samples.Add(words);
        if (_trace.Next != _traceEnd)
            _trace.Add(words);
    }

    public void BeginTrace()
    {
        _trace.TakePages();
        IsTracing = true;
    }

    public void DropTrace()
    {
        _trace.DropPages();
        IsTracing = false;
    }

    public void MarkTrip() => _traceEnd = Samples.Next + RowsAfterTrip;

    /// <summary>Lets the journal drop what is safe elsewhere, and stops it short of what the FRAM can hold. The newest record stays, to be sent.</summary>
    public void MakeRoom()
    {
        Journal.MakeRoom(Copy is null ? ConfirmedRecord : Whole.Max(ConfirmedRecord, Copy.NextRecord - 1));
        Journal.Limit = Copy is null ? int.MaxValue : ConfirmedRecord + Copy.Room;
    }

    public override int HeldFrom(int seq)
    {
        if (seq >= Samples.First)
            return seq;
        int traced = Whole.Max(seq, _trace.First);
        return traced < _trace.Next && traced < Samples.First ? traced : Samples.First;
    }

    public override bool TryReadRecord(int seq, int[] words)
    {
        if (seq >= Journal.First)
        {
            Journal.Read(seq, words);
            return true;
        }

        _misses = Copy!.TryReadRecord(seq, words) ? 0 : _misses + 1;
        return _misses == 0;
    }

    public override bool TryReadSample(int seq, int[] words)
    {
        (seq >= Samples.First ? Samples : _trace).Read(seq, words);
        return true;
    }

    /// <summary>The interpreter cannot move its threads' stacks, so what is free may not be in one piece.</summary>
    private static int[] Larger(int[] words, int wanted)
    {
        for (; wanted > words.Length; wanted -= wanted / 8)
        {
            try
            {
                return new int[wanted];
            }
            catch (OutOfMemoryException)
            {
                // A little less may fit.
            }
        }

        return words;
    }
}
