namespace Sojourn.Engine;

/// <summary>A simulation cannot go on: it was misused, a process failed, or its clock cannot advance.</summary>
public class SimulationException(string message, Exception? innerException = null)
    : InvalidOperationException(message, innerException);
