namespace BoilRig.Files.Logs;

/// <summary>The way from one cell of a log's rows to a reading.</summary>
/// <param name="Cell">Where the log's rows have it.</param>
/// <param name="Place">Where a row of readings has it.</param>
internal readonly record struct ChannelCell(int Cell, int Place, double Zero, double Scale, double Low, double High)
{
    public static ChannelCell Of(LogChannel channel, LogHeader header)
    {
        // Instruments write an overload as 9.9E+37, 9999 or the like. No thermocouple type reads beyond these bounds.
        (double low, double high) = channel.Unit.Quantity == Quantity.Temperature ? (-273.15, 1820.0) : (-9998.0, 99998.0);
        return new(header.CellOf(channel.Column), LogTrack.FirstValue + channel.Slot, channel.Unit.Zero, channel.Unit.Scale, low, high);
    }

    public double Scaled(double value) => (value - Zero) * Scale;

    public bool IsPossible(double scaled) => scaled >= Low && scaled <= High;

    public double Convert(double value) => IsPossible(Scaled(value)) ? Scaled(value) : double.NaN;
}
