namespace Sojourn.Engine;

internal interface IJoin
{
    /// <summary>Completes the request: the process has returned.</summary>
    void Deliver();
}

/// <summary>Waits for a process to end: one that is running, or one that this request starts and so owns.</summary>
internal sealed class Join<T> : Request<T>, IJoin
{
    private ProcessHandle _target;
    private bool _owns;

    // Holds the result for as long as its version is _frameVersion. Null if the result is not wanted.
    private CallFrame<T>? _frame;
    private int _frameVersion;
    private T _result = default!;

    public static Wait<T> Of(ProcessHandle target, CallFrame<T>? frame, int version) =>
        Make(target.Process?.Simulation ?? throw Misuse.SpentResult(), target, frame, version);

    public static Wait<T> Starting(Simulation simulation, CallFrame<T> frame) =>
        Make(simulation, default, frame, frame.Version);

    public void Deliver()
    {
        if (_frame is not null)
            _result = _frame.Result;
        Complete();
    }

    public override T Take()
    {
        if (_frame?.Version == _frameVersion)
            _frame.Recycle();
        Recycle();
        return _result;
    }

    public override void Drop()
    {
        if (_owns && IsDone)
            Lease.ReleaseIfLease(Take());
        else
            Recycle();
    }

    public override string ToString() => $"the end of {_target}";

    protected override void Ask()
    {
        if (_owns)
            _target = Simulation.Launch(_frame!, keepsResult: true, name: null);
        if (_target.IsAlive)
            _target.Process!.Joiners.Add(this);
        else if (_frame is null || _frame.Version == _frameVersion)
            Deliver();
        else
            throw Misuse.SpentResult();
    }

    protected override void Leave()
    {
        if (!_target.IsAlive)
            return;
        _target.Process!.Joiners.NoteLeaver();
        if (_owns)
            _target.Process.Withdraw();
    }

    protected override void Undo()
    {
        if (_owns)
            Lease.ReleaseIfLease(_result);
    }

    private static Wait<T> Make(Simulation simulation, ProcessHandle target, CallFrame<T>? frame, int version)
    {
        simulation.RequireAccess();
        var join = simulation.Rent<Join<T>>();
        (join._target, join._owns, join._frame, join._frameVersion) = (target, target == default, frame, version);
        return new Wait<T>(join);
    }
}
