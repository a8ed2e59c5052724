using System.Globalization;
using BoilRig.Analysis.Rigs;
using BoilRig.Files.Rigs;
using BoilRig.Simulation.Trials;
using static System.FormattableString;

namespace BoilRig.Benchmarks;

/// <summary>The shipped rigs under temperature control, against the same seeds under plain power.</summary>
internal static class ControlBenchmark
{
    /// <summary><c>control [SEEDS] [RIG...]</c>. The bath is at its temperature from the start.</summary>
    public static Task<int> RunAsync(string[] args)
    {
        int seeds = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 200;
        Console.WriteLine("| Rig | Minutes by power | By temperature | Largest overshoot | Runs over 1 % |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (string name in args.Length > 1 ? args[1..] : ["demo", "student", "liu-pool", "thiagarajan-pool", "thiagarajan-spray"])
        {
            Rig rig = RigFile.Load(name) with { Bath = null };
            Outcome[] runs = [.. Enumerable.Range(1, seeds).AsParallel().Select(seed => Run(rig, seed))];
            Console.WriteLine(Invariant($"| {name} | {runs.Average(run => run.PowerS) / 60:0} | {runs.Average(run => run.TemperatureS) / 60:0} | ")
                + Invariant($"{runs.Max(run => run.Overshoot):0.0 %} | {runs.Count(run => run.Overshoot > 0.01)} |"));
        }

        return Task.FromResult(0);
    }

    private static Outcome Run(Rig rig, int seed)
    {
        Rig controlled = rig with { Steps = rig.Steps with { Control = StepControl.Temperature } };
        StepTrial byPower = StepTrial.Run(rig with { Steps = rig.Steps with { Control = StepControl.Power } }, seed), held = StepTrial.Run(controlled, seed);
        return new(byPower.Bench.HeaterOffS!.Value, held.Bench.HeaterOffS!.Value, held.OvershootOver(byPower));
    }

    private sealed record Outcome(double PowerS, double TemperatureS, double Overshoot);
}
