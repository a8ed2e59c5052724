using System.Runtime;

namespace BoilRig.App;

/// <summary>Whatever Precompile.targets has not compiled for this platform is compiled as it runs, which is much of a short command's time.</summary>
internal static class StartUp
{
    /// <summary>Has another core compile what this command needed last time. The list is a cache: it may be missing or deleted.</summary>
    public static void CompileAhead(string[] args)
    {
        string cache = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (args is not ["reduce" or "replay" or "compare" or "check", ..] || cache.Length == 0)
            return;
        try
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.Combine(cache, "boilrig", "start-up")).FullName);
            ProfileOptimization.StartProfile(args[0]);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // Without a place for the list, the command only starts more slowly.
        }
    }
}
