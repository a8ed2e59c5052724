using BoilRig.Core.Guards;
using BoilRig.Core.Ports;
using BoilRig.Core.Sensing;

namespace BoilRig.Core.Control;

/// <summary>Turns the controller's state into the board's outputs: the hold pulses, the bath, the quench, the light and the heaters.</summary>
internal sealed class OutputStage(IBoard board, Heater[] heaters, Readings readings, LimitGuard limit, Bath bath, Aftermath aftermath, Alarm alarm)
{
    private Outputs _pulse;

    public void Apply(DeviceState state, bool chainIsOpen, long nowMs)
    {
        bool live = state is >= DeviceState.Armed and <= DeviceState.Holding && !chainIsOpen;
        Outputs outputs = _pulse = live ? _pulse ^ Outputs.Pulse : Outputs.None;
        if (aftermath.Quench.IsOn)
            outputs |= Outputs.Quench;
        if (live && state != DeviceState.Armed)
            outputs |= bath.IsOn() ? Outputs.Bath | Outputs.Light : Outputs.Light;
        else if (Panel.Light(state, alarm.Cause != Cause.None, aftermath.Alarm.Cause != Cause.None, nowMs))
            outputs |= Outputs.Light;
        board.Write(outputs);

        // An armed device closes a variac's series relay, so that the meter shows where the knob is. Other heaters are at 0 until the first step.
        bool allowed = live && !readings.Paused && !limit.InDoubt;
        foreach (Heater heater in heaters)
            heater.Apply(board, allowed);
    }
}
