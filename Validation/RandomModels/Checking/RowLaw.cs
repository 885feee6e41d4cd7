namespace Sojourn.Validation;

/// <summary>One row of a result is the sum, or the product, of some others.</summary>
internal sealed record RowLaw(string Name, RowKey Left, IReadOnlyList<RowKey> Right, Func<double, double, double> Combine)
{
    /// <summary>The laws whose rows are all among the keys.</summary>
    public static IEnumerable<RowLaw> All(Model model, HashSet<RowKey> keys, bool isSteady) =>
        keys.Where(key => key.Period is null).SelectMany(key => Of(model, key, isSteady))
            .Where(law => law.Right.All(keys.Contains));

    /// <summary>How the law fails, in words; null if it holds, or some interval is unknown.</summary>
    public string? Breach(Func<RowKey, Estimate?> read)
    {
        List<Estimate> terms = [.. Right.Select(read).OfType<Estimate>()];
        if (terms.Count < Right.Count || read(Left) is not { } left)
            return null;
        return left.Low > Total(term => term.High) || left.High < Total(term => term.Low)
            ? Invariant($"{Row.For(Left) with { Estimate = left.Value }}, but {Name} gives {Total(term => term.Value):G6}.")
            : null;

        double Total(Func<Estimate, double> end) => terms.Select(end).Aggregate(Combine);
    }

    private static IEnumerable<RowLaw> Of(Model model, RowKey key, bool isSteady)
    {
        int? station = key.Station is null ? null : model.IndexOf(key.Station);
        var isNumber = key.Metric.Kind is MetricKind.InSystem or MetricKind.InQueue;
        if (key.Class is null && model.Classes.Count > 1 && (isNumber || key.Metric == Metric.Throughput))
        {
            var classes = station is { } at ? model.VisitorsOf(at) : model.Classes;
            yield return Sum("the sum over classes", classes.Select(jobs => key with { Class = jobs.Name }));
        }

        var everywhere = Enumerable.Range(0, model.Stations.Count);
        if (station is null && isNumber)
        {
            var visited = everywhere.Where(at => key.Class is null || model.Graph.Visits(model.IndexOfClass(key.Class), at));
            yield return Sum("the sum over stations", visited.Select(at => key with { Station = model.Stations[at].Name }));
        }

        // Throughput counts only the jobs that are served, while times count all that were admitted.
        var losesAdmitted = station is { } one ? model.Stations[one].CanAbandon : everywhere.Any(model.CanLose);
        if (isSteady && isNumber && !losesAdmitted)
        {
            var time = key.Metric == Metric.InSystem ? Metric.Sojourn : Metric.Wait;
            yield return new(
                "Little's law", key, [key with { Metric = Metric.Throughput }, key with { Metric = time }], (a, b) => a * b);
        }

        RowLaw Sum(string name, IEnumerable<RowKey> terms) => new(name, key, [.. terms], (a, b) => a + b);
    }
}
