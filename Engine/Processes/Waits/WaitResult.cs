using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// How a wait that could be given up has ended. If its value is a <see cref="Lease"/>, disposing it releases that.
/// </summary>
public readonly struct WaitResult<T> : IDisposable
{
    private readonly T _value;

    internal WaitResult(T value) => (_value, Completed) = (value, true);

    internal WaitResult(Interrupt interrupt) => (_value, Interrupt) = (default!, interrupt);

    /// <summary>Whether the wait got its value.</summary>
    public bool Completed { get; }

    /// <summary>The value, if the wait <see cref="Completed"/>.</summary>
    public T Value =>
        Completed
            ? _value
            : throw new SimulationException("This wait was given up, so it has no value. Check Completed first.");

    /// <summary>The interrupt that ended a wait made with <see cref="Wait{T}.OrInterrupt"/>, if one did.</summary>
    public Interrupt? Interrupt { get; }

    /// <summary>Releases the lease, if the wait got one.</summary>
    public void Dispose()
    {
        if (!Completed)
            return;
        if (typeof(T) == typeof(WaitResult<Lease>))
            Unsafe.BitCast<T, WaitResult<Lease>>(_value).Dispose();
        else
            Lease.ReleaseIfLease(_value);
    }
}
