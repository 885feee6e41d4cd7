namespace Sojourn.Studies;

/// <summary>A <see cref="Knob"/> bound to a model: its range of values, and the model at each.</summary>
internal abstract class DecisionVariable(Model model, Station? station)
{
    /// <summary>The station that it belongs to; null if it belongs to a class.</summary>
    public Station? Station => station;

    public abstract SearchRange Range { get; }

    /// <summary>The value in the model as given, where the search starts.</summary>
    public abstract double Start { get; }

    /// <summary>The model at the value in the range that is nearest to <see cref="Start"/>.</summary>
    public Model AtStart => field ??= SetTo(Range.ValueAt(Range.Near(Start)));

    /// <summary>The row of the number of jobs that it acts on.</summary>
    public virtual RowKey Present => new(Metric.InSystem, station!.Name);

    protected Model Model => model;

    public abstract Model SetTo(double value);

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
