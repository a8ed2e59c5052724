using System.Globalization;
using BoilRig.Analysis.Rigs;
using BoilRig.Simulation.Faults;
using BoilRig.Simulation.Trials;
using static System.FormattableString;

namespace BoilRig.Benchmarks;

/// <summary>The guards against the simulator, at full size. The tests run short versions of the same trials.</summary>
internal static class SafetyBenchmark
{
    /// <summary><c>campaign [RUNS] [FIRST-SEED]</c>: randomised rigs to CHF.</summary>
    public static Task<int> CampaignAsync(string[] args)
    {
        int runs = Number(args, 0, 1000), first = Number(args, 1, 1);
        ChfOutcome[] outcomes = [.. Enumerable.Range(first, runs).AsParallel().AsOrdered().Select(seed => ChfTrial.Run(seed))];
        foreach (ChfOutcome outcome in outcomes.Where(outcome => outcome.Problem is not null))
            Console.WriteLine($"seed {outcome.Seed}, {outcome.Rig.Fluid.Name}, {outcome.Rig.Thermocouples.Count} thermocouples: {outcome.Problem}");

        Console.WriteLine("Rise of the true wall from the peak of the boiling curve to the trip, K. A published rule misses if it has not fired by");
        Console.WriteLine(Invariant($"{ChfTrial.BurntK} K or the rig's limit; its rises are of the runs in which it fired.\n"));
        Console.WriteLine("| Rigs | Rule | Runs | False trips | Missed | Median | 90 % | 99 % | Most |\n|---|---|---|---|---|---|---|---|---|");
        foreach (var group in outcomes.GroupBy(Kind).OrderBy(group => group.Key))
        {
            Row(group.Key, "BoilRig's defaults", [.. group.Select(run => new RuleOutcome(run.Problem is null ? run.RiseK : null, double.IsNaN(run.RiseK)))]);
            Row(group.Key, "20 K jump", [.. group.Select(run => run.Jump)]);
            Row(group.Key, "10 K/s", [.. group.Select(run => run.Rate)]);
        }

        return Task.FromResult(outcomes.All(outcome => outcome.Problem is null) ? 0 : 1);
    }

    /// <summary><c>faults [RIG...]</c>: every fault at ten moments, on rigs as <see cref="Recovery.Load"/> takes them.</summary>
    public static Task<int> FaultsAsync(string[] args)
    {
        int wrong = 0;
        foreach (Rig rig in (args.Length > 0 ? args : ["liu-pool", "jun-subcooled", "thiagarajan-spray"]).Select(Recovery.Load))
        {
            FaultTrial trial = new(rig);
            Console.WriteLine($"\n{rig.Name}: right results of 10, and the longest time from fault to heat off");
            foreach (FaultKind kind in Enum.GetValues<FaultKind>().Where(kind => FaultTrial.Applies(kind, rig)))
            {
                FaultOutcome[] outcomes = [.. Enumerable.Range(1, 10).AsParallel().AsOrdered().Select(seed => trial.Run(kind, seed))];
                int right = outcomes.Count(outcome => outcome.Problem is null);
                Console.WriteLine(Invariant($"{outcomes[0].Fault.Name,-22}{right,3}{outcomes.Max(outcome => outcome.OffAfterS),9:0.00 s}"));
                foreach (FaultOutcome outcome in outcomes.Where(outcome => outcome.Problem is not null))
                {
                    Console.WriteLine($"    {outcome.Fault} --seed {outcome.Seed}: {outcome.Problem}");
                    wrong++;
                }
            }
        }

        return Task.FromResult(wrong == 0 ? 0 : 1);
    }

    private static string Kind(ChfOutcome outcome) => outcome.Rig.Thermocouples.Count > 1 ? "block with a gradient" : "light heater";

    private static int Number(string[] args, int index, int otherwise) =>
        args.Length > index ? int.Parse(args[index], CultureInfo.InvariantCulture) : otherwise;

    private static void Row(string rigs, string rule, RuleOutcome[] runs)
    {
        double[] rises = [.. runs.Select(run => run.RiseK).OfType<double>().Order()];
        string At(double share) => rises.Length == 0 ? "" : Invariant($"{rises[(int)Math.Round(share * (rises.Length - 1))]:0.0}");
        (int early, int missed) = (runs.Count(run => run.Early), runs.Count(run => run.RiseK is null && !run.Early));
        Console.WriteLine($"| {rigs} | {rule} | {runs.Length} | {early} | {missed} | {At(0.5)} | {At(0.9)} | {At(0.99)} | {At(1)} |");
    }
}
