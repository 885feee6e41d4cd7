namespace Sojourn.Models;

/// <summary>
/// What jobs that outstay the run do to the rows on times. A mean can count them, by Little's law. A variance, a tail or a
/// quantile needs their stays to end.
/// </summary>
/// <param name="totals">What was measured.</param>
/// <param name="events">What the run has cost so far.</param>
internal sealed class StuckJobs(NetworkTotals totals, long events)
{
    // Jobs that are still stuck after this many events are taken to stay so.
    private const long Patience = 20_000_000;

    // Of the jobs' time. Under this share, stuck jobs are not worth a warning of their own.
    private const double Noteworthy = 0.05;

    private readonly Model _model = totals.Model;

    /// <summary>Each class that waits at a station and is hardly ever served there.</summary>
    private List<(int Station, int Class)> Starved => field ??=
    [
        .. from place in totals.Places
           where place is { Station: not null, Class: not null }
           let run = totals.Of(place.Station, place.Class)
           where run.Ageing is { OutlastsRun: true, IsInQueue: true } && !totals.Of(place.Station).Ageing.OutlastsRun
           select (place.Station!.Value, place.Class!.Value),
    ];

    /// <summary>Each class that has hardly come yet to a station where higher priorities leave it no time.</summary>
    private List<(int Station, int Class)> Outranked => field ??=
    [
        .. from station in Enumerable.Range(0, _model.Stations.Count)
           where _model.Stations[station].Discipline.Feature.HasAny(Feature.Priority | Feature.PriorityPreemptive)
           let servers = totals.Of(station).Each(own => own.ServerTime).Sum()
           from jobClass in _model.Graph.ClassesAt(station)
           where totals.Of(station, jobClass).Stays < RareRoutes.Few && !Starved.Contains((station, jobClass))
           let ahead = _model.Graph.ClassesAt(station)
               .Where(other => _model.Classes[other].Priority < _model.Classes[jobClass].Priority)
           where ahead.Sum(other => totals.Of(station, other).Each(own => own.BusyTime).Sum()) > 0.999 * servers
           select (station, jobClass),
    ];

    public Objection? About(Metric metric, Estimator estimator, int? station, int? jobClass, bool isOfPeriod)
    {
        foreach (var (at, outranked) in Outranked.Where(place => (station ?? place.Station) == place.Station))
            return Found(JobsOf(outranked, at) + ", when they come,");

        foreach (var (at, starved) in Starved)
        {
            if (starved == jobClass || (jobClass is null && IsOfStays(metric) && (station ?? at) == at))
                return Found(JobsOf(starved, at));
        }

        var run = totals.Of(station, jobClass);
        if (!(IsOfStays(metric) || HasAtypicalWork(metric, station)) || !run.Ageing.IsStuck)
            return null;

        // At worst, every job that is present belongs in the tail.
        var missingShare = run.MeanPresent * totals.Replications / run.Stays;
        var isBiased = metric.Kind is MetricKind.Sojourn or MetricKind.Wait
            ? isOfPeriod || run.Ageing.OutlastsRun
            : !IsOfStays(metric) || !(missingShare < estimator.ShareHalfWidth * 2);
        return isBiased ? Found(station is { } one ? $"jobs at \"{_model.Stations[one].Name}\"" : "jobs") : null;
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var (station, jobClass) in Starved.Take(4))
        {
            var run = totals.Of(station, jobClass);
            yield return $"Class \"{_model.Classes[jobClass].Name}\" is starved at \"{_model.Stations[station].Name}\": "
                + Invariant($"it has {run.MeanPresent:G3} jobs there on average, and {run.Stays:N0} left in the whole run. ")
                + "Raise its priority, or add servers.";
        }

        var stuck = Enumerable.Range(0, _model.Stations.Count)
            .Where(station => totals.Of(station).Ageing is { IsStuck: true, IsInQueue: true, OutlastsRun: false })
            .Where(station => totals.Of(station).Ageing.Share > Noteworthy)
            .Except(Starved.Select(place => place.Station));
        foreach (var station in stuck.Take(4))
        {
            yield return $"Some jobs stay at \"{_model.Stations[station].Name}\" for longer than the run: "
                + Invariant($"{100 * totals.Of(station).Ageing.Share:0}% of the time spent there is theirs. ")
                + "The mean sojourn and wait count that time, so they are longer than most jobs' own.";
        }
    }

    // Jobs that are passed over for their size, or cut short, do not have the usual work left.
    private bool HasAtypicalWork(Metric metric, int? station) =>
        metric.Kind is MetricKind.Work or MetricKind.WorkTail
        && _model.Stations[station!.Value].Discipline is { LooksAtWork: true } or { IsPreemptive: true };

    private string JobsOf(int jobClass, int station) =>
        $"jobs of class \"{_model.Classes[jobClass].Name}\" at \"{_model.Stations[station].Name}\"";

    private Objection Found(string jobs) => new(Doubt.StuckJobs, jobs, IsHopeless: events > Patience);

    private static bool IsOfStays(Metric metric) => metric.Kind is MetricKind.Sojourn or MetricKind.Wait
        or MetricKind.SojournVariance or MetricKind.WaitVariance or MetricKind.SojournQuantile or MetricKind.WaitQuantile
        or MetricKind.SojournTail or MetricKind.WaitTail;
}
