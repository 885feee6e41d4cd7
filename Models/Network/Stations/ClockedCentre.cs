namespace Sojourn.Models;

/// <summary>
/// A station whose services run on a <see cref="VirtualClock"/>, so their pace can change and they can be cut short.
/// </summary>
internal abstract class ClockedCentre : Centre
{
    private readonly double[] _speeds;

    protected ClockedCentre(StationContext context)
        : base(context)
    {
        Clock = context.Instant is { } instant ? new ExactClock(this, instant) : new PlainClock(this);
        _speeds = [.. context.Station.Speed];
        OnShift = context.Station.Servers;
    }

    /// <summary>Orders jobs by their arrival here.</summary>
    public Comparison<int> ByArrival => field ??= (left, right) => Jobs[left].Order.CompareTo(Jobs[right].Order);

    protected VirtualClock Clock { get; }

    protected int OnShift { get; private set; }

    protected double Speed => _speeds[Math.Clamp(Meter.Present, 1, _speeds.Length) - 1];

    public void ChangeShift(int servers)
    {
        if (servers == OnShift)
            return;
        Meter.Advance();
        OnShift = servers;

        // A job that ends at this instant is done, and must not be preempted or stalled. Its end settles the station.
        if (!Clock.IsDueNow)
            Settle();
    }

    public override void KeepOutside(int job) => Settle();

    /// <summary>Ends the service of a job whose work is done, and moves the job on unless it is blocked.</summary>
    public abstract void Finish(int job);

    /// <summary>Only ends the service, and lists the jobs that are finished by it.</summary>
    public virtual void EndService(int job, List<int> finished)
    {
        Stop(job);
        finished.Add(job);
    }

    /// <summary>Takes a finished job off its server and out of the station.</summary>
    public void Release(int job)
    {
        FreeServerOf(job);
        Leave(job, ref Jobs[job], WaitOf(job), Outcome.Served);
        Exits[Jobs[job].Class].Pass(job);
    }

    public void MoveOn(int job, Receiver next)
    {
        Release(job);
        HandOn(job, next);
    }

    /// <summary>Lets a job that is present abandon, whether it waits or is in service.</summary>
    public abstract void Withdraw(int job);

    /// <summary>After any change: starts what can start, and brings the meter and the clock's pace up to date.</summary>
    public abstract void Settle();

    protected virtual void Stop(int job) => Meter.Stop(job);

    protected virtual void FreeServerOf(int job)
    {
    }

    /// <summary>The wait so far of a job that has started.</summary>
    protected abstract double WaitOf(int job);

    /// <summary>Where a finished job goes. A policy does not count the job itself.</summary>
    protected Receiver NextStopOf(int job)
    {
        Expected--;
        var next = Exits[Jobs[job].Class].NextStop(job);
        Expected++;
        return next;
    }

    protected void Abandon(int job)
    {
        ref var state = ref Jobs[job];
        var wait = double.IsNaN(state.Started) ? Simulation.Now - state.Arrived : WaitOf(job);
        Leave(job, ref state, wait, Outcome.Abandoned);
        HandOn(job, Abandoned!);
    }

    // The job comes before any that were blocked by its place, so one that returns to this station finds room.
    private void HandOn(int job, Receiver next)
    {
        Settle();
        next.Receive(job);
        Admission?.PlaceFreed();
    }
}
