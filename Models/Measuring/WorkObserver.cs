namespace Sojourn.Models;

/// <summary>Follows the unfinished work, which jumps at each arrival and falls in a straight line between events.</summary>
internal sealed class WorkObserver(Site site, Extras extras) : Observer
{
    private double _work;

    // The work over speed, which is how long one server would need for it.
    private double Backlog => _work / site.Station.SpeedWith(site.Meter.Present);

    public override void Elapse(double time)
    {
        Record(time, slope: site.Meter.Busy);
        _work = Math.Max(0, _work - time * site.Meter.Busy * site.Station.SpeedWith(site.Meter.Present));
    }

    public override void Snapshot() => Record(1, slope: 0);

    public override void Arrive(int job) => _work += site.Jobs[job].Work;

    public override void Refuse(int job) => Drop(site.Jobs[job].Work);

    public override void Leave(int job, Stay stay) => Drop(stay.Outcome == Outcome.Served ? 0 : site.Jobs[job].Work);

    // An empty station has exactly none, whatever rounding has left.
    private void Drop(double work) => _work = site.Meter.Present == 0 ? 0 : Math.Max(0, _work - work);

    private void Record(double time, double slope)
    {
        var (record, backlog) = (site.Meter.Ledger.All, Backlog);
        record.WorkTime += time * Math.Max(0, backlog - slope * time / 2);
        for (var index = 0; index < extras.Tails.Length; index++)
        {
            if (extras.Tails[index] is (MetricKind.WorkTail, var at) && backlog > at)
                record.Beyond[index] += Math.Min(time, (backlog - at) / slope);
        }
    }
}
