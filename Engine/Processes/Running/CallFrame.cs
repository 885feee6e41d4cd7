using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>One call of an <c>async SimProcess</c> method. A process is a stack of frames.</summary>
internal abstract class CallFrame : Pooled
{
    /// <summary>The frame that awaits this one as a helper; null for a process's first.</summary>
    public CallFrame? Caller { get; set; }

    /// <summary>
    /// The process that this frame last started. They are pooled as a pair, which saves linking them again.
    /// </summary>
    public Coroutine? Process { get; set; }

    public FrameState State { get; set; }

    /// <summary>Whether a handle may come for the result after the process has ended.</summary>
    public bool KeepsResult { get; set; }

    /// <summary>The method's name as its author wrote it.</summary>
    public abstract string Method { get; }

    public abstract void MoveNext();

    /// <summary>Gives back a result that nobody will read, if it is a lease.</summary>
    public abstract void DiscardResult();

    /// <summary>Marks a <see cref="SimProcess"/> as used, and throws if it was already: a call runs once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Consume(CallFrame? frame, int version)
    {
        if (frame is null || frame.Version != version)
            throw Misuse.SpentProcess();
        frame.Version++;
    }
}

internal enum FrameState : byte
{
    Unfinished,
    Returned,
    Threw,
}

internal abstract class CallFrame<T> : CallFrame
{
    public T Result { get; set; } = default!;

    public override void DiscardResult() => Lease.ReleaseIfLease(Result);
}

internal sealed class CallFrame<T, TMachine> : CallFrame<T> where TMachine : IAsyncStateMachine
{
    private TMachine _machine = default!;

    // The compiler names a state machine <Method>d__1, or <<Outer>g__Local|0_1>d, or <<Outer>b__0>d for a lambda.
    public override string Method => typeof(TMachine).Name.Split("g__")[^1].TrimStart('<').Split('>', '|')[0];

    /// <summary>Takes a frame from the simulation that is running on this thread, or makes one if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CallFrame<T, TMachine> Rent() => Simulation.Active?.Rent<CallFrame<T, TMachine>>() ?? new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(ref TMachine machine)
    {
        _machine = machine;
        State = FrameState.Unfinished;
    }

    public override void MoveNext() => _machine.MoveNext();
}

/// <summary>The unit type: the result of a process or a wait that returns no value.</summary>
internal readonly struct Nothing;
