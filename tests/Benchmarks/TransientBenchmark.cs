using System.Globalization;
using BoilRig.Analysis.Reduction;
using static System.FormattableString;

namespace BoilRig.Benchmarks;

/// <summary>How often the transient's band holds the truth.</summary>
internal static class TransientBenchmark
{
    /// <summary><c>transients [RUNS [FIRST_SEED]]</c>, for each cell of the table.</summary>
    public static Task<int> RunAsync(string[] args)
    {
        int runs = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 200;
        int first = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 1;
        Console.WriteLine("| Block | Thermocouples | Ramp: flux | Superheat | Quench: flux | Superheat |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (string material in (string[])["copper", "aluminium-6061", "steel-304"])
        {
            foreach (int depths in (int[])[1, 2, 4])
                Console.WriteLine(Invariant($"| {material} | {depths} | {Cells(material, depths, quench: false)} | {Cells(material, depths, quench: true)} |"));
        }
        return Task.FromResult(0);

        string Cells(string material, int depths, bool quench)
        {
            (double Flux, double Superheat)[] held = [.. Enumerable.Range(first, runs).Select(seed => new TransientLog(seed, material, depths, quench))
                .Select(log => log.Coverage(Reducer.Reduce([log]).Runs[0].Transient))];
            return Invariant($"{held.Average(run => run.Flux):0.0 %} | {held.Average(run => run.Superheat):0.0 %}");
        }
    }
}
