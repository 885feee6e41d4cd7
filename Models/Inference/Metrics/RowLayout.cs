namespace Sojourn.Models;

/// <summary>
/// Which rows a result has, and their order. Simulation and formulas share it, so that their rows pair up.
/// </summary>
internal static class RowLayout
{
    public static IReadOnlyList<Metric> Usual { get; } =
    [
        Metric.InSystem, Metric.InQueue, Metric.Sojourn, Metric.Wait, Metric.Utilization, Metric.Throughput, Metric.PWait,
        Metric.PBlock, Metric.PAbandon,
        Metric.SojournQuantile(0.5), Metric.SojournQuantile(0.95), Metric.SojournQuantile(0.99),
    ];

    /// <summary>
    /// The rows for the metrics asked for, or else the usual ones. A single instant has no waits or rates.
    /// </summary>
    public static List<RowKey> For(Model model, IReadOnlyList<Metric> asked, bool atOneTime)
    {
        if (atOneTime && asked.FirstOrDefault(metric => !metric.IsOfState) is { } timeless)
        {
            throw new ModelException(
                $"{timeless} has no value at one instant. Ask for in_system, in_queue, utilization, occupancy(n), "
                + $"occupancy_tail(n) or work, or average over a horizon with {OptionNames.Until}.");
        }

        var metrics = (asked.Count > 0 ? asked.Distinct() : Usual.Where(metric => metric.IsOfState || !atOneTime)).ToList();
        var periods = atOneTime ? [] : Period.Of(model);
        var rows = new List<RowKey>();
        if (model.IsNetwork)
            Add(null, Enumerable.Range(0, model.Classes.Count));
        foreach (var (index, station) in model.Stations.Index())
            Add(station, model.Graph.ClassesAt(index));
        return rows;

        void Add(Station? station, IEnumerable<int> classes)
        {
            var shown = metrics
                .Where(metric => HasMeaning(metric, station) && (asked.Count > 0 || CanOccur(metric, station)))
                .ToList();
            rows.AddRange(shown.Select(metric => new RowKey(metric, station?.Name)));
            foreach (var jobs in model.Classes.Count > 1 ? classes : [])
            {
                rows.AddRange(shown.Where(metric => metric.Kind is not (MetricKind.Work or MetricKind.WorkTail))
                    .Select(metric => new RowKey(metric, station?.Name, model.Classes[jobs].Name)));
            }

            foreach (var period in station is null ? [] : periods)
            {
                rows.AddRange(shown.Where(metric => asked.Count > 0 || metric.Kind != MetricKind.SojournQuantile)
                    .Where(metric => metric.Kind is not (MetricKind.Work or MetricKind.WorkTail))
                    .Select(metric => new RowKey(metric, station?.Name, null, period)));
            }
        }

        bool CanOccur(Metric metric, Station? station) =>
            station is null
                ? model.Stations.Any(any => CanOccur(metric, any))
                : metric.Kind switch
                {
                    MetricKind.PBlock => station.CanRefuse,
                    MetricKind.PAbandon => station.CanAbandon,
                    _ => true,
                };
    }

    private static bool HasMeaning(Metric metric, Station? station) => metric.Kind switch
    {
        MetricKind.Utilization => station is { IsDelay: false },
        MetricKind.PWait => station is not null,
        MetricKind.Work or MetricKind.WorkTail => station is { Bulk: null },
        _ => true,
    };
}
