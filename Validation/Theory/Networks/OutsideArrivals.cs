namespace Sojourn.Validation;

/// <summary>The arrivals that reach a station from outside the network.</summary>
internal static class OutsideArrivals
{
    private const Feature OfArrivals = Feature.AnyArrivals & ~Feature.InitialJobs;

    /// <summary>Why a class's arrivals at the stations where it enters are not Poisson streams; null if they are.</summary>
    public static string? WhyNotPoisson(Model model, int jobClass, Feature ignored = Feature.None)
    {
        var (jobs, features) = (model.Classes[jobClass], model.Features.OfClass(jobClass) & OfArrivals & ~ignored);
        var why = features.HasAny(Feature.Replay) ? "replays a log"
            : features.HasAny(Feature.ArrivalSchedule) ? "has a schedule of arrival rates"
            : features.HasAny(Feature.Batches) ? "arrives in batches"
            : features == Feature.Renewal ? $"has gaps of {jobs.Interarrival}"
            : features != Feature.None ? $"has the feature {features}"
            : model.Graph.Entry(jobClass) is { Policy: { } policy, Branches.Length: > 1 } ? $"enters by {policy}"
            : null;
        return why is null ? null : $"class \"{jobs.Name}\" {why}";
    }

    /// <summary>
    /// A station that no other feeds, as a queue of its own; null if its arrivals are of no kind that has formulas.
    /// </summary>
    public static SingleQueue? QueueAt(Model model, int station)
    {
        var classes = new List<ClassTraffic>();
        var isAlone = model.Graph.ClassesAt(station).Count == 1;
        foreach (var jobClass in model.Graph.ClassesAt(station))
        {
            var (jobs, entry) = (model.Classes[jobClass], model.Graph.Entry(jobClass));
            var rate = entry.ShareTo(station) * (jobs.Batch.Mean * jobs.Arrivals.Rate);
            if (!(rate > 0 && double.IsFinite(rate)))
                return null;
            var traffic = new ClassTraffic(model, station, jobClass, rate);
            if (isAlone && entry.ShareTo(station) == 1 && !(jobs.IsBounded && model.IsNetwork))
                traffic.Gap = (jobs.Arrivals as ArrivalProcess.Renewal)?.Gap ?? traffic.Gap;
            else if (isAlone && entry.Policy?.Feature == Feature.RoundRobin
                && !model.Features.OfClass(jobClass).HasAny(OfArrivals))
                traffic.Gap = Distribution.Erlang(entry.Branches.Length, 1 / rate);
            else if (WhyNotPoisson(model, jobClass, ignored: Feature.ArrivalSchedule) is not null)
                return null;
            classes.Add(traffic);
        }

        return new SingleQueue(model.Stations[station], model.Features.At(station), [.. classes], ArrivalOrigin.Outside);
    }
}
