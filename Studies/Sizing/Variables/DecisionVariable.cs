namespace Sojourn.Studies;

/// <summary>A <see cref="Knob"/> bound to a model: its range of values, and the model at each.</summary>
internal abstract class DecisionVariable(Model model, Station? station)
{
    /// <summary>The station that it belongs to; null if it belongs to a class.</summary>
    public Station? Station => station;

    public abstract SearchRange Range { get; }

    /// <summary>The value in the model as given, where the search starts.</summary>
    public abstract double Start { get; }

    protected Model Model => model;

    public abstract Model SetTo(double value);

    /// <summary>Whether the row's value rises with more resource, or with less load.</summary>
    public virtual bool Raises(RowKey row) => row.Metric.Kind is MetricKind.Throughput || IsIdleness(row.Metric);

    protected static bool IsIdleness(Metric metric) => metric.Kind is MetricKind.Occupancy or MetricKind.ArrivalOccupancy;

    protected static Station StationOf(Model model, string? name)
    {
        var queues = model.Stations.Where(each => !each.IsDelay || model.Stations.Count == 1).Select(each => each.Name);
        return model.Stations[model.IndexOf(name ?? TheOnly("station", queues))];
    }

    protected static string TheOnly(string kind, IEnumerable<string> names) => names.ToList() switch
    {
        [var only] => only,
        [] => throw new ModelException($"No {kind} of this model has that to vary. Vary something else."),
        var several => throw new ModelException($"Name the {kind} to size, one of: {string.Join(", ", several.Take(20))}."),
    };
}
