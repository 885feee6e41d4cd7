namespace Sojourn.Engine;

/// <summary>An interrupt as a value, from <see cref="Wait.OrInterrupt"/>.</summary>
public readonly record struct Interrupt
{
    internal Interrupt(object? cause) => Cause = cause;

    /// <summary>What the interrupter passed; a <see cref="Preemption"/> if a resource was taken away.</summary>
    public object? Cause { get; }
}

/// <summary>Thrown in a process at the wait that an interrupt breaks. Left uncaught, it stops the run.</summary>
public sealed class InterruptedException : Exception
{
    internal InterruptedException(object? cause) => Cause = cause;

    /// <summary>What the interrupter passed; a <see cref="Preemption"/> if a resource was taken away.</summary>
    public object? Cause { get; }

    /// <inheritdoc/>
    public override string Message =>
        Invariant($"The process was interrupted ({Cause ?? "no cause given"}). Catch this, or wait with OrInterrupt().");
}
