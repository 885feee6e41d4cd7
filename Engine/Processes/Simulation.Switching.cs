using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Engine;

// Switching between processes. They are known by index here, so that a switch needs no write barrier.
public sealed partial class Simulation
{
    private const int NoProcess = -1;

    private int _current = NoProcess;
    private int _stepsWithoutWaiting;

    // The very next event, when it is a process that the running one has started or woken. About half of all events
    // are, and this spares them the event set without changing their order.
    private int _successor = NoProcess;
    private bool _isTimingOut;

    /// <summary>The process that is running now.</summary>
    public ProcessHandle CurrentProcess => new(Caller);

    /// <summary>The end of the delay that the running process has just begun.</summary>
    internal double WakeAt { get; set; }

    internal Coroutine Caller
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _current == NoProcess ? throw RefuseWait() : ProcessAt(_current);
    }

    /// <summary>The id must be that of one of this simulation's processes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Coroutine ProcessAt(int id) =>
        Unsafe.As<Coroutine>(Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_alarms), (uint)id));

    /// <summary>Lets a process run at this instant, after the events already due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void MakeReady(Coroutine process)
    {
        if (_successor == NoProcess && (_current == NoProcess ? _isTimingOut : _events.IsAllAfter(Now)))
            _successor = process.Id;
        else
            ScheduleNow(process);
    }

    /// <summary>
    /// Resumes the first process woken within the same event, so that a combined delay ends as a plain one does.
    /// </summary>
    internal void CompleteAndResume(Deadline deadline)
    {
        _isTimingOut = true;
        deadline.Complete();
        (var woken, _successor, _isTimingOut) = (_successor, NoProcess, false);
        if (woken != NoProcess)
            Resume(ProcessAt(woken));
    }

    /// <summary>Runs a process, and then its successors for as long as the run goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Resume(Coroutine process)
    {
        while (true)
        {
            (_current, _stepsWithoutWaiting) = (process.Id, 0);
            if (process.Run(this))
            {
                // A sleeper that is due before everything else need not enter the event set either.
                var due = WakeAt;
                if (_successor == NoProcess && TryGoStraightTo(due, process))
                    continue;
                if (due < double.PositiveInfinity)
                    process.SetAt(due);
            }

            if (_successor == NoProcess || _horizon < Now)
                break;
            process = TakeSuccessor();
        }

        _current = NoProcess;
    }

    /// <summary>Detects an endless loop of waits that complete at once, which the kernel never sees as events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CountStep(Coroutine process)
    {
        if (++_stepsWithoutWaiting > (int)MostEventsAtOneInstant)
            throw Misuse.Endless(process);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ScheduleNow(Coroutine process) => process.SetAt(Now);

    /// <summary>Begins a run with the successor that a pause has left, if there is one.</summary>
    private bool ResumeSuccessor(double horizon)
    {
        _horizon = horizon;
        if (_successor == NoProcess)
            return false;
        TakeSuccessor().Ring();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Coroutine TakeSuccessor()
    {
        var process = ProcessAt(_successor);
        _successor = NoProcess;
        CountEvent(process);
        return process;
    }

    // The exception may vanish in an unobserved task, so it is also stored to fail the run.
    private SimulationException RefuseWait()
    {
        var misuse = Misuse.OutsideProcess();
        Fail(misuse);
        return misuse;
    }
}
