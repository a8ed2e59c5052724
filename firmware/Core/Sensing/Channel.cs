using System.Runtime.CompilerServices;

namespace BoilRig.Core.Sensing;

/// <summary>The numbers are stored in settings: append only.</summary>
internal enum Role
{
    Block,
    Bulk,
    Monitor,
    Level,
}

/// <summary>
/// One thermocouple's readings, made fit for decisions: calibrated, and with one or two bad ones bridged. A smooth change passes at once;
/// a leap is believed at its third reading if it goes on as heat does, and else only at its fifth. Temperatures are in m°C.
/// </summary>
internal sealed class Channel(int index, Role role, int offset, int gainPpm, int limit)
{
    /// <summary>This many bad readings in a row are a failure, and this many that have leapt ever further are the truth.</summary>
    private const int InARow = 3;

    /// <summary>A burst of interference is shorter than this many readings. A leap over the limit is not given as long.</summary>
    private const int Lasting = 5;

    // More than one bad reading in three, kept up, is a failure too: a bad reading adds 2 to the score and a good one takes 1 off.
    private const int ErraticScore = 40;
    private const int SmallestLeap = 500;

    public readonly int Index = index;
    public readonly Role Role = role;
    public readonly int Limit = limit;
    public readonly Noise Noise = new();

    /// <summary>As the converter gave it, or <see cref="Whole.Missing"/>.</summary>
    public int Raw = Whole.Missing;

    /// <summary>The temperature to decide on. It means nothing unless <see cref="Health"/> is ok.</summary>
    public int Value;

    /// <summary>This sample's reading was taken as it came, and may go into a point.</summary>
    public bool Fresh;

    /// <summary>The latest of two or more readings that have leapt up and are held back; else <see cref="Whole.Missing"/>.</summary>
    public int Doubted = Whole.Missing;

    /// <summary>Counts the believed leaps that did not move as heat does: they came all at once, or to and fro.</summary>
    public int Shifts;

    public Health Health = Health.Starting;
    public int Glitches;

    /// <summary>How many readings in a row were exactly the one before.</summary>
    public int Repeats;

    /// <summary>The smallest change seen: the resolution of the converter or of the log.</summary>
    public int Resolution = int.MaxValue;

    private int _change;
    private int _held, _beforeLast, _last;
    private int _bad;
    private int _score;

    // A channel's noise changes slowly, so every fourth reading is enough to follow it.
    private int _readings;

    [MethodImpl(Hot.Inline)]
    public void Accept(int raw)
    {
        Raw = raw;
        int value = gainPpm == 0 ? raw + offset : raw + offset + Whole.Scale(raw, gainPpm, 1_000_000);
        int change = value - Value;
        int size = (change ^ (change >> 31)) - (change >> 31);
        if (Health != Health.Ok)
        {
            if (!Recover(value))
                return;
        }
        else if (size > SmallestLeap && size > SmallestLeap + (8 * Noise.Sigma) + (3 * Whole.Abs(_change)))
        {
            if (!Believes(value))
                return;
        }
        else
        {
            if (_held > 0)
                EndLeap(size);
            else if (_bad == 0 && ((++_readings & 3) == 0 || !Noise.Settled))
                Noise.Add(change - _change);
            Repeats = size == 0 ? Repeats + 1 : 0;
            if (size < Resolution && size != 0)
                Resolution = size;
            _change = change;
        }

        Value = value;
        Fresh = true;
        _bad = 0;
        if (_score > 0)
            _score--;
    }

    /// <summary>There is no reading this time, for the given reason.</summary>
    public void Reject(Health reason)
    {
        Raw = Whole.Missing;
        Fresh = false;
        if (reason == Health.Starting)
            return;
        if (Health > Health.Starting || ++_bad >= InARow)
        {
            Health = reason;
        }
        else if (Health == Health.Ok)
        {
            Bridge();
            CountGlitch();
        }
    }

    public void MarkFrozen()
    {
        Health = Health.Frozen;
        Fresh = false;
    }

    /// <summary>The raw reading that stands for a temperature.</summary>
    public int Uncalibrated(int value) => Whole.Scale(value - offset, 1_000_000, 1_000_000 + gainPpm);

    /// <summary>
    /// Takes a reading that has leapt. Heat takes it further with each sample. Interference moves it once and leaves it there, or throws it about.
    /// </summary>
    private bool Believes(int value)
    {
        int sign = value > Value ? 1 : -1;
        int first = sign * (_beforeLast - Value), second = sign * (_last - Value), third = sign * (value - Value);
        bool wentOn = ++_held >= InARow && first > 0 && second - first > first / 8 && third - second > (second - first) / 8;
        if (!wentOn && _held < (Limit != Whole.Missing && value > Limit ? InARow : Lasting))
        {
            Doubted = _held > 1 && _last > Value ? value : Whole.Missing;
            _beforeLast = _last;
            _last = value;
            Bridge();
            return false;
        }

        if (!wentOn)
            Shifts++;
        _change = wentOn ? value - _last : 0;
        _held = Repeats = 0;
        Doubted = Whole.Missing;
        return true;
    }

    private void EndLeap(int sizeNow)
    {
        if (sizeNow < Whole.Abs(_last - Value) / 2)
            CountGlitch();
        _held = 0;
        Doubted = Whole.Missing;
    }

    /// <summary>Holds the last value, and goes on with its trend as far as that stands clear of the noise.</summary>
    private void Bridge()
    {
        Fresh = false;
        if (Whole.Abs(_change) > 4 * Noise.Sigma)
            Value += _change;
    }

    private void CountGlitch()
    {
        Glitches++;
        _score += 2;
        if (_score >= ErraticScore)
            Health = Health.Erratic;
    }

    private bool Recover(int value)
    {
        Fresh = false;
        if ((Health == Health.Frozen && value == Value) || (Health == Health.Erratic && --_score > 0))
            return false;
        Health = Health.Ok;
        Repeats = _change = _held = 0;
        Doubted = Whole.Missing;
        return true;
    }
}
