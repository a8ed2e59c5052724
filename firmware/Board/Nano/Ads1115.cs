using System;
using System.Device.I2c;
using BoilRig.Core;
using BoilRig.Core.Ports;

namespace BoilRig.Board;

/// <summary>Single conversions of an ADS1115 that never wait for the chip.</summary>
internal sealed class Ads1115(int bus, int address, Platform platform) : I2cChip(bus, address, platform), IAdc
{
    private const byte ConversionRegister = 0;
    private const byte ConfigRegister = 1;

    /// <summary>Written: start. Read: finished. Then an input against ground, ±4.096 V, single shot.</summary>
    private const int ConfigHigh = 0b1_100_001_1;

    /// <summary>64 samples a second, which is over well within a tick; no comparator.</summary>
    private const byte ConfigLow = 0b011_000_11;

    private readonly byte[] _config = new byte[] { ConfigRegister, 0, ConfigLow };
    private readonly byte[] _toConversion = new byte[] { ConversionRegister };
    private readonly byte[] _word = new byte[2];
    private bool _isConverting;

    /// <remarks>This is a tenth of all that a board does, so it makes its two transfers itself.</remarks>
    public int Exchange(int input)
    {
        int microvolts = Whole.Missing;
        I2cTransferStatus status;
        if (_isConverting && !Platform.BusIsStuck)
        {
            byte[] word = _word;
            _isConverting = false;
            status = Device.WriteRead(new SpanByte(_toConversion), new SpanByte(word)).Status;
            int count = ((word[0] << 24) >> 16) | word[1];
            if (status != I2cTransferStatus.FullTransfer)
                Fail(status);
            else if (count != 0 || HasItsConfiguration())
                microvolts = count * Buses.MicrovoltsPerCount;
        }

        if (input < 0 || Platform.BusIsStuck)
        {
            _isConverting = false;
            return microvolts;
        }

        _config[1] = (byte)(ConfigHigh | (input << 4));
        status = Device.WriteRead(new SpanByte(_config), default).Status;
        _isConverting = status == I2cTransferStatus.FullTransfer || Fail(status);
        return microvolts;
    }

    /// <summary>After a reset the chip reads exactly 0 V, and has lost it.</summary>
    private bool HasItsConfiguration() => TryRead(new byte[] { ConfigRegister }, _word) && _word[0] == _config[1] && _word[1] == ConfigLow;
}
