using BoilRig.Core.Ports;

namespace BoilRig.Core.Sensing;

/// <summary>
/// Reads the converters and analog inputs into <see cref="Readings"/>. A sample takes several ticks: the converters are spread over
/// the last of them, as late as they can be, so that no tick is long and a small rig decides on readings of the same tick.
/// </summary>
internal sealed class Scanner
{
    /// <summary>The FAULT pin's limit lies this far above the CPU's, so that the CPU, which can say why, is first.</summary>
    private const int HardwareMargin = 5000;
    private const int ConvertersPerTick = 6;

    public readonly int TicksPerSample;

    private readonly IBoard _board;
    private readonly Channel[] _channels;
    private readonly Meter[] _meters;
    private readonly Max31856[] _converters;
    private readonly int[] _startingMs;
    private readonly int[] _terminals, _scales, _zeros;
    private readonly int _perTick;
    private int _ticksLeft;

    public Scanner(Settings settings, IBoard board, Readings readings)
    {
        _board = board;
        _channels = readings.Channels;
        _meters = readings.Meters;
        if (_channels.Length > Capacity.Converters || _meters.Length > Capacity.AnalogInputs)
            throw Settings.Bad("tc_name", "or input_name has more than 16 items");
        TicksPerSample = settings.Number("sample_ms", 100, 200) / Capacity.TickMs;
        _perTick = Whole.Max(ConvertersPerTick, (_channels.Length + TicksPerSample - 1) / TicksPerSample);
        _terminals = settings.Numbers("input_terminal", _meters.Length, 0, Capacity.AnalogInputs - 1);
        _scales = settings.Numbers("input_scale", _meters.Length, -10_000 * Meter.PerUnit, 10_000 * Meter.PerUnit);
        _zeros = settings.Numbers("input_zero_uV", _meters.Length, -10_000_000, 10_000_000);

        bool mains50Hz = settings.Number("mains_Hz", 50, 60) == 50;
        int[] types = settings.Numbers("tc_type", _channels.Length, 0, (int)ThermocoupleType.T);
        Max31856.Buffers buffers = new();
        _converters = new Max31856[_channels.Length];
        _startingMs = new int[_channels.Length];
        for (int i = 0; i < _channels.Length; i++)
        {
            ThermocoupleType type = (ThermocoupleType)types[i];
            _converters[i] = new(board, i, buffers, type, mains50Hz, HardwareLimit(_channels[i], type));
            _startingMs[i] = Whole.Missing;
        }
    }

    /// <summary>Does this tick's share of the reading. True when that completes a sample.</summary>
    public bool Step()
    {
        // The count moves first, so that a transfer which throws costs its readings and nothing more.
        int left = _ticksLeft, perTick = _perTick;
        _ticksLeft = left = (left == 0 ? TicksPerSample : left) - 1;
        int end = _channels.Length - (left * perTick);
        if (end > 0)
            ReadConverters(end > perTick ? end - perTick : 0, end);
        if (left > 0)
            return false;
        ReadMeters();
        return true;
    }

    private static int HardwareLimit(Channel channel, ThermocoupleType type)
    {
        if (channel.Limit == Whole.Missing)
            return channel.Role != Role.Block ? Whole.Missing : throw Settings.Bad("tc_limit_mC", "is needed for every block thermocouple");

        // Beyond its range a converter clamps, so a limit there would never be reached.
        int limit = channel.Uncalibrated(channel.Limit);
        if (limit <= Max31856.Lowest(type) || limit >= Max31856.Highest(type))
            throw Settings.Bad("tc_limit_mC", "is not inside the range of its thermocouple");
        return Whole.Min(limit + HardwareMargin, (limit + Max31856.Highest(type)) / 2);
    }

    private void ReadConverters(int first, int end)
    {
        Max31856[] converters = _converters;
        int[] startingMs = _startingMs;
        for (int i = first; i < end; i++)
        {
            Max31856 converter = converters[i];
            Health health = startingMs[i] == 0 ? converter.Read() : Health.Starting;
            if (health == Health.Ok)
                _channels[i].Accept(converter.Reading);
            else
                Mend(i, health);
        }
    }

    private void ReadMeters()
    {
        Meter[] meters = _meters;
        for (int i = 0; i < meters.Length; i++)
        {
            meters[i].Value = _board.TryReadAnalog(_terminals[i], out int microvolts)
                ? Whole.Scale(microvolts - _zeros[i], _scales[i], 1_000_000)
                : Whole.Missing;
        }
    }

    /// <summary>A converter is configured at boot, and again once its channel has been declared failed: the guards have seen that by then.</summary>
    private void Mend(int index, Health health)
    {
        Channel channel = _channels[index];
        channel.Reject(health);
        if (_startingMs[index] > 0)
        {
            _startingMs[index] = Whole.Max(0, _startingMs[index] - (TicksPerSample * Capacity.TickMs));
        }
        else if (_startingMs[index] == Whole.Missing || (channel.Health == health && health is Health.Bus or Health.Reset or Health.Config))
        {
            _converters[index].Configure();
            _startingMs[index] = Max31856.StartMs;
        }
    }
}
