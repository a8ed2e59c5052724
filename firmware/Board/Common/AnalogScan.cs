using BoilRig.Core;

namespace BoilRig.Board;

/// <summary>
/// Keeps the latest reading of every analog terminal that has been asked for. An ADS1115 converts one input at a time,
/// so a tick collects one reading from a chip and starts the next. A chip with few inputs rests until just before they are asked for again.
/// </summary>
internal sealed class AnalogScan(IPeripherals peripherals)
{
    /// <summary>Two turns of a chip with all its inputs in use, so that one failed transfer loses nothing.</summary>
    private const int FreshMs = ((2 * Buses.InputsPerAdc) + 2) * Capacity.TickMs;

    /// <summary>A conversion takes up to 18 ms, and the ESP32's clock steps by 10. Any sooner, the result could be the last input's.</summary>
    private const int ConversionMs = 40;

    private readonly Input?[] _inputs = new Input?[Capacity.AnalogInputs];
    private Chip? _chips;
    private long _nowMs, _dueMs;

    /// <summary>Ticks since the readings were asked for, and between the last two times.</summary>
    private int _sinceRead, _readEvery;

    public bool TryRead(int terminal, out int microvolts)
    {
        Input input = _inputs[terminal] ?? Add(terminal);
        if (_sinceRead != 0)
        {
            _readEvery = _sinceRead;
            _sinceRead = 0;
        }

        microvolts = input.Microvolts;
        return _nowMs < input.StaleMs;
    }

    /// <summary>Call it at the start of each tick.</summary>
    public void Advance(long nowMs)
    {
        int ticksToRead = _readEvery - ++_sinceRead;
        _nowMs = nowMs;
        if (nowMs < _dueMs)
            return;
        _dueMs = nowMs + ConversionMs;
        if (ticksToRead == 0)
            ticksToRead = _readEvery;
        for (Chip? chip = _chips; chip != null; chip = chip.Next)
        {
            Input input = chip.Latest;
            int microvolts = chip.Adc.Exchange(ticksToRead > chip.Inputs ? -1 : (chip.Latest = input.Next).Terminal % Buses.InputsPerAdc);
            if (microvolts != Whole.Missing)
            {
                input.Microvolts = microvolts;
                input.StaleMs = nowMs + FreshMs;
            }
        }
    }

    private Input Add(int terminal)
    {
        Input input = new(terminal);
        int number = terminal / Buses.InputsPerAdc;
        Chip? chip = _chips;
        while (chip != null && chip.Latest.Terminal / Buses.InputsPerAdc != number)
            chip = chip.Next;
        chip ??= _chips = new(peripherals.OpenAdc(number), input, _chips);
        input.Next = chip.Latest.Next ?? input;
        chip.Latest.Next = input;
        chip.Inputs++;
        return _inputs[terminal] = input;
    }

    private sealed class Input(int terminal)
    {
        public readonly int Terminal = terminal;

        /// <summary>A chip's inputs form a ring.</summary>
        public Input Next = null!;
        public int Microvolts;
        public long StaleMs;
    }

    private sealed class Chip(IAdc adc, Input first, Chip? next)
    {
        public readonly IAdc Adc = adc;
        public readonly Chip? Next = next;
        public Input Latest = first;
        public int Inputs;
    }
}
