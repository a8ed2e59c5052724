using System.Threading.Channels;
using BoilRig.Analysis.Messages;

namespace BoilRig.Link;

/// <summary>Sends one device its commands: numbered, one at a time, and again until they are answered. A stop waits for no other.</summary>
/// <param name="status">The device's status, or null while it is not online.</param>
internal sealed class Commander(Func<StatusMessage?> status, Func<byte[], bool> send, TimeProvider time)
{
    private static readonly TimeSpan Repeat = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>An ESP32 takes many seconds over the settings of a large rig, and says nothing meanwhile.</summary>
    private static readonly TimeSpan SettingsPatience = TimeSpan.FromSeconds(20);

    /// <summary>Long enough for a lost connection to come back.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(8);

    private readonly Channel<bool> turn = Channel.CreateBounded<bool>(1);
    private int stops;

    private event Action<DeviceMessage>? Heard;

    /// <summary>Takes an ack or a status that came from the device itself.</summary>
    public void Accept(DeviceMessage message) => Heard?.Invoke(message);

    public async Task<CommandResult> SendAsync(DeviceCommand command, CancellationToken cancel)
    {
        if (command.Name == DeviceCommand.Stop.Name)
            return await StopAsync(cancel);

        int stopsBefore = stops;
        await turn.Writer.WriteAsync(true, cancel);
        try
        {
            if (status() is not { } before)
                return new(CommandOutcome.Unanswered, "The device is not online, so the command was not sent.");
            (int boot, long n) = (before.Id.Boot, before.NextCommand);
            byte[] payload = command.ToJson(boot, n);
            bool isSettings = command.Name == "configure";
            Func<bool> ask = isSettings ? Sparingly(payload) : () => send(payload);
            // A command that was given before a stop is never sent after it.
            AckMessage? ack = await HearAsync<AckMessage>(
                heard => heard.N == n && heard.Boot == boot && heard.Command == command.Name,
                () => stops == stopsBefore && ask(), isSettings ? SettingsPatience : Patience, cancel);
            if (ack is null)
                return new(CommandOutcome.Unanswered, "The device did not answer. Look at its state before you try again.");

            // The next command needs the next number, and the caller expects to see the effect.
            for (long start = time.GetTimestamp(); status()?.NextCommand == n && time.GetElapsedTime(start) < 3 * Repeat;)
                await HearAsync<StatusMessage>(_ => true, () => true, Repeat / 10, cancel);
            return ack.Result switch
            {
                "done" => new(CommandOutcome.Done, ack.Message),
                "refused" => new(CommandOutcome.Refused, ack.Message),
                _ => new(CommandOutcome.Unanswered, "The device has already had this command, or another operator's. Look at its state."),
            };
        }
        finally
        {
            turn.Reader.TryRead(out _);
        }
    }

    /// <summary>
    /// A copy that reaches a board while it works on the first takes the memory that the settings need. So they are sent again only
    /// when the device has gone on reporting for two seconds of its own clock.
    /// </summary>
    private Func<bool> Sparingly(byte[] payload)
    {
        StatusMessage? sentAt = null;
        return () =>
        {
            if (status() is not { } now || now.TimeMs < sentAt?.TimeMs + 2000 || !send(payload))
                return false;
            sentAt = now;
            return true;
        };
    }

    private async Task<CommandResult> StopAsync(CancellationToken cancel)
    {
        Interlocked.Increment(ref stops);
        byte[] payload = DeviceCommand.Stop.ToJson(0, 0);
        AckMessage? ack = await HearAsync<AckMessage>(
            heard => heard is { Command: "stop", Result: "done" }, () => send(payload), StopPatience, cancel);
        return ack is null
            ? new(CommandOutcome.Unanswered, "The device did NOT confirm the stop. The heater may still be on: press the stop button at the rig.")
            : new(CommandOutcome.Done, "The device confirmed the stop. The heater is off.");
    }

    /// <summary>Calls <paramref name="ask"/> again and again until the awaited message comes. Null if it does not.</summary>
    private async Task<T?> HearAsync<T>(Func<T, bool> awaited, Func<bool> ask, TimeSpan patience, CancellationToken cancel)
        where T : DeviceMessage
    {
        TaskCompletionSource<T> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
        void Listen(DeviceMessage message)
        {
            if (message is T heard && awaited(heard))
                answer.TrySetResult(heard);
        }

        Heard += Listen;
        try
        {
            for (TimeSpan left = patience; left > TimeSpan.Zero && !answer.Task.IsCompleted; left -= Repeat)
            {
                ask();
                await ((Task)answer.Task).WaitAsync(left < Repeat ? left : Repeat, time, cancel)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancel.ThrowIfCancellationRequested();
            }

            return answer.Task.IsCompleted ? await answer.Task : null;
        }
        finally
        {
            Heard -= Listen;
        }
    }
}
