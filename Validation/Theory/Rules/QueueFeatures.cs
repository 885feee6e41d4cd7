namespace Sojourn.Validation;

/// <summary>A station's features as they bear on the formulas for one queue, and in words.</summary>
internal static class QueueFeatures
{
    // The arrivals' origin sums up routing and blocking. Only transient formulas depend on initial jobs, and read them.
    private const Feature OfTheNetwork = Feature.AnyRouting | Feature.Blocks | Feature.Blocked | Feature.InitialJobs;

    /// <summary>Removes the listed features where they have no effect. Any other stays, so a new one fails closed.</summary>
    public static Feature Of(SingleQueue queue, Feature described, ArrivalOrigin origin)
    {
        var (station, first) = (queue.Station, queue.Classes[0]);
        var hasOneRank = queue.Classes.All(jobs => jobs.Class.Priority == first.Class.Priority);
        var irrelevant = OfTheNetwork | Feature.Renewal | Feature.AnyArrivals.If(origin != ArrivalOrigin.Outside)
            | Feature.Bulk.If(station.BulkSize == 1) | (Feature.Priority | Feature.PriorityPreemptive).If(hasOneRank);

        // A finite source's idle time counts only through its mean, unless the sources can keep in step.
        var gapsCount = !queue.Gap.IsExponential
            && (queue.Sources is null || (queue.Sources > 1 && !Density.Exists(queue.Gap) && !Density.Exists(first.Work)));
        var features = (described & ~irrelevant) | Feature.Renewal.If(gapsCount)
            | Feature.Capacity.If(station.Capacity != Station.Unlimited)
            | Feature.Feedback.If(origin == ArrivalOrigin.ProductForm)
            | Feature.UnknownArrivals.If(origin == ArrivalOrigin.Unknown);

        var hasServerForAll = station.Servers >= Math.Min(station.Capacity, queue.Sources ?? Station.Unlimited);
        return hasServerForAll && !features.HasAny(Feature.Retry | Feature.Shifts | Feature.Bulk)
            ? (features & ~(Feature.AnyOrder | Feature.AnyPatience)) | Feature.NoWaiting
            : features;
    }

    /// <summary>The assumptions that these features break, and what the queue has instead; null if there are none.</summary>
    public static string? Explain(Feature broken, SingleQueue queue)
    {
        var parts = Enum.GetValues<Feature>()
            .Where(feature => long.IsPow2((long)feature) && broken.HasFlag(feature))
            .Select(feature => Describe(feature, queue))
            .ToList();
        return parts.Count == 0 ? null
            : $"{string.Join(" and ", parts.Select(part => part.Assumed))}, but station \"{queue.Station.Name}\" has "
                + string.Join(" and ", parts.Select(part => part.Found));
    }

    private static (string Assumed, string Found) Describe(Feature feature, SingleQueue queue) => feature switch
    {
        Feature.ManyServers =>
            ("one server", queue.Station.IsDelay ? "unlimited servers" : Invariant($"{queue.Servers} servers")),
        Feature.Capacity => ("unlimited room", Invariant($"a capacity of {queue.Station.Capacity}")),
        Feature.GeneralService =>
            ("exponential service", $"service {queue.Classes.First(any => !any.Work.IsExponential).Work}"),
        Feature.ServiceByClass => ("one service law for all classes", "a law for each class"),
        Feature.DegenerateService => ("a mean service time that is finite and above 0", "another"),
        Feature.Renewal when queue.Sources is not null => ("some continuous time", "none, so its sources keep in step"),
        Feature.Renewal => ("Poisson arrivals", $"gaps of {queue.Gap}"),
        Feature.Batches => ("single arrivals", "batches"),
        Feature.Sources => ("an unlimited population", Invariant($"{queue.Sources} sources")),
        Feature.Balking => ("that every arrival joins", "balking"),
        Feature.VariableSpeed => ("a constant speed", "a list of speeds"),
        Feature.Patience => ("that no job abandons", "limited patience"),
        Feature.GeneralPatience => ("exponential patience", $"patience {queue.Station.Patience}"),
        Feature.Retry => ("no retrials", "an orbit"),
        Feature.Bulk => ("one job in service at a server", "bulk service"),
        Feature.Shifts => ("a constant number of servers", "shifts"),
        Feature.ArrivalSchedule => ("a constant arrival rate", "a schedule of rates"),
        Feature.Feedback or Feature.UnknownArrivals => ("Poisson arrivals", "arrivals that depend on other stations"),
        Feature.NoWaiting => ("room to wait", "none"),
        _ when feature.HasAny(Feature.AnyOrder) =>
            ("another order of service", $"the {queue.Station.Discipline} discipline"),
        _ => ($"no {feature}", $"{feature}"),
    };
}
