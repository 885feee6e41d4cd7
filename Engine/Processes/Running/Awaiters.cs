using System.ComponentModel;
using System.Runtime.CompilerServices;

// The compiler fixes these members' names, and is their only caller. Each awaiter is one word, since every
// suspension stores it in the state machine. Only a foreign method builder ever calls OnCompleted.
#pragma warning disable CS1591

namespace Sojourn.Engine;

/// <summary>For the compiler: awaits a <see cref="Wait"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WaitAwaiter : INotifyCompletion
{
    private readonly Coroutine _process;

    internal WaitAwaiter(Coroutine process) => _process = process;

    public bool IsCompleted => _process.IsRunning;

    public void GetResult() => _process.EndWait();

    public void OnCompleted(Action continuation) => Misuse.AwaitedInTask();
}

/// <summary>For the compiler: awaits a <see cref="Wait{T}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WaitAwaiter<T> : INotifyCompletion
{
    private readonly Request<T> _request;

    internal WaitAwaiter(Request<T> request) => _request = request;

    public bool IsCompleted => _request.IsDone;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T GetResult()
    {
        if (!_request.IsDone)
            _request.Process.ThrowForBrokenWait();
        return _request.Take();
    }

    public void OnCompleted(Action continuation) => Misuse.AwaitedInTask();
}

/// <summary>For the compiler: awaits a <see cref="SimProcess{T}"/> as a helper of the calling process.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct HelperAwaiter<T> : INotifyCompletion
{
    private readonly CallFrame<T> _frame;

    internal HelperAwaiter(CallFrame<T> frame) => _frame = frame;

    public bool IsCompleted => false;

    public T GetResult()
    {
        var (result, threw) = (_frame.Result, _frame.State == FrameState.Threw);
        _frame.Recycle();
        if (threw)
            Simulation.Active!.Caller.Throw();
        return result;
    }

    public void OnCompleted(Action continuation) => Misuse.AwaitedInTask();
}

/// <summary>For the compiler: awaits a <see cref="SimProcess"/> as a helper of the calling process.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct HelperAwaiter : INotifyCompletion
{
    private readonly HelperAwaiter<Nothing> _awaiter;

    internal HelperAwaiter(HelperAwaiter<Nothing> awaiter) => _awaiter = awaiter;

    public bool IsCompleted => false;

    public void GetResult() => _awaiter.GetResult();

    public void OnCompleted(Action continuation) => Misuse.AwaitedInTask();
}
