using BoilRig.Analysis.Messages;
using BoilRig.Analysis.Rigs;
using BoilRig.Files.Runs;
using BoilRig.Firmware.Tests.Bench;
using BoilRig.Link;
using BoilRig.Link.Access;

namespace BoilRig.Firmware.Tests;

/// <summary>The nanoFramework programs, from their <c>Main</c>, on files that <c>provision</c> wrote.</summary>
public sealed class BoardRunTests
{
    [Theory]
    [InlineData("esp32", "relay", 0)]
    [InlineData("stm32", "analog", 12)]
    public async Task A_run_that_is_started_over_the_broker_is_recorded_to_CHF(string board, string drive, int monitors)
    {
        using TestRig rig = new(drive, monitors);
        await using Host host = await Host.StartAsync(rig);
        using NanoBench bench = await NanoBench.BootAsync(rig, board, "--broker", host.Address);
        bench.WaitForHost(() => host.Status is { State: "idle" } status && status.Health.All(health => health == "ok"));
        Assert.Equal(CommandOutcome.Refused, host.Send(bench, DeviceCommand.Start).Outcome);

        bench.PressArm();
        Assert.Equal(CommandOutcome.Done, host.Send(bench, DeviceCommand.Start).Outcome);
        bench.RunToEnd();

        RunFile run = host.Collect(bench);
        Expect.WholeRunToChf(run, bench);
        Assert.Equal(1, bench.Network.Attempts);
        string[] unused = ["SCK", "MOSI", "MISO", "SDA", "SCL", "HEAT1", "HEAT2", "HEAT3", "HEAT4", monitors == 0 ? "SELEN" : ""];
        Assert.Equal(PinTable.Of(board).Keys.Except(unused).Order(), bench.Circuit.Used.Order());
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public async Task A_run_from_the_button_survives_a_power_cycle_and_reaches_a_later_host(string board)
    {
        using TestRig rig = new();
        using NanoBench bench = await NanoBench.BootAsync(rig, board);
        bench.StartFromButton();
        bench.RunToEnd();
        bench.PowerOff();

        await using Host host = await Host.StartAsync(rig);
        await rig.ProvisionAsync(board, "--broker", host.Address);
        bench.Deploy(rig.BoardFolder);
        int files = bench.Files.Count;
        bench.PowerOn();

        Expect.WholeRunToChf(host.Collect(bench), bench);
        bench.WaitForHost(() => bench.Files.Count == files - 1);
        Assert.False(bench.Rig.ContactorClosed);
    }

    [Fact]
    public async Task A_network_that_appears_in_mid_run_is_joined_only_when_the_heat_is_off()
    {
        using TestRig rig = new();
        await using Host host = await Host.StartAsync(rig);
        using NanoBench bench = await NanoBench.BootAsync(rig, "esp32", "--broker", host.Address);
        bench.Network.State = NetworkState.Absent;
        bench.StartFromButton();

        bench.Network.State = NetworkState.Up;
        bench.Wait(50);
        Assert.Equal(0, bench.Network.Attempts);
        bench.RunToEnd();

        Expect.WholeRunToChf(host.Collect(bench), bench);
    }

    [Fact]
    public async Task TLS_signs_in_with_the_devices_account_and_never_shakes_hands_under_heat()
    {
        using TestRig rig = new();
        Credentials credentials = Credentials.Generate(TestRig.Name);
        credentials.Save(Credentials.PathFor(rig.File));
        await using Host host = await Host.StartAsync(rig);
        using TlsFront tls = new(host.Port);
        string address = FormattableString.Invariant($"mqtts://{BenchNetwork.Host}:{tls.Port}");
        using NanoBench bench = await NanoBench.BootAsync(rig, "esp32", "--broker", address, "--ca", rig.Scratch.Write("lab.pem", tls.Pem));
        bench.WaitForHost(() => host.Status is not null);
        Assert.Equal((TestRig.Name, credentials.Device.Password), bench.Network.SignedIn);
        bench.StartFromButton();

        bench.Network.State = NetworkState.Stalled;
        bench.Wait(20);
        bench.Network.State = NetworkState.Up;
        bench.Wait(40);
        Assert.Equal(1, bench.Network.Attempts);
        bench.RunToEnd();

        Expect.WholeRunToChf(host.Collect(bench), bench);
    }

    [Theory]
    [InlineData("esp32")]
    [InlineData("stm32")]
    public async Task Nine_heaters_each_get_their_own_power(string board)
    {
        using TestRig rig = new(heldHeaters: 8);
        using NanoBench bench = await NanoBench.BootAsync(rig, board);
        bench.StartFromButton();

        Assert.Equal([0.1, 0.04, 0.08, 0.12, 0.16, 0.2, 0.24, 0.28, 0.32], bench.Circuit.Duties.Select(duty => Math.Round(duty, 3)));
        bench.Rig.StopPressed = true;
        bench.Wait(0.1);
        Assert.All(bench.Circuit.Duties, duty => Assert.Equal(0, duty));
    }

    [Fact]
    public async Task The_reset_button_ends_a_manual_run()
    {
        using TestRig rig = new("manual");
        using NanoBench bench = await NanoBench.BootAsync(rig, "esp32");
        bench.Wait(3);
        bench.PressArm();
        bench.PressArm();
        bench.Wait(900);
        Assert.True(bench.Rig.ContactorClosed);
        bench.PressReset();
        bench.Wait(1);

        Assert.False(bench.Rig.ContactorClosed);
    }

    [Fact]
    public async Task Settings_from_the_host_outlast_a_reboot_and_give_way_to_a_new_deployment()
    {
        using TestRig deployed = new("relay"), edited = new("pwm");
        await using Host host = await Host.StartAsync(edited);
        using NanoBench bench = await NanoBench.BootAsync(deployed, "esp32", "--broker", host.Address);
        bench.WaitForHost(() => host.Status is not null);
        for (int i = 0; i < 2; i++)
            Assert.Equal(CommandOutcome.Done, host.Send(bench, DeviceCommand.Configure(DeviceSettings.ToJson(edited.Rig))).Outcome);

        Assert.Equal(DeviceSettings.Id(edited.Rig), host.Reboot(bench).Settings);
        bench.Deploy(deployed.BoardFolder);
        Assert.Equal(DeviceSettings.Id(deployed.Rig), host.Reboot(bench).Settings);
    }
}
