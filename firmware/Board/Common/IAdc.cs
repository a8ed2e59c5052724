namespace BoilRig.Board;

/// <summary>An ADS1115, which converts one of its inputs at a time.</summary>
internal interface IAdc
{
    /// <summary>Collects the conversion that the last call started, and starts one of this input unless it is negative.</summary>
    /// <returns>The collected one in µV, or <c>Whole.Missing</c>.</returns>
    int Exchange(int input);
}
