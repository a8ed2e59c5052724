using System;
using BoilRig.Core.Guards;
using BoilRig.Core.Json;
using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;
using BoilRig.Core.Storage;

namespace BoilRig.Core.Messages;

/// <summary>Turns a run's samples and records into messages, one at a time as the link takes them.</summary>
internal sealed class RunWriter(JsonWriter json, Topics topics, ILink link)
{
    private const string Position = """{"v":1,"boot":#,"run":#,"seq":#,"oldest":#,"t_ms":#""";
    private const string EventText = Position + ""","event":#,"reason":#,"channel":#,"message":#}""";
    private const string PointText =
        Position + ""","start_ms":#,"settled":#,"T_C":[#],"T_sd_K":[#],"T_n":[#],"inputs":[#],"inputs_sd":[#],"inputs_n":[#],"power_W":[#]}""";

    // The places of a sample's numbers in its form.
    private const int Seq = 0, Oldest = 1, Time = 2, FirstReading = 3;

    // An event's template is not kept: its message is short, and leaves the time to make one.
    private readonly Template _point = new(PointText);

    // The samples of the run that sent one last.
    private Form? _sample;
    private int[] _row = null!;
    private int _sampleBoot, _sampleRun;

    // The record that has been written and not yet sent, and which it is.
    private byte[]? _record;
    private bool _isPoint;
    private int _recordBoot, _recordRun, _recordSeq;

    /// <summary>Sends the run's next record or, with none waiting, its next sample. False if there is neither or the link is full.</summary>
    /// <param name="names">Null if the run had other settings than the device has now.</param>
    public bool SendNext(RunSource run, Names? names)
    {
        if (run.RecordCursor >= run.NextRecord || run.FirstRecord >= run.NextRecord)
            return run.SampleCursor < run.NextSample && SendSample(run);
        WriteRecord(run, names);
        return SendWritten(run);
    }

    /// <summary>Writes the run's next record for <see cref="SendWritten"/>. False if there was none to write.</summary>
    public bool WriteRecord(RunSource run, Names? names)
    {
        int seq = run.RecordCursor = Whole.Max(run.RecordCursor, run.FirstRecord);
        if (seq >= run.NextRecord || HasWritten(run))
            return false;
        _record = null;
        int[] words = new int[run.PointWords];
        if (!run.TryReadRecord(seq, words))
            return false;
        _isPoint = words[0] == (int)Entry.Point;
        json.Begin(_isPoint ? _point : new(EventText)).Number(run.Boot).Number(run.Run)
            .Number(seq).Number(Whole.Min(seq, Whole.Max(run.ConfirmedRecord, run.FirstRecord))).Number(SampleRing.TimeAt(words, Journal.TimeAt));
        _record = _isPoint ? Point(run, words) : Event(words, names);
        _recordBoot = run.Boot;
        _recordRun = run.Run;
        _recordSeq = seq;
        return true;
    }

    /// <summary>False if the run's next record has not been written, or the link is full.</summary>
    public bool SendWritten(RunSource run)
    {
        if (!HasWritten(run) || !link.TrySend(_isPoint ? topics.Points : topics.Events, _record!, true, false))
            return false;
        _record = null;
        run.RecordCursor++;
        return true;
    }

    public bool SendSample(RunSource run)
    {
        int seq = run.SampleCursor = run.HeldFrom(run.SampleCursor);
        if (seq >= run.NextSample)
            return false;
        if (_sample is null || run.Boot != _sampleBoot || run.Run != _sampleRun)
            BeginSamples(run);
        Form sample = _sample!;
        int[] row = _row, values = sample.Values;
        if (!run.TryReadSample(seq, row))
            return false;
        int oldest = run.HeldFrom(run.ConfirmedSample);
        values[Seq] = seq;
        values[Oldest] = oldest < seq ? oldest : seq;
        sample.Set(Time, SampleRing.TimeAt(row, 0));
        Array.Copy(row, SampleRing.TimeWords, values, FirstReading, values.Length - FirstReading);
        if (!link.TrySend(topics.Samples, sample.Write(), false, false))
            return false;
        run.SampleCursor = seq + 1;
        return true;
    }

    private void BeginSamples(RunSource run)
    {
        _sample = null;
        _row = new int[run.SampleWords];
        _sample = new("""{"v":1,"boot":""" + run.Boot.ToString() + ""","run":""" + run.Run.ToString()
            + ""","seq":#0,"oldest":#0,"t_ms":#0,"T_C":[""" + Form.List(run.Channels, "#3")
            + """],"inputs":[""" + Form.List(run.Inputs, "#4") + """],"power_W":[""" + Form.List(run.Heaters, "#3") + "]}");
        _sampleBoot = run.Boot;
        _sampleRun = run.Run;
    }

    private bool HasWritten(RunSource run) => _record is not null && _recordSeq == run.RecordCursor && _recordRun == run.Run && _recordBoot == run.Boot;

    private byte[] Point(RunSource run, int[] words)
    {
        const int Stride = Journal.WordsPerQuantity, Channels = Journal.EventWords;
        int inputs = Channels + (Stride * run.Channels);
        return json.Number(SampleRing.TimeAt(words, Journal.TimeAt) - words[Journal.DetailsAt + 1])
            .Flag(words[Journal.DetailsAt] == 1)
            .Numbers(words, Channels, run.Channels, Stride, 3)
            .Numbers(words, Channels + 1, run.Channels, Stride, 3)
            .Numbers(words, Channels + 2, run.Channels, Stride, 0)
            .Numbers(words, inputs, run.Inputs, Stride, 4)
            .Numbers(words, inputs + 1, run.Inputs, Stride, 4)
            .Numbers(words, inputs + 2, run.Inputs, Stride, 0)
            .Numbers(words, inputs + (Stride * run.Inputs), run.Heaters, 1, 3).End();
    }

    private byte[] Event(int[] words, Names? names)
    {
        int detail = words[Journal.DetailsAt], subject = words[Journal.DetailsAt + 1], value = words[Journal.DetailsAt + 2];
        Cause cause = (Cause)detail;
        switch ((Entry)words[0])
        {
            case Entry.State:
                return Event("state", Words.Of((DeviceState)detail), Whole.Missing, "The state is now " + Words.Of((DeviceState)detail) + ".");
            case Entry.Power:
                string heater = Causes.NameOf(names?.Heaters, subject);
                return Event("power", null, Whole.Missing, "The operator set heater " + heater + " to " + Causes.Tenths(value) + " W.");
            case Entry.Temperature:
                return Event("temperature", null, Whole.Missing, "The operator set the deepest thermocouple to " + Causes.Tenths(value) + " C.");
            case Entry.End:
                return Event("end", null, Whole.Missing, "The run has ended.");
            case Entry.Pause or Entry.Resume:
                bool pause = words[0] == (int)Entry.Pause;
                return Event(
                    pause ? "pause" : "resume",
                    Words.Of(Causes.ReasonOf(cause)),
                    Causes.IsAboutChannel(cause) ? subject : Whole.Missing,
                    pause ? Causes.DescribePause(cause, subject, value, names) : Causes.DescribeResume(cause));
            default:
                return Event(
                    words[0] == (int)Entry.Trip ? "trip" : words[0] == (int)Entry.Alarm ? "alarm" : "warning",
                    Words.Of(Causes.ReasonOf(cause)),
                    Causes.IsAboutChannel(cause) ? subject : Whole.Missing,
                    Causes.Describe(cause, subject, value, names));
        }
    }

    private byte[] Event(string name, string? reason, int channel, string message) =>
        json.Text(name).Text(reason).Number(channel).Text(message).End();
}
