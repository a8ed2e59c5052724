using System.CommandLine;
using BoilRig.App.Commands;
using BoilRig.App.Terminal;
using BoilRig.Physics;

namespace BoilRig.App;

/// <summary>The <c>boilrig</c> command: its subcommands and its exit codes.</summary>
public static class Cli
{
    /// <summary>The job was done. A trip is a result, not a failure.</summary>
    public const int Done = 0;

    /// <summary>The input was good but the job could not be finished: no broker, a full disk.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    private static readonly (string Name, Func<Command> Create)[] Commands =
    [
        // Running a rig
        ("flash", FlashCommand.Create),
        ("provision", ProvisionCommand.Create),
        ("demo", DemoCommand.Create),
        ("virtual", VirtualCommand.Create),
        ("run", RunCommand.Create),
        ("serve", ServeCommand.Create),

        // Results
        ("reduce", ReduceCommand.Create),
        ("compare", CompareCommand.Create),
        ("export", ExportCommand.Create),
        ("bubbles", BubblesCommand.Create),

        // Describing a rig
        ("calibrate", CalibrateCommand.Create),
        ("init", InitCommand.Create),
        ("check", CheckCommand.Create),

        // Without hardware
        ("replay", ReplayCommand.Create),
        ("simulate", SimulateCommand.Create),

        // Physics
        ("fluid", FluidCommand.Create),
        ("predict", PredictCommand.Create),
    ];

    /// <summary>Runs one command line. Commands write only to the two writers, through the parse result's configuration.</summary>
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancel = default)
    {
        ParseResult parsed = Root(args.FirstOrDefault()).Parse(args);
        if (parsed.Errors.Count > 0)
        {
            foreach (var problem in parsed.Errors)
                error.WriteLine($"boilrig: {ParserWords.Plain(problem.Message)}");
            error.WriteLine("Add --help to see the commands and their options.");
            return BadInput;
        }

        try
        {
            InvocationConfiguration configuration = new()
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                // Long enough to stop the heater, hear the device confirm it and close the run file.
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            };
            return await parsed.InvokeAsync(configuration, cancel);
        }
        catch (Exception problem) when (problem is InputException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"boilrig: {problem.Message}");
            return problem is InputException ? BadInput : Failed;
        }
    }

    /// <summary>With all commands, or only the one that is named: building the others would take a good part of a short command's time.</summary>
    internal static RootCommand Root(string? named = null)
    {
        RootCommand root = new("Controller and data reduction for boiling heat-transfer rigs.");
        bool known = Array.Exists(Commands, command => command.Name == named);
        foreach ((string name, Func<Command> create) in Commands)
        {
            if (!known || name == named)
                root.Add(create());
        }
        return root;
    }
}
