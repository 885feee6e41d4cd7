namespace Sojourn.Validation;

/// <summary>The names by which textbooks know the birth–death queues and their neighbours.</summary>
internal static class KendallName
{
    public static string Of(SingleQueue queue)
    {
        var arrivals = queue.Has(Feature.UnknownArrivals | Feature.Renewal) ? "G"
            : queue.Has(Feature.Batches) ? "M[X]"
            : queue.Has(Feature.ArrivalSchedule) ? "M(t)"
            : "M";
        return (arrivals == "M" ? OwnName(queue) : null) ?? Notation(queue, arrivals);
    }

    private static string? OwnName(SingleQueue queue) =>
        queue.Has(Feature.Balking | Feature.VariableSpeed) ? "Birth–death"
        : queue.Has(Feature.Patience) ? queue.Has(Feature.Sources) ? "Birth–death" : "Erlang A"
        : queue.Has(Feature.NoWaiting) && queue.Has(Feature.Capacity) ? queue.Has(Feature.Sources) ? "Engset" : "Erlang B"
        : null;

    private static string Notation(SingleQueue queue, string arrivals) =>
        arrivals
        + (queue.Has(Feature.AnyService) ? "/G" : "/M")
        + (queue.Station.IsDelay ? "/∞" : queue.Servers > 1 ? "/c" : "/1")
        + (queue.Has(Feature.Capacity) ? "/K" : queue.Has(Feature.Sources) ? "/∞" : "")
        + (queue.Has(Feature.Sources) ? "/N" : "")
        + (queue.Has(Feature.Patience) ? "+M" : "")
        + (queue.Has(Feature.Sharing) ? "/PS" : queue.Has(Feature.LifoPreemptive) ? "/LIFO-PR" : "");
}
