namespace BoilRig.Core.Ports;

/// <summary>An <see cref="IBoard"/> that can spare itself the buttons while none of them means anything. Each line costs an interpreter much time.</summary>
public interface IChain
{
    /// <summary>As <see cref="IBoard.ReadSwitches"/>, with only the safety chain's three lines.</summary>
    Switches ReadChain();
}
