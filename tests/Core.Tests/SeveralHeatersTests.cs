using BoilRig.Core.Ports;

namespace BoilRig.Core.Tests;

/// <summary>A sample of a rig with several heaters is judged in two ticks. These hold what may wait for the second, and for how long.</summary>
public class SeveralHeatersTests
{
    private const int Ramped = 0, Held = 1;

    // Each heater has one thermocouple and a power meter. A meter shows 10 W for 1.25 V, so both agree with their heaters.
    private const string TwoHeaters = """
        "tc_role":[0,0,2],"tc_heater":[0,1,0],"tc_depth_um":[2000,2000,0],"step_first":10000,"steady_window_ms":600000,"steady_timeout_ms":900000,
        "heater_name":["main","side"],"heater_mOhm":[null,null],"heater_drive":[2,2],"heater_full_mW":[400000,400000],"heater_held_mW":[0,10000],
        "trip_drop_permille":[30,30],"trip_rate_mK_s":[0,0],"trip_jump_mK":[0,0],
        "input_name":["a","b"],"input_kind":[2,2],"input_heater":[0,1],"input_terminal":[0,1],"input_scale":[80000,80000],"input_zero_uV":[0,0]
        """;

    [Theory]
    [InlineData(200, Ramped, 8)]
    [InlineData(200, Held, 9)]
    [InlineData(100, Held, 4)]
    public void A_shorted_switch_trips_at_its_second_sample_or_on_a_held_heater_one_tick_later(int sampleMs, int heater, int ticks)
    {
        Desk desk = JustAfterASample(sampleMs);
        desk.Board.Microvolts[heater] = 10_000_000;

        Assert.Equal((ticks, TripReason.SwitchShorted), (TicksToTrip(desk), desk.Device.Reason));
        Assert.Equal([0, 0], desk.Board.Levels[..2]);
    }

    [Theory]
    [InlineData(Ramped)]
    [InlineData(Held)]
    public void An_open_wire_trips_in_the_tick_of_its_third_sample(int heater)
    {
        Desk desk = JustAfterASample(200);
        desk.Board.Flags[heater] = 1;

        Assert.Equal((12, TripReason.Sensor), (TicksToTrip(desk), desk.Device.Reason));
    }

    [Theory]
    [InlineData(Ramped)]
    [InlineData(Held)]
    public void A_limit_takes_the_heat_off_in_the_tick_of_its_second_reading(int heater)
    {
        Desk desk = JustAfterASample(200);
        desk.Board.Celsius[heater] = 300;
        desk.Run(0.35);
        Assert.All(desk.Board.Levels[..2], level => Assert.True(level > 0));

        desk.Tick();
        Assert.Equal([0, 0], desk.Board.Levels[..2]);
    }

    [Fact]
    public void A_stop_between_the_two_ticks_holds()
    {
        Desk desk = JustAfterASample(200);
        desk.Board.Switches = Switches.Stop;
        desk.Tick();
        desk.Board.Switches = Switches.None;
        desk.Run(1);

        Assert.Equal(TripReason.Estop, desk.Device.Reason);
        Assert.Equal([0, 0], desk.Board.Levels[..2]);
    }

    [Fact]
    public void Neither_tick_sends_even_after_an_outage_and_the_backlog_still_drains()
    {
        Desk desk = JustAfterASample(200);
        desk.Link.Session = 0;
        desk.Run(5);
        desk.Link.Session = 2;
        int[] sent = new int[4];
        for (int tick = 1; tick <= 400; tick++)
        {
            int before = desk.Link.Sent.Count;
            desk.Tick();
            sent[tick % 4] += desk.Link.Sent.Count - before;
        }

        Assert.Equal([0, 0], sent[..2]);
        int[] numbers = [.. desk.Link.On("samples").Select(sample => sample.GetProperty("seq").GetInt32())];
        Assert.Equal(Enumerable.Range(0, desk.Board.AnalogReads / 2 - 1), numbers);
    }

    private static Desk JustAfterASample(int sampleMs)
    {
        Desk desk = new Desk($$"""{"sample_ms":{{sampleMs}},{{TwoHeaters}}}""").Start();
        desk.Run(5);
        for (int before = desk.Board.AnalogReads; desk.Board.AnalogReads == before;)
            desk.Tick();
        Assert.Equal(DeviceState.Heating, desk.Device.State);
        return desk;
    }

    private static int TicksToTrip(Desk desk)
    {
        int ticks = 0;
        for (; desk.Device.HeatAllowed && ticks < 100; ticks++)
            desk.Tick();
        return ticks;
    }
}
