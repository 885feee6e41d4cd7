namespace Sojourn.Engine;

/// <summary>
/// A started process. The handle stays safe to use after the process has ended; the default one is not alive.
/// </summary>
public readonly record struct ProcessHandle
{
    private readonly long _number;

    internal ProcessHandle(Coroutine process) => (Process, _number) = (process, process.Number);

    /// <summary>Whether the process has yet to end.</summary>
    public bool IsAlive => Process is not null && Process.Number == _number;

    internal Coroutine? Process { get; }

    /// <summary>Waits until the process has ended. If it fails meanwhile, its exception is thrown here.</summary>
    public Wait Join() => Join<Nothing>.Of(this, null, 0).IgnoreValue();

    /// <summary>
    /// Withdraws what the process waits for, and throws an <see cref="InterruptedException"/> there. If that wait is
    /// already over, it hits the next. Interrupts queue up, so each arrives once.
    /// </summary>
    public void Interrupt(object? cause = null)
    {
        if (!IsAlive)
            throw Misuse.EndedProcess();
        Process!.Simulation.RequireAccess();
        Process.Interrupt(cause);
    }

    /// <summary>The process's name.</summary>
    public override string ToString() => IsAlive ? Process!.ToString() : "a process that has ended";
}

/// <summary>A started process that returns a value.</summary>
public readonly record struct ProcessHandle<T>
{
    private readonly ProcessHandle _handle;
    private readonly CallFrame<T> _frame;
    private readonly int _version;

    internal ProcessHandle(ProcessHandle handle, CallFrame<T> frame) =>
        (_handle, _frame, _version) = (handle, frame, frame.Version);

    /// <inheritdoc cref="ProcessHandle.IsAlive"/>
    public bool IsAlive => _handle.IsAlive;

    /// <summary>The same process, without its value.</summary>
    public static implicit operator ProcessHandle(ProcessHandle<T> handle) => handle._handle;

    /// <summary>
    /// Waits for the process's value, or its exception. The value goes to all who are waiting when the process ends,
    /// or else to the first who asks later.
    /// </summary>
    public Wait<T> Join() => Join<T>.Of(_handle, _frame, _version);

    /// <inheritdoc cref="ProcessHandle.Interrupt"/>
    public void Interrupt(object? cause = null) => _handle.Interrupt(cause);

    /// <inheritdoc cref="ProcessHandle.ToString"/>
    public override string ToString() => _handle.ToString();
}
