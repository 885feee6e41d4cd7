namespace Sojourn.Models;

/// <summary>Processor sharing: every job with a place is in service, and gets at most one server's worth.</summary>
internal sealed class SharingCentre(StationContext context) : ClockedCentre(context)
{
    public override void Enqueue(int job)
    {
        ref var state = ref Jobs[job];
        state.Started = Simulation.Now;
        Meter.Start(job);
        Clock.Add(job, state.Order, state.Work);
        Settle();
    }

    public override void Finish(int job)
    {
        Stop(job);
        MoveOn(job, NextStopOf(job));
    }

    public override void Withdraw(int job)
    {
        Meter.Advance();
        if (Admission?.TryWithdraw(job) != true && Clock.TryRemove(job))
            Stop(job);
        Abandon(job);
    }

    public override void Settle()
    {
        Meter.Servers = OnShift;
        Meter.Busy = Math.Min(Clock.Count, OnShift);
        Clock.SetPace(Meter.Busy == 0 ? double.PositiveInfinity : Clock.Count / (Meter.Busy * Speed));
    }

    protected override double WaitOf(int job) => Jobs[job].Started - Jobs[job].Arrived;
}
