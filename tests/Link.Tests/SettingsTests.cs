using System.Text;
using System.Text.Json;
using BoilRig.Analysis.Messages;
using BoilRig.Analysis.Rigs;
using BoilRig.Core.Storage;
using BoilRig.Files.Rigs;
using BoilRig.Files.Runs;

namespace BoilRig.Link.Tests;

/// <summary>What the host makes of a device's settings, and of messages that do not fit them.</summary>
public sealed class SettingsTests
{
    [Fact]
    public async Task A_device_on_the_first_firmware_gets_the_first_releases_settings_and_its_run_is_not_marked()
    {
        // The id is the one that the first release's `check` prints. Its status has no "firmware".
        const string Released = "7c579e11", Name = "jun-subcooled";
        using Desk desk = new(RigFile.Load(Name));
        desk.Hear("status", Given.Status("unconfigured", 0, 0, settings: null, command: 1), Name);
        desk.Pass(200);
        await Given.Until(() => desk.Commands.Count > 0);
        string sent = JsonElement.Parse(desk.Commands[0]).GetProperty("settings").GetRawText();
        Assert.Equal(Released, Checksum.Text(Checksum.Of(Encoding.UTF8.GetBytes(sent))));

        RunId next = new(7, 2);
        desk.Hear("status", Given.Status("heating", 0, 1, Released, id: next, command: 2), Name);
        desk.Hear("acks", """{"v":1,"boot":7,"n":1,"cmd":"configure","result":"done"}""", Name);
        await Given.Until(() => desk.Reports.Count == 2);
        Assert.Contains("first release", desk.Reports[1], StringComparison.Ordinal);
        desk.Hear("events", Given.Event(0, 1000, "state", "heating", id: next), Name);
        desk.Pass(200);
        Assert.Empty(desk.Recorder.Rigs[0].Snapshot().Problems);
        Assert.DoesNotContain(RunFile.Open(desk.Files[0]).Notes, note => note.Contains("settings", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Settings_are_not_repeated_to_a_device_that_is_busy_with_them_but_are_to_one_that_missed_them()
    {
        using Desk desk = new(Given.Rig());
        desk.Hear("status", Given.Status("idle", 0, 0, "00000000", command: 1));
        desk.Pass(200);
        await Given.Until(() => desk.Commands.Count > 0);
        desk.Hear("status", Given.Status("idle", 5, 0, "00000000", command: 1));
        await Task.Delay(1200);
        Assert.Single(desk.Commands);

        desk.Hear("status", Given.Status("idle", 10, 0, "00000000", command: 1));
        await Given.Until(() => desk.Commands.Count > 1);
        Assert.Equal(desk.Commands[0], desk.Commands[1]);
    }

    [Fact]
    public void Other_settings_are_named_as_the_rig_file_names_them()
    {
        using Desk desk = new(Given.Rig());
        Rig other = RigFile.Parse(Given.RigText(limitC: 200).Replace("depth_mm = 2", "depth_mm = 2.5", StringComparison.Ordinal), "bench.toml");
        desk.Hear("settings", Encoding.UTF8.GetString(DeviceSettings.ToJson(other)));
        desk.Hear("status", Given.Status("heating", 0, 1, DeviceSettings.Id(other)));

        Assert.Contains(
            "They differ in max_temperature_C (200, 200 on the device, 250, 250 in the rig file); depth_mm (2.5, 10 on the device, 2, 10 in",
            Assert.Single(desk.Recorder.Rigs[0].Snapshot().Problems),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_sample_or_point_of_the_wrong_width_is_dropped_and_the_right_one_still_taken()
    {
        using Desk desk = new(Given.Rig());
        desk.Hear("status", Given.Status("heating", 0, 0, DeviceSettings.Id(Given.Rig())));
        desk.Hear("samples", Given.Sample(0).Replace(",null]", "]", StringComparison.Ordinal));
        desk.Hear("points", Given.Point(0, 1600).Replace("[36.111]", "[]", StringComparison.Ordinal));
        Assert.Equal((2, 0), (desk.Recorder.Dropped, desk.Recorder.Rigs[0].Snapshot().Points.Count));

        desk.Hear("samples", Given.Sample(0));
        desk.Hear("points", Given.Point(0, 1600));
        desk.Pass(200);
        RunFile file = RunFile.Open(desk.Files[0]);
        Assert.Equal((1, 1), (file.Rows().Count(), file.Points.Count));
    }
}
