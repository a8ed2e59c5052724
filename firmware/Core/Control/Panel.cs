using BoilRig.Core.Ports;

namespace BoilRig.Core.Control;

/// <summary>The buttons and the status light.</summary>
internal sealed class Panel
{
    /// <summary>A button must have been up for this many ticks before a press counts, so that neither bounce nor a stuck button presses it.</summary>
    private const int ReleasedTicks = 2;

    public bool StopOpen, FaultActive, ContactorOpen;

    /// <summary>The button went down in this tick.</summary>
    public bool ArmPressed, ResetPressed;

    /// <summary>Nothing is pressed or open, and no button has just been, so <see cref="Read"/> has nothing to do until that changes.</summary>
    public bool IsAtRest;

    private int _armUp, _resetUp;

    /// <summary>
    /// Idle: a blip every two seconds, or two if arming was refused. Armed: slow blinking. Heat: on. Tripped: fast blinking.
    /// Power that flows after the cut: on, with two dark blips a second.
    /// </summary>
    public static bool Light(DeviceState state, bool refused, bool stillPowered, long nowMs)
    {
        int tenth = (int)(nowMs / 100 % 20);
        if (stillPowered)
            return tenth % 5 != 0;
        return state switch
        {
            DeviceState.Idle => tenth == 0 || (refused && tenth == 3),
            DeviceState.Armed => tenth % 10 < 5,
            DeviceState.Cooling or DeviceState.Finished => tenth < 10,
            DeviceState.Tripped => tenth % 2 == 0,
            _ => true,
        };
    }

    /// <summary>
    /// The buttons may not have been read during the run, and a board needs two ticks to read both again. One that is down by then is no press.
    /// </summary>
    public void Forget()
    {
        _armUp = _resetUp = -ReleasedTicks;
        IsAtRest = false;
    }

    public void Read(Switches switches)
    {
        StopOpen = (switches & Switches.Stop) != 0;
        FaultActive = (switches & Switches.Fault) != 0;
        ContactorOpen = (switches & Switches.ContactorOpen) != 0;
        bool arm = (switches & Switches.Arm) != 0, reset = (switches & Switches.Reset) != 0;
        ArmPressed = arm && _armUp == ReleasedTicks;
        ResetPressed = reset && _resetUp == ReleasedTicks;
        _armUp = arm ? 0 : _armUp < ReleasedTicks ? _armUp + 1 : _armUp;
        _resetUp = reset ? 0 : _resetUp < ReleasedTicks ? _resetUp + 1 : _resetUp;
        IsAtRest = switches == Switches.None && _armUp == ReleasedTicks && _resetUp == ReleasedTicks;
    }
}
