namespace Sojourn.Models;

/// <summary>
/// Servers that take one job each from a line. A server stays taken until its job has left, which may be after the
/// service ends if the next station is full, or after the end of its shift.
/// </summary>
internal class QueueingCentre : ClockedCentre
{
    private readonly Impatience? _impatience;

    public QueueingCentre(Site site, Line line)
        : base(site)
    {
        Line = line;
        _impatience = site.Station.Patience is { } patience ? new Impatience(site, patience, Withdraw) : null;
    }

    /// <summary>The doors at which this station's finished jobs stand blocked, one entry for each job.</summary>
    public List<BlockingDoor> BlockedBy { get; } = [];

    /// <summary>Whether a place will come free here even if no blocked job ever moves.</summary>
    public bool CanMoveAlone =>
        Clock.Count > 0
        || (Line.Count > 0
            && (_impatience is not null || Site.Station.Shifts?.Steps.Any(step => step.Value > Taken) == true));

    protected Line Line { get; }

    /// <summary>Servers that are busy or hold a blocked job.</summary>
    protected int Taken { get; set; }

    public override void Enqueue(int job)
    {
        ref var state = ref Jobs[job];
        (state.Remaining, state.WaitingSince, state.Waited) = (state.Work, state.Arrived, 0);
        Line.Add(job);
        Settle();
        _impatience?.Watch(job);
    }

    public override void KeepOutside(int job)
    {
        Settle();
        _impatience?.Watch(job);
    }

    public override void Finish(int job)
    {
        Stop(job);
        var next = Exits[Jobs[job].Class].NextStop(job);
        if (next is BlockingDoor { HasRoom: false } door && door != Door)
        {
            BlockedBy.Add(door);
            door.Hold(this, job);
            Settle();
            Deadlock.ThrowIfStuck(this);
        }
        else
        {
            MoveOn(job, next);
        }
    }

    public override void Withdraw(int job)
    {
        Meter.Advance();
        _impatience?.Forget(job);
        var hasStarted = !double.IsNaN(Jobs[job].Started);
        if (hasStarted && Clock.TryRemove(job))
        {
            Stop(job);
            FreeServerOf(job);
        }
        else if (Door?.TryWithdraw(job) != true)
        {
            Line.Remove(job);
        }

        Depart(job, hasStarted ? WaitOf(job) : Simulation.Now - Jobs[job].Arrived, Outcome.Abandoned, Abandoned!);
    }

    public void Unblock(int job, BlockingDoor door)
    {
        Meter.Advance();
        BlockedBy.Remove(door);
        MoveOn(job, door);
    }

    protected sealed override void Settle()
    {
        Dispatch();
        Meter.Busy = Clock.Count;
        Meter.Servers = Math.Max(OnShift, Taken);
        Clock.SetPace(1 / Speed);
    }

    protected virtual void Dispatch()
    {
        for (; Taken < OnShift && Line.Count > 0; Taken++)
            Serve(Line.Take());
    }

    protected virtual void FreeServerOf(int job) => Taken--;

    protected void Serve(int job)
    {
        Start(job);
        Clock.Add(job, Jobs[job].Order, Jobs[job].Remaining);
    }

    protected void Start(int job)
    {
        ref var state = ref Jobs[job];
        state.Waited += Simulation.Now - state.WaitingSince;
        if (double.IsNaN(state.Started))
            state.Started = Simulation.Now;
        _impatience?.Forget(job);
        Meter.Start(job);
    }

    protected void Stop(int job)
    {
        Jobs[job].WaitingSince = Simulation.Now;
        Meter.Stop(job);
    }

    private void MoveOn(int job, Receiver next)
    {
        FreeServerOf(job);
        Depart(job, WaitOf(job), Outcome.Served, next);
    }

    private double WaitOf(int job) => Jobs[job].Waited + (Simulation.Now - Jobs[job].WaitingSince);
}
