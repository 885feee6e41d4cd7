using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>The arrivals that reach a station from outside the network.</summary>
internal static class OutsideArrivals
{
    /// <summary>Why a class's arrivals at the stations where it enters are not Poisson streams; null if they are.</summary>
    public static string? WhyNotPoisson(Model model, JobClass jobs) =>
        jobs.IsClosed ? $"class \"{jobs.Name}\" is closed"
        : jobs.Replay is not null ? $"class \"{jobs.Name}\" replays a log"
        : jobs.Sources is not null ? $"class \"{jobs.Name}\" has finite sources"
        : jobs.ArrivalSchedule is not null ? $"class \"{jobs.Name}\" has a schedule of arrival rates"
        : !jobs.Batch.IsSingle ? $"class \"{jobs.Name}\" arrives in batches"
        : jobs.Interarrival is { IsExponential: false } gap ? $"class \"{jobs.Name}\" has gaps of {gap}"
        : model.EntryOf(jobs) is { Policy: { } policy, Stations.Count: > 1 } ? $"class \"{jobs.Name}\" enters by {policy}"
        : null;

    /// <summary>
    /// A station that no other feeds, as a queue of its own; null if its arrivals are of no kind that has formulas.
    /// </summary>
    public static Queue? QueueAt(Model model, int index)
    {
        var station = model.Stations[index];
        var demands = new List<Demand>();
        Distribution? gap = null;
        var isAlone = model.ClassesAt(index).Count() == 1;
        foreach (var jobClass in model.ClassesAt(index))
        {
            var jobs = model.Classes[jobClass];
            var entry = model.EntryOf(jobs);
            var share = 0.0;
            for (var branch = 0; branch < entry.Stations.Count; branch++)
                share += entry.Stations[branch] == station.Name ? ClassFlows.ShareOf(entry, branch) ?? double.NaN : 0;
            var rate = share * (jobs.Sources is null ? ClassFlows.RateOf(jobs) : ClassFlows.RateOf(jobs.Gap));
            if (!(rate > 0 && double.IsFinite(rate)))
                return null;
            if (isAlone && share == 1 && (jobs.Sources is null || !model.IsNetwork))
                gap = jobs.Gap;
            else if (isAlone && IsPoissonInTurns(jobs, entry))
                gap = Distribution.Erlang(entry.Stations.Count, 1 / rate);
            else if (WhyNotPoisson(model, jobs with { ArrivalSchedule = null }) is not null)
                return null;
            demands.Add(new Demand(model, index, jobClass, rate));
        }

        return new Queue(station, [.. demands], gap, Feed.Outside);
    }

    private static bool IsPoissonInTurns(JobClass jobs, Route entry) =>
        entry.Policy == RoutingPolicy.RoundRobin && entry.Stations.Distinct().Count() == entry.Stations.Count
        && jobs is { Gap.IsExponential: true, Sources: null, Batch.IsSingle: true };
}
