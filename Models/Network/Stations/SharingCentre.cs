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
        ref var state = ref Jobs[job];
        Meter.Stop(job);
        Depart(job, state.Started - state.Arrived, Outcome.Served, Exits[state.Class]);
    }

    public override void Withdraw(int job)
    {
        Meter.Advance();
        var isServed = Admission?.TryWithdraw(job) != true && Clock.TryRemove(job);
        if (isServed)
            Meter.Stop(job);
        Depart(job, (isServed ? Jobs[job].Started : Simulation.Now) - Jobs[job].Arrived, Outcome.Abandoned, Abandoned!);
    }

    protected override void Settle()
    {
        Meter.Servers = OnShift;
        Meter.Busy = Math.Min(Clock.Count, OnShift);
        Clock.SetPace(Meter.Busy == 0 ? double.PositiveInfinity : Clock.Count / (Meter.Busy * Speed));
    }
}
