using Sojourn.Engine;
using Sojourn.Models;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>Reads a queue's features from its description, and puts them in words.</summary>
internal static class QueueFeatures
{
    public static Feature Of(Queue queue, Feed feed)
    {
        var (station, first, isFedFromOutside) = (queue.Station, queue.Demands[0], feed == Feed.Outside);
        var features = If(station.Servers > 1, Feature.ManyServers)
            | If(station.Capacity != Station.Unlimited, Feature.Capacity)
            | If(queue.Sources is not null, Feature.Sources)
            | If(station.HasBalking, Feature.Balking)
            | If(!station.HasConstantSpeed, Feature.VariableSpeed)
            | If(station.Retry is not null, Feature.Retry)
            | If(station.Bulk is { Size: > 1 }, Feature.Bulk)
            | If(station.Shifts is not null, Feature.Shifts)
            | If(feed == Feed.ProductForm, Feature.Feedback)
            | If(feed == Feed.Unknown, Feature.UnknownArrivals)

            // A finite source's idle time counts only through its mean, unless nothing at all is random.
            | If(!queue.Gap.IsExponential
                && (queue.Sources is null || queue.Gap.Variance + first.Variance == 0), Feature.Renewal);
        foreach (var demand in queue.Demands)
        {
            features |= If(!demand.Work.IsExponential, Feature.GeneralService)
                | If(!AreAlike(demand.Work, first.Work), Feature.ServiceByClass)
                | If(demand.Mean is 0 or double.PositiveInfinity, Feature.DegenerateService)
                | If(isFedFromOutside && !demand.Class.Batch.IsSingle, Feature.Batches)
                | If(isFedFromOutside && demand.Class.ArrivalSchedule is not null, Feature.ArrivalSchedule);
        }

        var mostPresent = Math.Min(station.Capacity, queue.Sources ?? Station.Unlimited);
        return station.Servers >= mostPresent && (features & (Feature.Retry | Feature.Shifts | Feature.Bulk)) == 0
            ? features | Feature.NoWaiting
            : features | OrderOf(queue)
                | If(station.Patience is not null, Feature.Patience)
                | If(station.Patience is { IsExponential: false }, Feature.GeneralPatience);
    }

    /// <summary>The assumptions that these features break, and what the queue has instead; null if there are none.</summary>
    public static string? Explain(Feature broken, Queue queue)
    {
        var parts = Enum.GetValues<Feature>()
            .Where(feature => int.IsPow2((int)feature) && broken.HasFlag(feature))
            .Select(feature => Describe(feature, queue))
            .ToList();
        return parts.Count == 0 ? null
            : $"{string.Join(" and ", parts.Select(part => part.Assumed))}, but station \"{queue.Station.Name}\" has "
                + string.Join(" and ", parts.Select(part => part.Found));
    }

    private static (string Assumed, string Found) Describe(Feature feature, Queue queue) => feature switch
    {
        Feature.ManyServers =>
            ("one server", queue.Station.IsDelay ? "unlimited servers" : Invariant($"{queue.Servers} servers")),
        Feature.Capacity => ("unlimited room", Invariant($"a capacity of {queue.Station.Capacity}")),
        Feature.GeneralService =>
            ("exponential service", $"service {queue.Demands.First(any => !any.Work.IsExponential).Work}"),
        Feature.ServiceByClass => ("one service law for all classes", "a law for each class"),
        Feature.DegenerateService => ("a mean service time that is finite and above 0", "another"),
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
        _ => ("another order of service", $"the {queue.Station.Discipline} discipline"),
    };

    private static Feature OrderOf(Queue queue)
    {
        var order = queue.Station.Discipline;
        if (order == Discipline.Priority || order == Discipline.PriorityPreemptive)
        {
            var hasRanks = queue.Demands.Any(demand => demand.Class.Priority != queue.Demands[0].Class.Priority);
            return If(hasRanks, order.IsPreemptive ? Feature.PriorityPreemptive : Feature.Priority);
        }

        return order == Discipline.Fcfs ? Feature.None
            : order == Discipline.Lifo ? Feature.Lifo
            : order == Discipline.RandomOrder ? Feature.RandomOrder
            : order == Discipline.LifoPreemptive ? Feature.LifoPreemptive
            : order == Discipline.ProcessorSharing ? Feature.Sharing
            : order == Discipline.ShortestJobFirst ? Feature.ShortestJob
            : order == Discipline.ShortestRemainingTime ? Feature.ShortestRemaining
            : Feature.OwnDiscipline;
    }

    // The built-in laws but the empirical one print all their parameters.
    public static bool AreAlike(Distribution a, Distribution b) =>
        a == b || (a.IsExponential && b.IsExponential ? Math.Abs(a.Mean - b.Mean) <= 4e-16 * a.Mean
            : a is not Empirical && a.GetType().Assembly == typeof(Distribution).Assembly && a.ToString() == b.ToString());

    private static Feature If(bool condition, Feature feature) => condition ? feature : Feature.None;
}
