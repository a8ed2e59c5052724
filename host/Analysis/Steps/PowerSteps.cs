using BoilRig.Analysis.Model;
using BoilRig.Analysis.Rigs;
using BoilRig.Analysis.Series;

namespace BoilRig.Analysis.Steps;

/// <summary>A stretch between two sudden changes of power.</summary>
/// <param name="IsLevel">False if the power is missing, or ramps or wanders within it, as under a temperature controller.</param>
internal readonly record struct PowerStretch(Stretch Bins, bool IsLevel);

/// <summary>Divides a recording where its power changes.</summary>
internal sealed class PowerSteps
{
    // Two powers differ if by more than this share, and than this many standard errors.
    private const double LeastShare = 0.004, Errors = 6;

    // A step is this many times as large as the power's wandering around it.
    private const double Wanders = 25;

    // A power that holds for less than this is a knob being turned, a pause or a meter catching up.
    private const double ShortestS = 5, RampS = 30;
    private const int FewestBins = 3;

    // A power that wanders by less than this share, as the mains makes it, is level.
    private const double LevelShare = 0.03;

    // A power that turns back this often, and for this share of the times that it holds, is a controller's.
    private const int FewestTurns = 4;
    private const double TurnShare = 0.5;

    private readonly Timeline timeline;
    private readonly double[] sums;
    private readonly int[] missing;
    private readonly double noiseW, leastW;

    private PowerSteps(Timeline timeline, double[] watts)
    {
        this.timeline = timeline;
        noiseW = double.MaxNumber(0, Math.Min(Numbers.Noise(watts, mostlyMoving: true), Flicker(watts)));
        leastW = 1e-3 * Numbers.Range(watts).High;
        (sums, missing) = (new double[watts.Length + 1], new int[watts.Length + 1]);
        double held = Array.Find(watts, double.IsFinite);
        for (int i = 0; i < watts.Length; i++)
        {
            held = double.IsNaN(watts[i]) ? held : watts[i];
            (sums[i + 1], missing[i + 1]) = (sums[i] + held, missing[i] + (double.IsNaN(watts[i]) ? 1 : 0));
        }
    }

    /// <summary>Null if less than half of the recording has a power.</summary>
    public static PowerSteps? Of(Timeline timeline, HeaterModel model)
    {
        // What was asked for has neither noise nor lag.
        Readings readings = timeline.NewReadings();
        bool commands = model.Heater < readings.CommandedW.Length;
        double[] watts = new double[commands || model.Surroundings.MeasuresPower ? timeline.Count : 0];
        for (int i = 0; i < watts.Length; i++)
        {
            timeline.Copy(i, readings);
            watts[i] = commands && readings.CommandedW[model.Heater] is >= 0 and var asked ? asked : model.Surroundings.PowerW(readings, model.NoErrors);
        }
        if (2 * watts.Count(double.IsFinite) <= watts.Length)
            return null;
        RelayCycles.Average(timeline, watts);
        return new(timeline, watts);
    }

    public double MeanW(Stretch bins) => (sums[bins.Last + 1] - sums[bins.First]) / bins.Count;

    public bool IsOff(Stretch bins) => MeanW(bins) <= 2 * leastW && !Lacks(bins);

    /// <summary>The meter was silent for long enough to hide a step.</summary>
    public bool Lacks(Stretch bins) => missing[bins.Last + 1] - missing[bins.First] > Math.Min(bins.Count / 2, RampS / timeline.PeriodS);

    public bool IsLevel(Stretch bins) =>
        Math.Abs(MeanW(Tail(bins)) - MeanW(Head(bins))) <= LevelShare / 10 * MeanW(bins) + (Errors * noiseW / Math.Sqrt(Head(bins).Count));

    /// <summary>From the first bin with the heater on to the last.</summary>
    public Stretch Heated
    {
        get
        {
            IEnumerable<int> on = Enumerable.Range(0, timeline.Count).Where(bin => !IsOff(new(bin, bin)));
            return new(on.FirstOrDefault(0), on.LastOrDefault(timeline.Count - 1));
        }
    }

    /// <summary>A temperature controller's power is no guide to its steps, so all the time for which it is on is one stretch.</summary>
    public List<PowerStretch> Stretches()
    {
        List<PowerStretch> stretches = BetweenChanges(), joined = [];
        if (!StepPlan.ControlsTemperature(timeline.Rig) && !Hunts(stretches))
            return stretches;
        foreach (PowerStretch stretch in stretches)
        {
            if (joined is [.., var before] && !IsOff(before.Bins) && !IsOff(stretch.Bins))
                joined[^1] = new(before.Bins with { Last = stretch.Bins.Last }, IsLevel: false);
            else
                joined.Add(stretch with { IsLevel = IsOff(stretch.Bins) });
        }
        return joined;
    }

    /// <summary>The most that the noise can be, by how far the power goes and at once comes back. Steps of a few rows each do not do that.</summary>
    private static double Flicker(double[] watts)
    {
        double squares = 0;
        for (int i = 2; i < watts.Length; i++)
        {
            (double there, double back) = (watts[i - 1] - watts[i - 2], watts[i - 1] - watts[i]);
            squares += there * back > 0 ? Math.Min(there * there, back * back) : 0;
        }
        return 2 * Math.Sqrt(squares / watts.Length);
    }

    private static Stretch Head(Stretch bins) => bins with { Last = bins.First + (bins.Count / 4) };

    private static Stretch Tail(Stretch bins) => bins with { First = bins.Last - (bins.Count / 4) };

    /// <summary>A person steps the power up, and perhaps down again. A controller keeps taking its changes back.</summary>
    private bool Hunts(List<PowerStretch> stretches)
    {
        List<PowerStretch> on = stretches.FindAll(stretch => !IsOff(stretch.Bins));
        double[] watts = [.. on.SelectMany(one => one.IsLevel ? new[] { one.Bins } : [Head(Head(one.Bins)), Tail(one.Bins)]).Select(MeanW)];
        int turns = Enumerable.Range(2, Math.Max(0, watts.Length - 2)).Count(i => (watts[i] - watts[i - 1]) * (watts[i - 1] - watts[i - 2]) < 0);
        return turns >= FewestTurns && turns > TurnShare * on.Count(one => timeline.DurationS(one.Bins) >= RampS);
    }

    private List<PowerStretch> BetweenChanges()
    {
        List<PowerStretch> stretches = [];
        (Stretch? before, double lowW, double highW) = (null, 0, 0);
        foreach (Stretch piece in LastingPieces())
        {
            if (before is not { } last || IsSudden(last, piece))
            {
                stretches.Add(new(piece, IsLevel: true));
                (lowW, highW) = (double.PositiveInfinity, double.NegativeInfinity);
            }
            (double headW, double tailW) = (MeanW(Head(piece)), MeanW(Tail(piece)));
            (before, lowW, highW) = (piece, Math.Min(lowW, Math.Min(headW, tailW)), Math.Max(highW, Math.Max(headW, tailW)));
            bool isLevel = highW - lowW <= (LevelShare * highW) + leastW + (Errors * noiseW / Math.Sqrt(Head(piece).Count));
            stretches[^1] = new(stretches[^1].Bins with { Last = piece.Last }, isLevel && !Lacks(stretches[^1].Bins with { Last = piece.Last }));
        }
        return stretches;
    }

    /// <summary>Without the short pieces, unless they come in so long a row that they are a ramp.</summary>
    private IEnumerable<Stretch> LastingPieces()
    {
        int next = 0;
        foreach (Stretch piece in Pieces().Where(piece => piece.Count >= FewestBins && timeline.DurationS(piece) >= ShortestS))
        {
            if (timeline.DurationS(new(next, piece.First - 1)) >= RampS)
                yield return new(next, piece.First - 1);
            yield return piece;
            next = piece.Last + 1;
        }
        if (timeline.DurationS(new(next, timeline.Count - 1)) >= RampS)
            yield return new(next, timeline.Count - 1);
    }

    /// <summary>Binary segmentation: each stretch is split where the means on either side differ most clearly, for as long as they do.</summary>
    private IEnumerable<Stretch> Pieces()
    {
        Stack<Stretch> open = new([new Stretch(0, timeline.Count - 1)]);
        while (open.TryPop(out Stretch bins))
        {
            (int best, double clearest) = (-1, 0);
            for (int i = bins.First + 1; i <= bins.Last; i++)
            {
                double change = Math.Abs(MeanW(new(i, bins.Last)) - MeanW(new(bins.First, i - 1)));
                double clear = change * Math.Sqrt((double)(i - bins.First) * (bins.Last + 1 - i) / bins.Count);
                if (clear > clearest)
                    (best, clearest) = (i, clear);
            }
            if (best < 0 || !Differ(bins with { Last = best - 1 }, bins with { First = best }))
            {
                yield return bins;
                continue;
            }
            open.Push(bins with { First = best });
            open.Push(bins with { Last = best - 1 });
        }
    }

    private bool Differ(Stretch a, Stretch b) => Math.Abs(MeanW(a) - MeanW(b)) > Math.Max(
        Math.Max(leastW, LeastShare * Math.Abs(MeanW(a))), Errors * noiseW * Math.Sqrt((1.0 / a.Count) + (1.0 / b.Count)));

    /// <summary>Most of the change lies between the end of one piece and the start of the next, and far outdoes what moves within them.</summary>
    private bool IsSudden(Stretch before, Stretch after)
    {
        double Drift(Stretch bins) => Math.Abs(MeanW(Tail(bins)) - MeanW(Head(bins)));
        double jump = Math.Abs(MeanW(Head(after)) - MeanW(Tail(before)));
        double rampedW = (Drift(before) + Drift(after)) * (1 + (2.0 * (after.First - before.Last - 1) / (before.Count + after.Count)));
        bool clear = Differ(Tail(before), Head(after)) ? jump > 2 * rampedW : Differ(before, after) && jump > 0.8 * Math.Abs(MeanW(after) - MeanW(before));
        return clear && jump > Wanders * WanderNear(after.First);
    }

    /// <summary>The usual change from one few rows to the next, beyond what white noise makes: a temperature controller's hunting.</summary>
    private double WanderNear(int bin)
    {
        (List<double> changes, int rows) = ([], timeline.PeriodS > ShortestS ? 1 : FewestBins);
        for (int i = Math.Max(0, bin - (12 * rows)); i < Math.Min(timeline.Count - (2 * rows), bin + (12 * rows)); i += rows)
            changes.Add(Math.Abs(MeanW(new(i, i + rows - 1)) - MeanW(new(i + rows, i + (2 * rows) - 1))));
        return double.MaxNumber(0, Numbers.Quantile([.. changes], 0.4) - (0.87 * noiseW / Math.Sqrt(rows)));
    }
}
