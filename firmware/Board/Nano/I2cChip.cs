using System;
using System.Device.I2c;
using BoilRig.Core.Ports;

namespace BoilRig.Board;

/// <summary>One address on the I²C bus. An absent chip refuses at once; a transfer that times out shows that the whole bus is stuck.</summary>
internal class I2cChip(int bus, int address, Platform platform)
{
    protected readonly Platform Platform = platform;
    protected readonly I2cDevice Device = I2cDevice.Create(new I2cConnectionSettings(bus, address, I2cBusSpeed.FastMode));

    /// <summary>The library's own <c>Write</c> comes to the same, at a higher cost.</summary>
    public bool TryWrite(byte[] bytes)
    {
        if (Platform.BusIsStuck)
            return false;
        I2cTransferStatus status = Device.WriteRead(new SpanByte(bytes), default).Status;
        return status == I2cTransferStatus.FullTransfer || Fail(status);
    }

    public bool TryRead(byte[] request, byte[] answer)
    {
        if (Platform.BusIsStuck)
            return false;
        I2cTransferStatus status = Device.WriteRead(new SpanByte(request), new SpanByte(answer)).Status;
        return status == I2cTransferStatus.FullTransfer || Fail(status);
    }

    public bool TryTransfer(byte[] write, byte[]? read) => read == null ? TryWrite(write) : TryRead(write, read);

    protected bool Fail(I2cTransferStatus status)
    {
        Platform.BusIsStuck = status == I2cTransferStatus.ClockStretchTimeout;
        return false;
    }
}
