using System;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Steady;

/// <summary>
/// Decides when a plateau is steady, and averages its point. Every rule has one form: time is cut into blocks, and so many blocks in a
/// row must have means within a band on every block thermocouple. So a sample costs the same however long the window is.
/// </summary>
internal sealed class SteadyDetector
{
    private const int DwellBlockMs = 30_000;

    /// <summary>The latest point, once <see cref="Add"/> has returned true: thermocouples as read, inputs, and the ramped heater's commanded power.</summary>
    public readonly Tally Point;

    /// <summary>The point met the rule, and did not come from the time running out or from the operator.</summary>
    public bool Settled;

    /// <summary>In mK.</summary>
    public readonly int Tolerance;

    public readonly Channel[] Judged;

    private readonly Readings _readings;
    private readonly SteadyRule _rule;
    private readonly Tally _block;

    // For each judged thermocouple: the latest block's mean, and the band of those before it.
    private readonly int[] _means, _lowest, _highest;
    private readonly int _windowMs, _blockMs, _blocksNeeded, _recordMs, _timeoutMs;
    private long _sinceMs;
    private int _blocksInBand;
    private int _recordingMs;
    private bool _delivered;

    /// <summary>The latest block did not lie in the band of those before it.</summary>
    private bool _moving;
    private int _spread, _lastSpread;

    /// <summary>Ten times the root of a count of samples, which is the same for every channel.</summary>
    private int _root, _rootOf = -1;

    public SteadyDetector(Settings settings, Readings readings)
    {
        _readings = readings;
        _rule = (SteadyRule)settings.Number("steady_rule", 0, (int)SteadyRule.Dwell);
        _windowMs = settings.Number("steady_window_ms", 1000, 7_200_000);
        Tolerance = settings.Number("steady_tolerance_mK", 1, 20_000);
        _recordMs = settings.Optional("steady_record_ms", 1000, 3_600_000);
        _timeoutMs = settings.Number("steady_timeout_ms", 1000, Settings.Longest);

        // Three blocks, not two, so that the turning point of an overshoot is not taken for a plateau. A band is judged on means
        // too, since raw noise alone is wider than the published bands.
        _blocksNeeded = _rule switch { SteadyRule.Drift => 3, SteadyRule.Band => 6, _ => 2 };
        _blockMs = _rule switch
        {
            SteadyRule.ConsecutiveMeans => _windowMs,
            SteadyRule.Dwell => _windowMs / ((_windowMs + DwellBlockMs - 1) / DwellBlockMs),
            _ => _windowMs / _blocksNeeded,
        };
        Judged = readings.Select(Role.Block, null, 0);
        _means = new int[Judged.Length];
        _lowest = new int[Judged.Length];
        _highest = new int[Judged.Length];
        Point = new(readings.Channels.Length + readings.Meters.Length + 1);
        _block = new(Point.Counts.Length);
        Restart();
    }

    /// <summary>The latest point's mean commanded power.</summary>
    public int PointPower => Point.Mean(Point.Counts.Length - 1);

    private int LeastDriftBand => ((2 * Tolerance) + 2) / 3;

    /// <summary>Begins a new plateau with the next sample.</summary>
    public void Restart()
    {
        _sinceMs = -1;
        _blocksInBand = _recordingMs = _spread = _lastSpread = 0;
        _delivered = false;
        _block.Clear();
        Point.Clear();
    }

    /// <summary>Averages a point from now on, steady or not.</summary>
    public void RecordNow()
    {
        Settled = _delivered ? Settled && !_moving : _recordingMs > 0 && Settled;
        BeginRecording(_recordMs == Whole.Missing ? Whole.Min(_blockMs, DwellBlockMs) : _recordMs);
    }

    /// <summary>Takes the latest sample. True if that completes a <see cref="Point"/>; a plateau that lasts gives one after another.</summary>
    public bool Add()
    {
        Readings readings = _readings;
        Tally block = _block;
        long now = readings.TimeMs;
        if (_sinceMs < 0)
            _sinceMs = now;
        int before = block.Samples++;
        if (before == 0)
            block.StartMs = now;
        block.EndMs = now;
        block.AddFresh(readings.Channels);
        int quantity = readings.Channels.Length, value;
        foreach (Meter meter in readings.Meters)
        {
            value = meter.Value;
            if (value != Whole.Missing)
                block.Add(quantity, value);
            quantity++;
        }

        value = readings.Ramped.Commanded;
        if (value != Whole.Missing)
            block.Add(quantity, value);

        // Each sample stands for the interval before it, so 20 s at 2 Hz are 40 samples.
        long endMs = now + readings.ElapsedMs;
        return before > 0 && endMs - block.StartMs >= (_recordingMs > 0 ? _recordingMs : _blockMs) && CloseBlock(endMs);
    }

    /// <summary>Makes an unsettled point of what there is, at the end of a log. False if there is nothing.</summary>
    public bool Flush()
    {
        Point.Append(_block);
        _block.Clear();
        Settled = false;
        return Point.Samples > 1;
    }

    /// <summary>An estimate of the time to the next point, which takes the settling as exponential.</summary>
    public int RemainingMs()
    {
        long now = _readings.TimeMs;
        long inBlock = _block.Samples == 0 ? 0 : now - _block.StartMs;
        long waited = _sinceMs < 0 ? 0 : now - _sinceMs;
        if (_recordingMs > 0)
            return Whole.Clamp(_recordingMs - inBlock, 0, int.MaxValue);
        long blocks = Whole.Max(1, _blocksNeeded - _blocksInBand);
        if (_spread < _lastSpread)
        {
            // In 1/65,536, and without a call: the status asks for this every second.
            long decay = ((long)_spread << 16) / _lastSpread, goal = (long)(Tolerance + 1) << 16;
            for (long spread = (long)_spread << 16; spread >= goal && blocks < 200; blocks++)
                spread = (spread * decay) >> 16;
        }

        long settling = _rule == SteadyRule.Dwell ? _windowMs - waited : (blocks * _blockMs) - inBlock;
        return Whole.Clamp(settling, 0, Whole.Clamp(_timeoutMs - waited, 0, int.MaxValue)) + Whole.Max(0, _recordMs);
    }

    private bool CloseBlock(long endMs)
    {
        _moving = !WidenBand();
        if (_moving)
            StartBand();
        _blocksInBand++;
        if (Point.Samples == 0 || _moving || _delivered || _recordingMs > 0 || _rule is SteadyRule.ConsecutiveMeans or SteadyRule.Dwell)
            Point.CopyFrom(_block);
        else
            Point.Append(_block);
        _delivered = false;
        _block.Clear();
        if (_recordingMs > 0)
            return Deliver(endMs);

        Settled = _rule == SteadyRule.Dwell ? endMs - _sinceMs >= _windowMs : _blocksInBand >= _blocksNeeded;
        if (!Settled && endMs - _sinceMs < _timeoutMs)
            return false;
        if (_recordMs == Whole.Missing)
            return Deliver(endMs);
        BeginRecording(_recordMs);
        return false;
    }

    private void BeginRecording(int durationMs)
    {
        _recordingMs = durationMs;
        _block.Clear();
    }

    private bool Deliver(long endMs)
    {
        // A recording that left the band is no steady point, whatever came before it. It is a shorter block, so it gets more room.
        if (_recordingMs > 0 && _moving && _rule != SteadyRule.Dwell && _spread > 4 * Band(Judged[0], Point.Samples))
            Settled = false;
        _sinceMs = endMs;
        _recordingMs = 0;
        _delivered = true;

        // The next window begins with this block if the rule compares neighbours, and else afresh.
        _blocksInBand = _rule == SteadyRule.ConsecutiveMeans ? 1 : 0;
        for (int i = 0; _blocksInBand > 0 && i < Judged.Length; i++)
            _lowest[i] = _highest[i] = Point.Mean(Judged[i].Index);
        return true;
    }

    /// <summary>Adds the block's means to the band. False if it has become too wide, or if no thermocouple was read.</summary>
    private bool WidenBand()
    {
        bool any = false, inside = true, first = _blocksInBand == 0;
        int[] lowest = _lowest, highest = _highest;
        Tally block = _block;
        int widest = 0, surelyInside = _rule == SteadyRule.Drift ? LeastDriftBand : Tolerance;
        for (int i = 0; i < lowest.Length; i++)
        {
            int index = Judged[i].Index, mean = _means[i] = block.Mean(index, block.Counts[index]);
            int low = lowest[i], high = highest[i];
            if (first || low == Whole.Missing)
                lowest[i] = highest[i] = low = high = mean;
            if (mean == Whole.Missing)
                continue;
            any = true;
            if (mean < low)
                lowest[i] = low = mean;
            else if (mean > high)
                highest[i] = high = mean;
            int spread = high - low;
            if (spread > widest)
                widest = spread;
            if (spread >= surelyInside && inside && spread >= Band(Judged[i], block.Samples))
                inside = false;
        }

        _lastSpread = _spread;
        _spread = widest;
        return any && inside;
    }

    private void StartBand()
    {
        _blocksInBand = 0;
        Array.Copy(_means, _lowest, _means.Length);
        Array.Copy(_means, _highest, _means.Length);
    }

    /// <summary>
    /// The centres of the drift rule's blocks span two thirds of its window. Noise alone keeps three means within
    /// 4.5 standard errors in 99.6 % of windows.
    /// </summary>
    public int Band(Channel channel, int samples)
    {
        if (_rule != SteadyRule.Drift)
            return Tolerance;
        if (samples != _rootOf)
            _root = Whole.Root(100L * (_rootOf = samples));
        int least = LeastDriftBand, noise = 45 * channel.Noise.Sigma / _root;
        return noise > least ? noise : least;
    }
}
