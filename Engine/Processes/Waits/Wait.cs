using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>Something that a process can await, once. Nothing happens until it does.</summary>
public readonly struct Wait
{
    // A plain delay needs no request: the process's own alarm serves.
    private readonly Simulation? _sleeper;
    private readonly double _delay;
    private readonly Request? _request;
    private readonly int _version;

    internal Wait(Simulation simulation, double delay) => (_sleeper, _delay) = (simulation, delay);

    internal Wait(Request request) => (_request, _version) = (request, request.Version);

    private Simulation Simulation => _sleeper ?? _request?.Simulation ?? throw Misuse.SpentWait();

    /// <summary>Gives up after a time, and then withdraws the wait. True if the wait was over in time.</summary>
    public Wait<bool> Within(double timeout) => Unless(Simulation.Delay(timeout));

    /// <summary>Gives up if another wait is over first, and withdraws the loser. True if this one won.</summary>
    public Wait<bool> Unless(Wait other) =>
        Combination<bool>.Any(Simulation, static parts => parts.Winner == 0).With(this, other).Close();

    /// <summary>Gives an interrupt as a value instead of throwing it; null if the wait was over first.</summary>
    public Wait<Interrupt?> OrInterrupt() =>
        Combination<Interrupt?>.Any(Simulation, static parts => parts.Winner == 0 ? parts.Take<Interrupt>(0) : null)
            .With(InterruptCatch.For(Simulation).IgnoreValue(), this).Close();

    /// <summary>Lets a process await this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WaitAwaiter GetAwaiter()
    {
        Coroutine process;
        if (_sleeper is not null)
        {
            (process = _sleeper.Caller).Sleep();
            _sleeper.WakeAt = _sleeper.Now + _delay;
        }
        else
        {
            Request.Consume(_request, _version);
            (process = _request!.Simulation.Caller).Await(_request);
        }

        return new WaitAwaiter(process);
    }

    internal Request Consume()
    {
        if (_sleeper is not null)
            return Deadline.After(_sleeper, _delay).Consume();
        Request.Consume(_request, _version);
        return _request!;
    }
}

/// <summary>Something that a process can await, once, for a value. Nothing happens until it does.</summary>
public readonly struct Wait<T>
{
    private readonly Request<T> _request;
    private readonly int _version;

    internal Wait(Request<T> request) => (_request, _version) = (request, request.Version);

    private Simulation Simulation => _request?.Simulation ?? throw Misuse.SpentWait();

    /// <summary>Gives up after a time, and then withdraws the wait.</summary>
    public Wait<WaitResult<T>> Within(double timeout) => Unless(Simulation.Delay(timeout));

    /// <summary>Gives up if another wait is over first, and withdraws the loser.</summary>
    public Wait<WaitResult<T>> Unless(Wait other) =>
        Combination<WaitResult<T>>.Any(Simulation, static parts => parts.WaitResult<T>(0))
            .With(IgnoreValue(), other).Close();

    /// <summary>Gives an interrupt in the outcome instead of throwing it.</summary>
    public Wait<WaitResult<T>> OrInterrupt() =>
        Combination<WaitResult<T>>.Any(
                Simulation, static parts => parts.Winner == 0 ? new(parts.Take<Interrupt>(0)) : parts.WaitResult<T>(1))
            .With(InterruptCatch.For(Simulation).IgnoreValue(), IgnoreValue()).Close();

    /// <summary>Waits for the first of two values of any types, and withdraws the other.</summary>
    public Wait<(WaitResult<T> First, WaitResult<TOther> Second)> Or<TOther>(Wait<TOther> other) =>
        Combination<(WaitResult<T>, WaitResult<TOther>)>.Any(
                Simulation, static parts => (parts.WaitResult<T>(0), parts.WaitResult<TOther>(1)))
            .With(IgnoreValue(), other.IgnoreValue()).Close();

    /// <summary>Waits for two values of any types at once.</summary>
    public Wait<(T First, TOther Second)> And<TOther>(Wait<TOther> other) =>
        Combination<(T, TOther)>.All(Simulation, static parts => (parts.Take<T>(0), parts.Take<TOther>(1)))
            .With(IgnoreValue(), other.IgnoreValue()).Close();

    /// <summary>
    /// The same wait without its value, to combine with waits that have none. A lease is released at once.
    /// </summary>
    public Wait IgnoreValue() => _request?.Version == _version ? new Wait(_request) : throw Misuse.SpentWait();

    /// <summary>Lets a process await this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WaitAwaiter<T> GetAwaiter()
    {
        Request.Consume(_request, _version);
        _request.Simulation.Caller.TryAtOnce(_request);
        return new WaitAwaiter<T>(_request);
    }
}
