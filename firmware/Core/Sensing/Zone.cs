using System.Runtime.CompilerServices;

namespace BoilRig.Core.Sensing;

/// <summary>One heater and its block as the guards see them: temperatures in m°C, power in mW.</summary>
internal sealed class Zone
{
    private const int WeightShift = 12;

    public readonly int Index;

    /// <summary>The block's thermocouples, nearest the surface first.</summary>
    public readonly Channel[] Channels;

    /// <summary>Their depths in µm.</summary>
    public readonly int[] Depths;

    /// <summary>From the top thermocouple to the deepest, in µm; 0 if there is no gradient.</summary>
    public readonly int Span;

    /// <summary>All of the block's thermocouples are healthy, so the temperatures and the drop hold.</summary>
    public bool Valid;

    /// <summary>The mean readings at the least and the greatest depth.</summary>
    public int Top, Deep;

    /// <summary>The first reading below the top ones; the top's own if there is none.</summary>
    public int Second;

    /// <summary>The sum of its channels' <see cref="Channel.Shifts"/>.</summary>
    public int Shifts;

    /// <summary>False only while a heater that the device drives has had no power.</summary>
    public bool WasHeated = true;

    /// <summary>The least-squares gradient times <see cref="Span"/>, in mK: it is proportional to the flux.</summary>
    public int Drop;

    public int Commanded = Whole.Missing;

    /// <summary>Under temperature control, the step's power, around which the commanded one varies; else <see cref="Whole.Missing"/>.</summary>
    public int Nominal = Whole.Missing;

    /// <summary>From the meters. A voltage alone does not count: it is there with a broken heater too.</summary>
    public int Measured = Whole.Missing;

    /// <summary>The step's power or, on a manual rig or in a log, the measured one.</summary>
    public int Power = Whole.Missing;

    public readonly Meter? PowerMeter;

    private readonly Meter? _voltage;
    private readonly int _milliohms;

    /// <summary>Null with only one thermocouple.</summary>
    private readonly int[]? _weights;
    private readonly int _topCount, _deepCount;

    public Zone(int index, Channel[] channels, int[] depths, Meter? powerOrCurrent, Meter? voltage, int milliohms)
    {
        Index = index;
        Channels = channels;
        Depths = depths;
        _voltage = voltage;
        _milliohms = milliohms;
        bool givesPower = powerOrCurrent is { Quantity: Quantity.Power } || voltage is not null || milliohms != Whole.Missing;
        PowerMeter = givesPower ? powerOrCurrent : null;
        Span = depths[depths.Length - 1] - depths[0];
        _topCount = CountAt(depths[0]);
        _deepCount = CountAt(depths[0] + Span);
        _weights = depths.Length == 1 ? null : Span == 0 ? new int[depths.Length] : Weights();
    }

    [MethodImpl(Hot.Path)]
    public void Update()
    {
        if (_weights is null)
        {
            Channel only = Channels[0];
            Valid = only.Health == Health.Ok;
            Top = Deep = Second = only.Value;
            Shifts = only.Shifts;
        }
        else
        {
            Combine(_weights);
        }

        int commanded = Commanded;
        if (PowerMeter is not null)
            Measured = Measure(PowerMeter);
        if (commanded != 0)
            WasHeated = true;
        Power = Nominal != Whole.Missing ? Nominal : commanded != Whole.Missing ? commanded : Measured;
    }

    [MethodImpl(Hot.Path)]
    private void Combine(int[] weights)
    {
        Channel[] channels = Channels;
        int first = channels[0].Value;
        int shifts = 0, count = channels.Length;
        long drop = 0;
        Valid = true;
        for (int i = 0; i < count; i++)
        {
            Channel channel = channels[i];
            if (channel.Health != Health.Ok)
                Valid = false;
            shifts += channel.Shifts;
            drop += (long)weights[i] * (channel.Value - first);
        }

        Top = _topCount == 1 ? first : Mean(0, _topCount);
        Deep = _deepCount == 1 ? channels[count - 1].Value : Mean(count - _deepCount, _deepCount);
        Second = Span == 0 ? Top : channels[_topCount].Value;
        Shifts = shifts;
        Drop = (int)(drop >> WeightShift);
    }

    private int Mean(int first, int count)
    {
        int sum = 0;
        for (int i = first; i < first + count; i++)
            sum += Channels[i].Value;
        return sum / count;
    }

    private int Measure(Meter meter)
    {
        int value = meter.Value;
        if (value == Whole.Missing || _voltage is { Value: Whole.Missing })
            return Whole.Missing;
        if (meter.Quantity == Quantity.Power)
            return value / 10;
        int power = Whole.Scale(_voltage is null ? Whole.Scale(value, _milliohms, 1000) : _voltage.Value, value, Meter.PerUnit * 10);
        return power < 0 ? -power : power;
    }

    private int CountAt(int depth)
    {
        int count = 0;
        foreach (int other in Depths)
            count += other == depth ? 1 : 0;
        return count;
    }

    /// <summary>Readings at one depth are averaged first, so each level counts once. Depths are scaled to 0..4096 over the span.</summary>
    private int[] Weights()
    {
        int levels = 0;
        long sum = 0, squares = 0;
        int[] weights = new int[Depths.Length];
        for (int i = 0; i < Depths.Length; i++)
        {
            weights[i] = Whole.Scale(Depths[i] - Depths[0], 1 << WeightShift, Span);
            if (i > 0 && Depths[i] == Depths[i - 1])
                continue;
            levels++;
            sum += weights[i];
            squares += (long)weights[i] * weights[i];
        }

        long spread = (levels * squares) - (sum * sum);
        for (int i = 0; i < Depths.Length; i++)
            weights[i] = (int)((((long)levels * weights[i]) - sum) * (1 << (2 * WeightShift)) / spread / CountAt(Depths[i]));
        return weights;
    }
}
