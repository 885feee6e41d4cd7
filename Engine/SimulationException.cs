namespace Sojourn.Engine;

/// <summary>A simulation cannot go on: it was misused, a process failed, or its clock cannot advance.</summary>
public sealed class SimulationException : InvalidOperationException
{
    internal SimulationException(string message, Exception? innerException = null) : base(message, innerException) { }
}
