using System.Globalization;
using System.Runtime.Loader;
using BoilRig.App.Precompiled;
using BoilRig.App.Running;
using BoilRig.App.Terminal;

namespace BoilRig.App;

/// <summary>The tool is one package for every platform, so its code is compiled as it runs. That would be most of a short command's time.</summary>
internal static class StartUp
{
    public static int Run(string[] args)
    {
        if (args is not ["reduce" or "replay" or "compare" or "check", ..])
            return RunCommand(args);
        if (PrecompiledContext.Find() is { } precompiled)
            return precompiled.Run(args);
        CompileAhead(args[0]);
        return RunCommand(args);
    }

    private static int RunCommand(string[] args)
    {
        // Numbers in messages are written as the rig file wants them, whatever the user's locale.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using HangUp? hangUp = HangUp.Concerns(args) ? new() : null;
        using PrintableWriter output = new(Console.Out, hangUp is not null), error = new(Console.Error, hangUp is not null);
        return Cli.RunAsync(args, output, error, hangUp?.Token ?? CancellationToken.None).GetAwaiter().GetResult();
    }

    /// <summary>Has another core compile what this command needed last time. The list is a cache: it may be missing or deleted.</summary>
    private static void CompileAhead(string command)
    {
        string cache = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (cache.Length == 0)
            return;
        try
        {
            AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(typeof(StartUp).Assembly)!;
            context.SetProfileOptimizationRoot(Directory.CreateDirectory(Path.Combine(cache, "boilrig", "start-up")).FullName);
            context.StartProfileOptimization(command);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // Without a place for the list, the command only starts more slowly.
        }
    }
}
