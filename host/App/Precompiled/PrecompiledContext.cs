using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace BoilRig.App.Precompiled;

/// <summary>
/// The program again, from the copies with machine code that Precompile.targets made. The runtime would always prefer the portable
/// assemblies beside the program, so these need a context of their own.
/// </summary>
internal sealed class PrecompiledContext(string folder) : AssemblyLoadContext
{
    /// <summary>Null if there are no copies for this platform, or they are what is running.</summary>
    public static PrecompiledContext? Find()
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx"
            : RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl"
            : OperatingSystem.IsLinux() ? "linux" : "other";
        string processor = RuntimeInformation.ProcessArchitecture switch { Architecture.X64 => "x64", Architecture.Arm64 => "arm64", _ => "other" };
        string folder = Path.Combine(AppContext.BaseDirectory, "precompiled", system + "-" + processor);
        return GetLoadContext(typeof(PrecompiledContext).Assembly) == Default && File.Exists(Path.Combine(folder, "boilrig.dll")) ? new(folder) : null;
    }

    /// <returns>The exit code.</returns>
    public int Run(string[] args) => LoadFromAssemblyName(new("boilrig")).EntryPoint!.CreateDelegate<Func<string[], int>>()(args);

    /// <summary>Our other assemblies belong here too, since they share types with the copies. All else is the default context's.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = assemblyName.Name + ".dll", copy = Path.Combine(folder, file);
        return File.Exists(copy) ? LoadFromAssemblyPath(copy)
            : file.StartsWith("BoilRig.", StringComparison.Ordinal) ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, file))
            : null;
    }
}
