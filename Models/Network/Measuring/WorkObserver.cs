namespace Sojourn.Models;

/// <summary>Follows the unfinished work, which jumps at each arrival and falls in a straight line between events.</summary>
internal sealed class WorkObserver(StationContext context, OptionalStatistics optional) : Observer
{
    private double _work;

    // The work over speed, which is how long one server would need for it.
    private double Backlog => _work / context.Station.SpeedWith(context.Meter.Present);

    public override void Elapse(double time)
    {
        Integrate(time, slope: context.Meter.Busy);
        _work = Math.Max(0, _work - time * context.Meter.Busy * context.Station.SpeedWith(context.Meter.Present));
    }

    public override void Snapshot() => Integrate(1, slope: 0);

    public override void Arrive(int job) => _work += context.Jobs[job].Work;

    public override void Refuse(int job) => Drop(context.Jobs[job].Work);

    public override void Leave(int job, Stay stay) => Drop(stay.Outcome == Outcome.Served ? 0 : context.Jobs[job].Work);

    // An empty station has exactly none, whatever rounding has left.
    private void Drop(double work) => _work = context.Meter.Present == 0 ? 0 : Math.Max(0, _work - work);

    private void Integrate(double time, double slope)
    {
        var (totals, backlog) = (context.Meter.Totals.All, Backlog);
        totals.WorkTime += time * Math.Max(0, backlog - slope * time / 2);

        // Work that stands still, as while jobs are blocked, can be at a tail's argument but for the rounding of many steps.
        var rounding = slope == 0 ? 100 * Ties.Rounding * context.Simulation.Now : 0;
        for (var index = 0; index < optional.Tails.Length; index++)
        {
            if (optional.Tails[index] is (MetricKind.WorkTail, var at) && backlog > at + rounding)
                totals.Beyond[index] += Math.Min(time, (backlog - at) / slope);
        }
    }
}
