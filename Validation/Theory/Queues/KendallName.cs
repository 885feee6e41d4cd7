namespace Sojourn.Validation;

/// <summary>The names by which textbooks know the birth–death queues.</summary>
internal static class KendallName
{
    public static string OfBirthDeath(Queue queue)
    {
        if (queue.Has(Feature.Balking | Feature.VariableSpeed) || (queue.Has(Feature.Patience) && queue.Has(Feature.Sources)))
            return "Birth–death";
        if (queue.Has(Feature.Patience))
            return "Erlang A";
        if (queue.Has(Feature.NoWaiting) && queue.Has(Feature.Capacity))
            return queue.Has(Feature.Sources) ? "Engset" : "Erlang B";
        var servers = queue.Station.IsDelay ? "∞" : queue.Servers > 1 ? "c" : "1";
        var room = queue.Has(Feature.Capacity) ? "/K" : queue.Has(Feature.Sources) ? "/∞" : "";
        var order = queue.Has(Feature.Sharing) ? "/PS" : queue.Has(Feature.LifoPreemptive) ? "/LIFO-PR" : "";
        return $"M/{(queue.Has(Feature.AnyService) ? "G" : "M")}/{servers}{room}{(queue.Has(Feature.Sources) ? "/N" : "")}{order}";
    }
}
