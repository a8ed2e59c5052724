namespace BoilRig.Board;

/// <summary>PWM and the I²C chips, whose libraries differ between nanoFramework and Linux.</summary>
internal interface IPeripherals
{
    /// <summary>Sets a heater's duty from 0 to <c>Capacity.FullDrive</c>. Throws if the output cannot be reached.</summary>
    void SetDuty(int heater, int level);

    /// <summary>The ADS1115 with this number, from 0, whether or not it is there. It is asked for once.</summary>
    IAdc OpenAdc(int chip);
}
