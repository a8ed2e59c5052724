using System.Text;
using BoilRig.Analysis.Messages;
using BoilRig.Analysis.Rigs;
using BoilRig.Firmware.Tests.Bench;
using BoilRig.Link;

namespace BoilRig.Firmware.Tests;

/// <summary>Faults of the network, the drivers and the supply, against the ESP32's real entry point.</summary>
public sealed class BoardFaultTests : IAsyncLifetime, IDisposable
{
    private readonly TestRig rig = new();
    private Host host = null!;
    private NanoBench bench = null!;

    public async Task InitializeAsync()
    {
        host = await Host.StartAsync(rig);
        bench = await NanoBench.BootAsync(rig, "esp32", "--broker", host.Address);
    }

    public async Task DisposeAsync()
    {
        bench.Dispose();
        await host.DisposeAsync();
    }

    public void Dispose()
    {
        bench.Dispose();
        rig.Dispose();
    }

    [Fact]
    public void A_stalled_link_piles_up_nothing_delays_no_trip_and_loses_no_point()
    {
        StartOnline();
        bench.Network.State = NetworkState.Stalled;
        int threads = 0;
        bench.WaitUntil(() => (threads = Math.Max(threads, bench.Clock.Threads)) > 0 && bench.Rig.Plant.Surfaces[0].Departure is not null, 1500, 0.1);

        Assert.InRange(bench.WaitUntil(() => !bench.Rig.ContactorClosed, withinS: 60), 0, 5);
        Assert.InRange(bench.Network.MostQueued, 1, 8);
        Assert.InRange(bench.Network.Attempts, 4, 30);
        Assert.Equal(2, threads);
        Assert.Equal(50, bench.LongestLiveTickMs);

        bench.Network.State = NetworkState.Up;
        bench.Wait(60);
        Expect.WholeRunToChf(host.Collect(bench), bench);
    }

    [Fact]
    public void A_connect_that_never_returns_does_not_keep_the_rig_from_starting()
    {
        bench.Network.State = NetworkState.Stalled;
        bench.StartFromButton();
        bench.Network.State = NetworkState.Up;

        bench.Wait(60);
        bench.WaitForHost(() => host.Status?.State == "heating");
        Assert.Equal(50, bench.LongestLiveTickMs);
    }

    [Fact]
    public void A_driver_that_throws_turns_the_heat_off_and_the_status_says_so()
    {
        StartOnline();
        bench.BeforeI2c = () => throw new InvalidOperationException();

        bench.WaitUntil(() => !bench.Rig.IsHeating, withinS: 0.15);
        bench.WaitForHost(() => host.Status is { State: "tripped", Reason: "loop-error" });
        bench.BeforeI2c = null;
        StaysOff();
    }

    [Fact]
    public void When_every_thread_freezes_the_timeout_cuts_the_heat_for_good()
    {
        StartOnline();

        bench.Clock.Freeze(500);
        Assert.True(bench.Circuit.Duties[0] > 0);
        Assert.False(bench.Rig.IsHeating);
        bench.Clock.Freeze(9500);

        StaysOff();
        bench.WaitForHost(() => host.Status is { State: "tripped", Reason: "loop-stall" });
    }

    [Fact]
    public void A_stuck_I2C_bus_is_named_and_does_not_keep_the_board_from_its_host()
    {
        StartOnline();
        bench.I2cIsStuck = true;

        bench.WaitForHost(() => host.Status is { State: "tripped" });
        Assert.StartsWith("The I2C bus is stuck", host.Status!.Message, StringComparison.Ordinal);
        StaysOff();
        Assert.Equal(CommandOutcome.Done, host.Send(bench, DeviceCommand.Reset).Outcome);
        bench.WaitForHost(() => host.Status is { State: "idle", Message: { } message } && message.Contains("I2C bus", StringComparison.Ordinal));
        bench.I2cIsStuck = false;
        bench.WaitForHost(() => host.Status is { Message: "" });
    }

    [Fact]
    public void A_reset_button_that_sticks_in_mid_run_clears_no_trip_until_it_is_pressed_anew()
    {
        StartOnline();
        bench.Rig.ResetPressed = true;
        bench.Wait(1);
        bench.I2cIsStuck = true;
        bench.WaitForHost(() => host.Status is { State: "tripped" });
        bench.I2cIsStuck = false;
        int run = host.Status!.Id.Run;
        bench.Wait(30);
        bench.WaitForHost(() => host.Status is { Ended: true });
        Assert.Equal(("tripped", run), (host.Status!.State, host.Status.Id.Run));

        bench.Rig.ResetPressed = false;
        bench.Wait(1);
        bench.PressReset();
        bench.WaitForHost(() => host.Status is { State: "idle" });
    }

    [Fact]
    public void A_meter_that_leaves_the_bus_is_missing_and_not_its_last_value()
    {
        StartOnline();
        bench.WaitForHost(() => host.Snapshot.Sample is { } sample && sample.Inputs[2] > 100);
        bench.Circuit.I2cChips.Remove(0x4B);

        bench.WaitForHost(() => host.Snapshot.Sample is { } sample && double.IsNaN(sample.Inputs[2]) && sample.Inputs[0] > 0);
    }

    [Fact]
    public async Task After_a_power_dip_in_mid_run_a_retained_start_finds_it_off_and_disarmed()
    {
        StartOnline();
        StatusMessage before = host.Status!;
        await host.PublishAsync(DeviceCommand.Start.ToJson(before.Id.Boot, before.NextCommand), retain: true);

        Assert.Equal("idle", host.Reboot(bench).State);
        bench.WaitForHost(() => host.Status?.Dropped == 1);
        StaysOff();
    }

    [Fact]
    public async Task A_power_dip_while_saving_settings_leaves_the_old_ones_whole()
    {
        using TestRig other = new("relay");
        bench.WaitForHost(() => host.Status is not null);
        bench.CutNextWrite = true;
        await host.PublishAsync(DeviceCommand.Configure(DeviceSettings.ToJson(other.Rig)).ToJson(host.Status!.Id.Boot, 1));
        bench.WaitForHost(() => bench.Clock.Threads == 0);

        Assert.Equal(DeviceSettings.Id(rig.Rig), host.Reboot(bench).Settings);
        bench.StartFromButton();
    }

    [Fact]
    public async Task Copies_of_settings_that_still_wait_are_dropped_and_later_settings_are_taken()
    {
        using TestRig other = new("relay");
        bench.WaitForHost(() => host.Status is not null);
        await host.PublishAsync(DeviceCommand.Configure(DeviceSettings.ToJson(other.Rig)).ToJson(host.Status!.Id.Boot, 1), times: 3);
        Assert.True(SpinWait.SpinUntil(() => bench.Network.Commands == 3, TimeSpan.FromSeconds(30)));

        bench.WaitForHost(() => host.Status?.Settings == DeviceSettings.Id(other.Rig));
        Assert.Equal(2, host.Status!.Dropped);
        Assert.Equal(CommandOutcome.Done, host.Send(bench, DeviceCommand.Configure(DeviceSettings.ToJson(rig.Rig))).Outcome);
    }

    [Fact]
    public async Task Oversized_messages_and_floods_are_counted_and_dropped_and_a_stop_is_still_heard()
    {
        StartOnline();
        await host.PublishAsync(new byte[4097]);
        bench.WaitForHost(() => host.Status?.Dropped == 1);
        await host.PublishAsync(Encoding.ASCII.GetBytes(new string('[', 3000)), times: 200);
        bench.WaitForHost(() => host.Status?.Dropped == 201);
        Assert.True(bench.Rig.IsHeating);

        host.Send(bench, DeviceCommand.Stop);
        bench.WaitUntil(() => !bench.Rig.IsHeating, withinS: 0.1);
    }

    [Fact]
    public void A_damaged_board_file_is_named_and_the_rig_runs_without_a_network()
    {
        bench.PowerOff();
        bench.Files[@"I:\board.txt"] = "format=1\nname=bench\nport=secret\n"u8.ToArray();
        bench.PowerOn();

        bench.StartFromButton();
        Assert.Equal(["board.txt, line 3: port is a number from 1 to 65535. Provision the board again."], bench.Printed);
        Assert.Equal(0, bench.Network.Attempts);
    }

    private void StartOnline()
    {
        bench.WaitForHost(() => host.Status is not null);
        bench.StartFromButton();
        bench.WaitForHost(() => host.Status?.State == "heating");
    }

    private void StaysOff()
    {
        bench.Wait(0.5);
        for (int i = 0; i < 200; i++, bench.Wait(0.05))
            Assert.False(bench.Rig.ContactorClosed || bench.Circuit.Duties[0] > 0);
    }
}
