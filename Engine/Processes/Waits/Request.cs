using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// What stands behind a <see cref="Wait"/>. It does nothing until it is begun; then it completes or is withdrawn;
/// then it is taken or dropped, which recycles it. Completing never runs a process: it only makes one ready.
/// </summary>
internal abstract class Request : Pooled
{
    private Combination? _whole;
    private int _process;
    private Stage _stage;

    private enum Stage : byte
    {
        Idle,
        Beginning,
        Waiting,
        Done,
        Retracted,
    }

    public Simulation Simulation => Pool!.Simulation;

    public Coroutine Process => Simulation.ProcessAt(_process);

    public bool IsDone => _stage == Stage.Done;

    public bool IsPending => _stage is Stage.Beginning or Stage.Waiting;

    public virtual bool CatchesInterrupts => false;

    /// <summary>Whether it waits for another process to act, and not just for time to pass.</summary>
    public virtual bool Blocks => true;

    /// <summary>Marks a wait as used, and throws if it was already: a wait is awaited or combined once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Consume(Request? request, int version)
    {
        if (request is null || request.Version != version)
            throw Misuse.SpentWait();
        request.Version++;
        request._stage = Stage.Idle;
    }

    /// <summary>True if it has completed at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Begin(Coroutine process, Combination? whole)
    {
        (_process, _whole, _stage) = (process.Id, whole, Stage.Beginning);
        Ask();
        if (_stage != Stage.Beginning)
            return true;
        _stage = Stage.Waiting;
        return false;
    }

    /// <summary>Completing may withdraw other requests, so the caller's own state must be in order first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete()
    {
        var wasWaiting = _stage == Stage.Waiting;
        _stage = Stage.Done;
        if (_whole is not null)
            _whole.OnPartCompleted(this);
        else if (wasWaiting)
            Process.Wake(Simulation);
    }

    /// <summary>In two steps, so that what one part of a combination frees never goes to another of its parts.</summary>
    public void Withdraw()
    {
        Retract();
        Settle();
    }

    /// <summary>Leaves its line, or gives back what it got, but serves nobody else yet.</summary>
    public void Retract()
    {
        var (wasPending, wasDone) = (IsPending, IsDone);
        _stage = Stage.Retracted;
        Version++;
        if (wasPending)
            Leave();
        else if (wasDone)
            Undo();
    }

    /// <summary>Serves the requests that the retraction has unblocked. It is idempotent.</summary>
    public virtual void Settle() { }

    /// <summary>Recycles it with its value unread.</summary>
    public virtual void Drop() => Recycle();

    /// <summary>What it waits for, to follow the words "waits for".</summary>
    public abstract override string ToString();

    /// <summary>Completes at once, or joins a line.</summary>
    protected abstract void Ask();

    protected abstract void Leave();

    protected virtual void Undo() { }
}

internal abstract class Request<T> : Request
{
    /// <summary>Gives the value of a completed request, and recycles it.</summary>
    public abstract T Take();
}
