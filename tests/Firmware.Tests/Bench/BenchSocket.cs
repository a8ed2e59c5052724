using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using BoilRig.Firmware.Doubles;
using BoilRig.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace BoilRig.Firmware.Tests.Bench;

internal enum NetworkState
{
    Up,

    /// <summary>The board never gets an address.</summary>
    Absent,

    /// <summary>Nothing that is sent arrives, and <c>Connect</c> never returns.</summary>
    Stalled,
}

internal sealed class BenchNetwork
{
    /// <summary>The name that the bench resolves to loopback, without asking anybody.</summary>
    public const string Host = "broker.test";

    public NetworkState State { get; set; }

    public int Attempts { get; set; }

    public (string? User, string? Password) SignedIn { get; set; }

    /// <summary>The most messages that have lain in M2Mqtt's unbounded queue at once.</summary>
    public int MostQueued { get; set; }

    /// <summary>How many commands the firmware has been handed.</summary>
    public int Commands { get; set; }
}

/// <summary>Takes the calls of M2Mqtt's stand-in to a real broker on loopback. No simulated time passes during a call.</summary>
internal sealed class BenchSocket(NanoBench bench, int port, bool tls, string? authority) : IBrokerSocket
{
    private IMqttClient? client;
    private int queued;

    public bool IsConnected => client is { IsConnected: true };

    public int Connect(string clientId, string? user, string? password, string willTopic, string will, Delivery received)
    {
        bench.Network.Attempts++;
        bench.Network.SignedIn = (user, password);
        if (bench.Network.State != NetworkState.Up)
            bench.Clock.Sleep(Timeout.Infinite);
        if (tls)
            bench.StopEveryThread("a TLS handshake", 3000);

        X509Certificate2Collection trusted = [];
        trusted.ImportFromPem(authority);
        BrokerAddress address = new(IPAddress.Loopback.ToString(), port) { User = user, Password = password, Tls = tls, Authority = trusted };
        MqttClientOptions options = address.Options(clientId).WithClientId(clientId).WithNoKeepAlive().WithTimeout(TimeSpan.FromMinutes(1))
            .WithWillTopic(willTopic).WithWillPayload(will).WithWillRetain().WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .Build();
        client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += e =>
        {
            received(e.ApplicationMessage.Topic, e.ApplicationMessage.Payload.ToArray(), e.ApplicationMessage.Retain);
            bench.Network.Commands += e.ApplicationMessage.Topic.EndsWith("/command", StringComparison.Ordinal) ? 1 : 0;
            return Task.CompletedTask;
        };
        return (int)client.ConnectAsync(options).GetAwaiter().GetResult().ResultCode;
    }

    public void Subscribe(string topic, int qos) => client!.SubscribeAsync(topic, (MqttQualityOfServiceLevel)qos).GetAwaiter().GetResult();

    public bool Publish(string topic, byte[] payload, int qos, bool retain)
    {
        if (bench.Network.State != NetworkState.Up)
        {
            bench.Network.MostQueued = Math.Max(bench.Network.MostQueued, ++queued);
            return false;
        }

        client!.PublishBinaryAsync(topic, payload, (MqttQualityOfServiceLevel)qos, retain).GetAwaiter().GetResult();
        return true;
    }

    public void Close()
    {
        client?.Dispose();
        (client, queued) = (null, 0);
    }
}
