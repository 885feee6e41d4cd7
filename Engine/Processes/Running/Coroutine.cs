using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>A started process: a stack of frames, what it waits for, and the alarm that resumes it.</summary>
internal sealed partial class Coroutine(Simulation simulation) : Alarm(simulation)
{
    private CallFrame _top = null!;

    // What the latest wait was for; null for a plain delay. It is stale once that wait is over.
    private Request? _request;
    private Phase _phase;

    private enum Phase : byte
    {
        Ready,
        Running,
        Calling,
        Sleeping,
        Waiting,
    }

    /// <summary>Counts the simulation's processes from 1; 0 once this one has ended. Handles compare it.</summary>
    public long Number { get; private set; }

    public bool IsRunning => _phase == Phase.Running;

    /// <summary>Whether it waits for something other than the clock.</summary>
    public bool IsBlocked => _phase == Phase.Sleeping ? !IsSet : _phase == Phase.Waiting && _request!.Blocks;

    public string Method => _top.Method;

    public string WaitsFor => _request?.ToString() ?? Deadline.Describe(IsSet ? Due : double.PositiveInfinity);

    /// <summary>Makes this the process of a frame, for as long as the frame keeps it.</summary>
    public void Pair(CallFrame frame) => (_top, frame.Process) = (frame, this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(Simulation simulation, long number)
    {
        Number = number;
        Wake(simulation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(Simulation simulation)
    {
        _phase = Phase.Ready;
        simulation.MakeReady(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sleep()
    {
        if (_hasInterrupts)
            Throw();
        (_phase, _request) = (Phase.Sleeping, null);
    }

    /// <summary>Begins a request; true if that completes it, so that the process need not wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAtOnce(Request request)
    {
        if (_hasInterrupts)
            ThrowUnlessCaught(request);
        if (request.Begin(this, null))
        {
            Simulation.CountStep(this);
            return true;
        }

        (_phase, _request) = (Phase.Waiting, request);
        return false;
    }

    /// <summary>Ends a wait that has no value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndWait()
    {
        if (_wasBroken)
            ThrowForBrokenWait();
        _request?.Drop();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Await(Request request)
    {
        if (!TryAtOnce(request))
            return;
        _request = null;
        request.Drop();
    }

    public void Call(CallFrame helper)
    {
        Simulation.CountStep(this);
        (helper.Caller, _top, _phase) = (_top, helper, Phase.Calling);
    }

    public override void Ring() => Simulation.Resume(this);

    /// <summary>Runs until the process waits or ends; true if it has begun a plain delay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Run(Simulation simulation)
    {
        if (simulation.Trace is not null)
            WriteTrace("runs");
        while (true)
        {
            var frame = _top;
            _phase = Phase.Running;
            frame.MoveNext();
            if (frame.State == FrameState.Unfinished)
            {
                if (_phase == Phase.Calling)
                    continue;
                return Suspend(simulation);
            }

            if (frame.Caller is null)
            {
                End(frame);
                return false;
            }

            (_top, frame.Caller) = (frame.Caller, null);
        }
    }

    public void WriteTrace(string what) => Simulation.Trace?.Invoke(new TraceEntry(Simulation.Now, ToString(), what));

    public override string ToString()
    {
        var first = _top;
        while (first.Caller is not null)
            first = first.Caller;
        return _cold?.Name ?? Invariant($"{first.Method} #{Number}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Suspend(Simulation simulation)
    {
        if (_phase == Phase.Running)
            simulation.Fail(Misuse.ForeignAwait(this));
        else if (simulation.Trace is not null)
            TraceWait();
        return _phase == Phase.Sleeping;
    }

    private void TraceWait() =>
        WriteTrace($"waits for {(_phase == Phase.Sleeping ? Deadline.Describe(Simulation.WakeAt) : WaitsFor)}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(CallFrame frame)
    {
        if (Simulation.Trace is not null)
            WriteTrace(frame.State == FrameState.Threw ? "fails" : "ends");
        if (_cold is not null)
            ReportEnd(frame);
        Number = 0;
        if (frame.KeepsResult || frame.Pool is null)
        {
            (frame.Process, _top) = (null, null!);
            Simulation.KeepSpare(this);
        }

        if (!frame.KeepsResult)
            frame.Recycle();
    }
}
