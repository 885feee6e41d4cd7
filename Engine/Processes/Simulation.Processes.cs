using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

// Starting processes, and what they wait for.
public sealed partial class Simulation
{
    private readonly Stack<Coroutine> _spareProcesses = new();
    private ObjectPool?[] _pools = [];
    private long _started;

    /// <summary>
    /// Starts a process at the present instant, after the events already due. The caller carries on first.
    /// </summary>
    /// <param name="process">A call of an <c>async SimProcess</c> method.</param>
    /// <param name="name">For traces and errors; by default the method's name and a number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ProcessHandle Start(SimProcess process, string? name = null) => Launch(process.Call.Consume(), false, name);

    /// <inheritdoc cref="Start(SimProcess, string)"/>
    public ProcessHandle<T> Start<T>(SimProcess<T> process, string? name = null)
    {
        var frame = process.Consume();
        return new(Launch(frame, true, name), frame);
    }

    /// <summary>Waits for a span of simulated time, 0 or more. An infinite delay ends only by an interrupt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wait Delay(double delay)
    {
        if (!(delay >= 0))
            Require.Fail(nameof(delay), delay, "a number, 0 or more");
        RequireAccess();
        return new Wait(this, delay);
    }

    /// <summary>Waits for the first of several things, and gives its index. The others are withdrawn.</summary>
    public Wait<int> Any(params ReadOnlySpan<Wait> waits) =>
        Combination<int>.Any(this, static parts => parts.Winner).With(waits).Close();

    /// <summary>Waits for the first of several values, and gives its index too. The others are withdrawn.</summary>
    public Wait<(int Index, T Value)> Any<T>(params ReadOnlySpan<Wait<T>> waits) =>
        Combination<(int, T)>.Any(this, static parts => (parts.Winner, parts.Take<T>(parts.Winner))).With(waits).Close();

    /// <summary>Waits for all of several things at once.</summary>
    public Wait All(params ReadOnlySpan<Wait> waits) => AllOf(waits).IgnoreValue();

    /// <summary>Waits for all of several values at once, and gives them in the order asked.</summary>
    public Wait<T[]> All<T>(params ReadOnlySpan<Wait<T>> waits) =>
        Combination<T[]>.All(this, static parts => parts.TakeAll<T>()).With(waits).Close();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ProcessHandle Launch(CallFrame frame, bool keepsResult, string? name)
    {
        // A frame from our own pool was made on the thread that is running us, so it needs no check.
        if (frame.Pool?.Simulation != this || frame.Process is null)
            GiveProcess(frame);
        var process = frame.Process!;
        frame.KeepsResult = keepsResult;
        if (name is not null)
            process.Rename(name);
        process.Start(this, ++_started);
        return new ProcessHandle(process);
    }

    internal void KeepSpare(Coroutine process) => _spareProcesses.Push(process);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T Rent<T>() where T : Pooled, new()
    {
        var (pools, kind) = (_pools, ObjectPool.Kind<T>.Index);
        return ((uint)kind < (uint)pools.Length && pools[kind] is { } pool ? pool : AddPool(kind)).Rent<T>();
    }

    private Wait<Nothing> AllOf(ReadOnlySpan<Wait> waits) =>
        Combination<Nothing>.All(this, static _ => default).With(waits).Close();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GiveProcess(CallFrame frame)
    {
        RequireAccess();
        if (frame.Pool?.Simulation != this)
            frame.Pool = null;
        (_spareProcesses.TryPop(out var spare) ? spare : new Coroutine(this)).Pair(frame);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ObjectPool AddPool(int kind)
    {
        if (kind >= _pools.Length)
            Array.Resize(ref _pools, kind + 8);
        return _pools[kind] = new ObjectPool(this);
    }
}
