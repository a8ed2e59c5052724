using System.Security.Authentication;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace BoilRig.Mqtt;

/// <summary>Why the last attempt to connect failed, or the connection ended.</summary>
/// <param name="Refused">The broker answered, but its certificate or our account was not accepted: trying again will hardly help.</param>
public sealed record ConnectionProblem(string Cause, bool Refused)
{
    /// <summary>The attempt ran out of time.</summary>
    public static ConnectionProblem NoAnswer { get; } = new("no answer", Refused: false);
}

/// <summary>A connection that keeps itself up. No member blocks, and what waits to be sent is bounded and does not outlive its session.</summary>
public sealed class BrokerConnection : IAsyncDisposable
{
    private const int OutboxMessages = 256;
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LastRetry = TimeSpan.FromSeconds(2);

    private readonly MqttClientOptions options;
    private readonly IReadOnlyList<string> filters;
    private readonly Action<MqttApplicationMessage> received;
    private readonly CancellationTokenSource closing = new();
    private readonly Task loop;
    private volatile Channel<MqttApplicationMessage>? outbox;
    private volatile ConnectionProblem? problem;
    private volatile int sessions;

    /// <param name="received">Called for one message at a time, in their order.</param>
    public BrokerConnection(MqttClientOptions options, IReadOnlyList<string> filters, Action<MqttApplicationMessage> received)
    {
        this.options = options;
        this.filters = filters;
        this.received = received;
        loop = Task.Run(KeepUpAsync);
    }

    /// <summary>0 while there is no connection, else a number that is new with every connection.</summary>
    public int Session => outbox is null ? 0 : sessions;

    /// <summary>Null while connected, and until the first attempt has failed.</summary>
    public ConnectionProblem? Problem => problem;

    /// <summary>Queues a message. False if the queue is full or there is no connection.</summary>
    public bool TrySend(string topic, byte[] payload, bool reliable, bool retain = false) => outbox?.Writer.TryWrite(new()
    {
        Topic = topic,
        PayloadSegment = payload,
        QualityOfServiceLevel = reliable ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce,
        Retain = retain,
    }) ?? false;

    /// <summary>Sends what is queued, for a moment at most, and leaves. The broker then publishes the last will, if there is one.</summary>
    public async ValueTask DisposeAsync()
    {
        if (outbox?.Writer.TryComplete() == true)
            await Task.WhenAny(loop, Task.Delay(LastRetry));
        await closing.CancelAsync();
        await loop;
    }

    private static ConnectionProblem Explain(Exception failure) => (failure, failure.InnerException) switch
    {
        _ when failure.GetBaseException() is CertificateRefusedException refusal => new(refusal.Message, Refused: true),
        (AuthenticationException, _) or (_, AuthenticationException) =>
            new("no TLS connection could be agreed. Check that this is the broker's port for TLS, which is usually 8883", Refused: true),
        (OperationCanceledException or MqttCommunicationTimedOutException, _) or (_, OperationCanceledException) => ConnectionProblem.NoAnswer,
        _ => new(failure.GetBaseException().Message, Refused: false),
    };

    private async Task KeepUpAsync()
    {
        for (TimeSpan retry = FirstRetry; !closing.IsCancellationRequested; retry = retry * 2 < LastRetry ? retry * 2 : LastRetry)
        {
            int before = sessions;
            try
            {
                problem = await RunSessionAsync();
                if (problem is null)
                    return;
            }
            catch (Exception failure)
            {
                // Whatever the network or the library throws, the answer is the same: connect again.
                problem = Explain(failure);
            }

            if (sessions != before)
                retry = FirstRetry;
            await Task.Delay(retry, closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Null if the session was closed on purpose.</summary>
    private async Task<ConnectionProblem?> RunSessionAsync()
    {
        // A client is never used twice: one that was cut off while it connected can stay stuck in that state.
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        TaskCompletionSource lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
        client.DisconnectedAsync += _ => Task.FromResult(lost.TrySetResult());
        client.ApplicationMessageReceivedAsync += delivery =>
        {
            received(delivery.ApplicationMessage);
            return Task.CompletedTask;
        };

        using (CancellationTokenSource patience = CancellationTokenSource.CreateLinkedTokenSource(closing.Token))
        {
            patience.CancelAfter(options.Timeout);
            MqttClientConnectResultCode answer = (await client.ConnectAsync(options, patience.Token)).ResultCode;
            if (answer is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
                return new(options.Credentials is null ? "it wants a user and a password" : "it refused the user or the password", Refused: true);
            if (answer != MqttClientConnectResultCode.Success)
                return new($"it refused the connection ({answer})", Refused: false);

            // A few at a time, to stay inside a broker's limit on the size of a packet.
            foreach (string[] some in filters.Chunk(36))
            {
                MqttClientSubscribeOptionsBuilder topics = new();
                foreach (string filter in some)
                    topics.WithTopicFilter(filter, MqttQualityOfServiceLevel.AtLeastOnce);
                MqttClientSubscribeResult granted = await client.SubscribeAsync(topics.Build(), patience.Token);
                if (granted.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
                    return new("it does not let this user read the rigs' topics", Refused: true);
            }
        }

        Channel<MqttApplicationMessage> queue = Channel.CreateBounded<MqttApplicationMessage>(OutboxMessages);
        problem = null;
        sessions++;
        outbox = queue;
        using CancellationTokenSource session = CancellationTokenSource.CreateLinkedTokenSource(closing.Token);
        Task sending = SendAsync(client, queue.Reader, session.Token), pinging = PingAsync(client, session.Token);
        await Task.WhenAny(sending, pinging, lost.Task);
        outbox = null;
        await session.CancelAsync();
        await Task.WhenAll(sending, pinging).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return sending.IsCompletedSuccessfully ? null : new("the connection was lost", Refused: false);
    }

    /// <summary>The library pings only while nothing is sent, so a client that keeps sending would never notice that the broker has gone silent.</summary>
    private async Task PingAsync(IMqttClient client, CancellationToken cancel)
    {
        TimeSpan period = options.KeepAlivePeriod > TimeSpan.Zero ? options.KeepAlivePeriod / 2 : Timeout.InfiniteTimeSpan;
        while (true)
        {
            await Task.Delay(period, cancel);
            await client.PingAsync(cancel).WaitAsync(options.Timeout, cancel);
        }
    }

    private async Task SendAsync(IMqttClient client, ChannelReader<MqttApplicationMessage> queue, CancellationToken cancel)
    {
        await foreach (MqttApplicationMessage message in queue.ReadAllAsync(cancel))
            await client.PublishAsync(message, cancel).WaitAsync(options.Timeout, cancel);
    }
}
