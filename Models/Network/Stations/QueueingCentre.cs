namespace Sojourn.Models;

/// <summary>
/// Servers that take one job each from a queue. A server stays taken until its job has left, which may be after the
/// service ends if the next station is full, or after the end of its shift.
/// </summary>
internal class QueueingCentre : ClockedCentre
{
    private readonly Reneging? _reneging;

    public QueueingCentre(StationContext context, JobQueue queue)
        : base(context)
    {
        Queue = queue;
        _reneging = context.Station.Patience is { } patience ? new Reneging(context, patience, Withdraw) : null;
    }

    /// <summary>The admissions at which this station's finished jobs stand blocked, one entry for each job.</summary>
    public List<BlockingAdmission> BlockedBy { get; } = [];

    /// <summary>Whether a place will come free here even if no blocked job ever moves.</summary>
    public bool CanMoveAlone =>
        Clock.Count > 0
        || (Queue.Count > 0
            && (_reneging is not null || Context.Station.Shifts?.Steps.Any(step => step.Value > Taken) == true));

    protected JobQueue Queue { get; }

    /// <summary>Servers that are busy or hold a blocked job.</summary>
    protected int Taken { get; set; }

    public override void Enqueue(int job)
    {
        ref var state = ref Jobs[job];
        (state.Remaining, state.WaitingSince, state.Waited) = (state.Work, state.Arrived, 0);
        Queue.Add(job);
        Settle();
        _reneging?.Watch(job);
    }

    public override void KeepOutside(int job)
    {
        Settle();
        _reneging?.Watch(job);
    }

    public override void Finish(int job)
    {
        Stop(job);
        var next = NextStopOf(job);
        if (next is BlockingAdmission { HasRoom: false } admission && admission != Admission)
        {
            admission.Hold(new(this, job, admission));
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
        _reneging?.Forget(job);
        if (!double.IsNaN(Jobs[job].Started) && Clock.TryRemove(job))
        {
            Stop(job);
            FreeServerOf(job);
        }
        else if (Admission?.TryWithdraw(job) != true)
        {
            Queue.Remove(job);
        }

        Abandon(job);
    }

    public sealed override void Settle()
    {
        Dispatch();
        Meter.Busy = Clock.Count;
        Meter.Servers = Math.Max(OnShift, Taken);
        Clock.SetPace(1 / Speed);
    }

    protected virtual void Dispatch()
    {
        for (; Taken < OnShift && Queue.Count > 0; Taken++)
            Serve(Queue.Take());
    }

    protected override void FreeServerOf(int job) => Taken--;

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
        _reneging?.Forget(job);
        Meter.Start(job);
    }

    protected sealed override void Stop(int job)
    {
        Jobs[job].WaitingSince = Simulation.Now;
        Meter.Stop(job);
    }

    protected sealed override double WaitOf(int job) => Jobs[job].Waited + (Simulation.Now - Jobs[job].WaitingSince);
}
