namespace BoilRig.Analysis.Results;

public enum Severity
{
    /// <summary>Worth knowing; the results stand.</summary>
    Note,

    /// <summary>A result may be wrong.</summary>
    Warning,
}

/// <summary>Something that the reader of a result must know.</summary>
/// <param name="Code">One of <see cref="FindingCodes"/>: for scripts.</param>
/// <param name="Message">Whole sentences, in plain text that may hold the user's own names.</param>
public sealed record Finding(string Code, Severity Severity, string Message)
{
    /// <summary>The recording concerned, if it is only one.</summary>
    public string? Source { get; init; }

    /// <summary>The <see cref="ReducedPoint.Number"/>s concerned. Of several, the message describes the last.</summary>
    public IReadOnlyList<int> Points { get; init; } = [];

    /// <summary>Keeps apart findings of one code that one message cannot stand for, such as those about different channels.</summary>
    internal string? Topic { get; init; }
}

/// <summary>The kinds of finding. docs/methods.md says when each is raised.</summary>
public static class FindingCodes
{
    public const string CurvedProfile = "curved-profile";
    public const string ChannelOffLine = "channel-off-line";
    public const string FluxAbovePower = "flux-above-power";
    public const string FluxBeyondBoiling = "flux-beyond-boiling";
    public const string UnaccountedPower = "unaccounted-power";
    public const string EnergyBalance = "energy-balance";
    public const string Spreading = "spreading";
    public const string LiquidHead = "liquid-head";
    public const string Calibration = "calibration";
    public const string NegativeFlux = "negative-flux";
    public const string WallBelowSaturation = "wall-below-saturation";
    public const string BulkAtOddsWithPressure = "bulk-at-odds-with-pressure";
    public const string Unsettled = "unsettled";
    public const string UncertaintyExceedsValue = "uncertainty-exceeds-value";
    public const string HWithheld = "h-withheld";
    public const string MissingChannel = "missing-channel";
    public const string PointDropped = "point-dropped";
    public const string AfterTrip = "after-trip";
    public const string MonteCarloDiffers = "monte-carlo-differs";
    public const string NoPoints = "no-points";
    public const string Trip = "trip";
    public const string Chf = "chf";
    public const string ChfWithheld = "chf-withheld";
    public const string Disturbance = "disturbance";
    public const string Pause = "pause";
    public const string BadReadings = "bad-readings";
    public const string DeadChannel = "dead-channel";
    public const string StepWithoutPoint = "step-without-point";
    public const string StoringHeat = "storing-heat";
    public const string Transient = "transient";
    public const string Overruled = "overruled";
    public const string LowChf = "low-chf";
    public const string CoolDown = "cool-down";
    public const string Recording = "recording";
    public const string DeviceWarning = "device-warning";
    public const string OperatorNote = "operator-note";
}
