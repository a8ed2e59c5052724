using System.Reflection;
using BoilRig.Analysis.Results;
using BoilRig.Figures;
using BoilRig.Files.Nucleation;
using BoilRig.Files.Results.Figures;
using BoilRig.Files.Results.Report;
using BoilRig.Files.Results.Tables;
using BoilRig.Physics;

namespace BoilRig.Files.Results;

/// <summary>Writes a reduction into a folder: points.csv, summary.json, report.html, the transient and the cool-down, and figures.</summary>
public static class ResultWriter
{
    /// <summary>The program's name and version, as results record it.</summary>
    public static string Program { get; } =
        "boilrig " + typeof(ResultWriter).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;

    /// <summary>Throws what <see cref="Write"/> would for a folder that holds results. Call it before a long run or reduction.</summary>
    public static void Check(string folder, bool force) => OutputFiles.Check(folder, IsResult, force);

    /// <summary>
    /// Returns the paths that it wrote. With <paramref name="force"/> it replaces an earlier reduction's files, and deletes those
    /// that this one does not have, so that an old figure never lies beside new points.
    /// </summary>
    public static IReadOnlyList<string> Write(ReductionResult result, string folder, FigureOptions? options = null, bool force = false)
    {
        Check(folder, force);
        options ??= new FigureOptions();
        using OutputFiles files = new(force);

        // The tables are written while the figures are drawn.
        Task tables = Task.Run(() => AddTables(files, result, folder));
        IReadOnlyList<Figure> figures;
        string report;
        try
        {
            figures = RunFigures.Of(result, options);
            report = new RunReport(result, figures, options).ToHtml();
        }
        finally
        {
            tables.GetAwaiter().GetResult();
        }
        files.Add(Path.Combine(folder, "report.html"), report);
        FigureFiles.AddAll(files, folder, figures, options.Formats);
        return files.Commit(OutputFiles.Existing(folder, IsResult));
    }

    /// <summary>The bubbles that were attached, if any, in words and rounded numbers.</summary>
    public static IEnumerable<TextSection> DescribeBubbles(ReductionResult result) => BubbleOutput.Describe(result.Bubbles, new FigureOptions());

    /// <summary>The bytes of points.csv.</summary>
    public static byte[] PointsCsv(ReductionResult result)
    {
        using MemoryStream stream = new();
        CsvWriter.Write(stream, ResultTables.Points(result));
        return stream.ToArray();
    }

    /// <summary>The text of report.html.</summary>
    public static string Report(ReductionResult result, FigureOptions? options = null)
    {
        options ??= new FigureOptions();
        return new RunReport(result, RunFigures.Of(result, options), options).ToHtml();
    }

    private static void AddTables(OutputFiles files, ReductionResult result, string folder)
    {
        files.Add(Path.Combine(folder, "points.csv"), stream => CsvWriter.Write(stream, ResultTables.Points(result)));
        files.Add(Path.Combine(folder, Summary.FileName), Summary.ToJson(result) + "\n");
        if (result.Runs.Any(run => run.CoolDown is { Points.Count: > 0 }))
            files.Add(Path.Combine(folder, "cool-down.csv"), stream => CsvWriter.Write(stream, ResultTables.CoolDown(result)));
        if (result.Runs.Any(run => run.Transient.Count > 0))
            files.Add(Path.Combine(folder, "transient.csv"), stream => CsvWriter.Write(stream, ResultTables.Transient(result)));
        if (result.Bubbles is { } bubbles)
            files.Add(Path.Combine(folder, BubbleOutput.FileName), stream => CsvWriter.Write(stream, BubbleOutput.Points(bubbles)));
    }

    private static bool IsResult(string name) =>
        name.ToLowerInvariant() is "points.csv" or Summary.FileName or "report.html" or "cool-down.csv" or "transient.csv" or BubbleOutput.FileName
        || FigureFiles.IsOneOf(name, RunFigures.Names);
}
