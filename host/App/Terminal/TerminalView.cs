using System.Collections.Concurrent;
using BoilRig.App.Watching;
using BoilRig.Link;
using Spectre.Console;

namespace BoilRig.App.Terminal;

/// <summary>One rig in a terminal: a panel with keys for the controls or, when the output is redirected, plain lines.</summary>
internal sealed class TerminalView(TextWriter output, TextWriter error)
{
    private const int TicksPerFrame = 5;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private ConcurrentQueue<string>? notices;

    /// <summary>Prints a line on the error stream or, while the panel is drawn, above it. Any thread may call it.</summary>
    public void Say(string line)
    {
        lock (gate)
        {
            if (notices is null)
                error.WriteLine(Screen.Printable(line));
            else
                notices.Enqueue(line);
        }
    }

    /// <summary>Shows the rig until <paramref name="cancel"/>, and then returns. Ctrl+C is left to the caller.</summary>
    public Task RunAsync(LiveRig rig, CancellationToken cancel) =>
        output is PrintableWriter { IsStandardOutput: true } && !Console.IsOutputRedirected && AnsiConsole.Profile.Capabilities.Ansi
            ? DrawAsync(rig, cancel)
            : ListAsync(rig, cancel);

    private static async Task<bool> WaitAsync(TimeSpan time, CancellationToken cancel)
    {
        await Task.Delay(time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !cancel.IsCancellationRequested;
    }

    private static List<ConsoleKeyInfo> Pressed()
    {
        // A terminal that has hung up can offer keys without end, and the heater must still be stopped.
        const int MostAtOnce = 64;
        List<ConsoleKeyInfo> keys = [];
        while (keys.Count < MostAtOnce && Console.KeyAvailable)
            keys.Add(Console.ReadKey(intercept: true));
        return keys;
    }

    private async Task ListAsync(LiveRig rig, CancellationToken cancel)
    {
        RigWatch watch = new(rig);
        PlainLines lines = new(output, TimeProvider.System);
        do
            lines.Write(watch.View(), watch.Points(), watch.Events());
        while (await WaitAsync(TicksPerFrame * Tick, cancel));
        lines.Write(watch.View(), watch.Points(), watch.Events());
    }

    private async Task DrawAsync(LiveRig rig, CancellationToken cancel)
    {
        RigWatch watch = new(rig);
        bool watches = rig.Snapshot().WatchOnly;
        Keys? keys = Console.IsInputRedirected || watches ? null
            : new(command => rig.SendAsync(command, CancellationToken.None), rig.Note, TimeProvider.System);
        ConcurrentQueue<string> waiting = new();
        lock (gate)
            notices = waiting;
        try
        {
            await AnsiConsole.Live(Text.Empty).Overflow(VerticalOverflow.Crop).Cropping(VerticalOverflowCropping.Bottom).StartAsync(async display =>
            {
                for (long tick = 0; await WaitAsync(Tick, cancel); tick++)
                {
                    List<ConsoleKeyInfo> pressed = keys is null ? [] : Pressed();
                    if (pressed.Count == 0 && tick % TicksPerFrame != 0)
                        continue;
                    RigView view = watch.View();
                    while (waiting.TryDequeue(out string? line))
                        AnsiConsole.Write(Screen.Notice(line));
                    if (!rig.Snapshot().StopPending)
                        keys?.ForgetFailedStop();
                    keys?.Take(pressed, view);
                    display.UpdateTarget(Screen.Draw(view, watch.Points(), watch.Events(), keys));
                }

                display.UpdateTarget(Screen.Draw(watch.View(), watch.Points(), watch.Events(), keys: null));
            });
        }
        finally
        {
            lock (gate)
                notices = null;
            foreach (string line in waiting)
                Say(line);
        }
    }
}
