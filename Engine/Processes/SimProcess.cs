using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// A call of an <c>async SimProcess</c> method, which has not begun yet. Use it once: pass it to
/// <see cref="Simulation.Start(SimProcess, string)"/> to run it beside the caller, or await it to run it as a part of
/// the caller, whose interrupts then reach it.
/// </summary>
[AsyncMethodBuilder(typeof(SimProcessBuilder))]
public readonly struct SimProcess
{
    internal SimProcess(SimProcess<Nothing> call) => Call = call;

    internal SimProcess<Nothing> Call { get; }

    /// <inheritdoc cref="SimProcess{T}.AsWait"/>
    public static implicit operator Wait(SimProcess process) => process.AsWait();

    /// <inheritdoc cref="SimProcess{T}.AsWait"/>
    public Wait AsWait() => Call.AsWait().IgnoreValue();

    /// <inheritdoc cref="Wait.Within"/>
    public Wait<bool> Within(double timeout) => AsWait().Within(timeout);

    /// <summary>Lets a process await this.</summary>
    public HelperAwaiter GetAwaiter() => new(Call.GetAwaiter());
}

/// <summary>A <see cref="SimProcess"/> that returns a value.</summary>
[AsyncMethodBuilder(typeof(SimProcessBuilder<>))]
public readonly struct SimProcess<T>
{
    private readonly CallFrame<T> _frame;
    private readonly int _version;

    internal SimProcess(CallFrame<T> frame) => (_frame, _version) = (frame, frame.Version);

    /// <inheritdoc cref="AsWait"/>
    public static implicit operator Wait<T>(SimProcess<T> process) => process.AsWait();

    /// <summary>
    /// Makes the call a wait, to combine with others. It then runs as a process of its own. If the wait is withdrawn,
    /// an interrupt unwinds it; what it has done by then stays done.
    /// </summary>
    public Wait<T> AsWait() => Join<T>.Starting(Simulation.Active ?? throw Misuse.OutsideProcess(), Consume());

    /// <inheritdoc cref="Wait{T}.Within"/>
    public Wait<WaitResult<T>> Within(double timeout) => AsWait().Within(timeout);

    /// <summary>Lets a process await this.</summary>
    public HelperAwaiter<T> GetAwaiter()
    {
        (Simulation.Active ?? throw Misuse.OutsideProcess()).Caller.Call(Consume());
        return new(_frame);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal CallFrame<T> Consume()
    {
        CallFrame.Consume(_frame, _version);
        return _frame;
    }
}
