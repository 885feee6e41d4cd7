using System.ComponentModel;
using System.Runtime.CompilerServices;

// The compiler fixes these members' names and shapes, and is their only caller.
#pragma warning disable CS1591, CA1000, CA1822

namespace Sojourn.Engine;

/// <summary>
/// For the compiler. A call only stores its state machine, which runs once it is started or awaited. The OnCompleted methods
/// are empty, since a wait suspends its process in GetAwaiter. A frame that stops while its process is still marked as
/// running has therefore awaited something outside the simulation.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct SimProcessBuilder<T>
{
    private CallFrame<T> _frame;

    public readonly SimProcess<T> Task => new(_frame);

    public static SimProcessBuilder<T> Create() => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start<TMachine>(ref TMachine machine) where TMachine : IAsyncStateMachine
    {
        // This builder is a field of the machine, so it must know its frame before the machine is copied.
        var frame = CallFrame<T, TMachine>.Rent();
        _frame = frame;
        frame.Load(ref machine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SetResult(T result) => (_frame.Result, _frame.State) = (result, FrameState.Returned);

    public readonly void SetException(Exception exception)
    {
        _frame.State = FrameState.Threw;
        Simulation.Active!.Caller.Raise(exception);
    }

    public readonly void SetStateMachine(IAsyncStateMachine machine) { }

    public readonly void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion where TMachine : IAsyncStateMachine
    { }

    public readonly void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion where TMachine : IAsyncStateMachine
    { }
}

/// <summary>For the compiler: <see cref="SimProcessBuilder{T}"/> for a method with no result.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct SimProcessBuilder
{
    private SimProcessBuilder<Nothing> _builder;

    public readonly SimProcess Task => new(_builder.Task);

    public static SimProcessBuilder Create() => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start<TMachine>(ref TMachine machine) where TMachine : IAsyncStateMachine => _builder.Start(ref machine);

    public readonly void SetResult() => _builder.SetResult(default);

    public readonly void SetException(Exception exception) => _builder.SetException(exception);

    public readonly void SetStateMachine(IAsyncStateMachine machine) { }

    public readonly void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion where TMachine : IAsyncStateMachine
    { }

    public readonly void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion where TMachine : IAsyncStateMachine
    { }
}
