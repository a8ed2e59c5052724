using System.Net;
using System.Net.Sockets;
using BoilRig.Mqtt;
using MQTTnet;

namespace BoilRig.Link.Tests;

public class ConnectionTests
{
    [Fact]
    public async Task A_broker_that_takes_messages_and_never_answers_is_left()
    {
        using TcpListener broker = new(IPAddress.Loopback, 0);
        broker.Start();
        MqttClientOptions options = new BrokerAddress("127.0.0.1", ((IPEndPoint)broker.LocalEndpoint).Port).Options("test")
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(1)).WithTimeout(TimeSpan.FromSeconds(3)).Build();
        await using BrokerConnection connection = new(options, [], _ => { });

        // It accepts the client, with a CONNACK, and from then on the link carries only one way.
        using Socket client = await broker.AcceptSocketAsync();
        await client.ReceiveAsync(new byte[256]);
        await client.SendAsync(new byte[] { 0x20, 2, 0, 0 });
        await Given.Until(() => connection.Session != 0);
        await Given.Until(() => !connection.TrySend("receipt", [], reliable: false));

        Assert.Equal(0, connection.Session);
    }
}
