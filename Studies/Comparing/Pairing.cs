namespace Sojourn.Studies;

/// <summary>Matches the rows of a design with those of the baseline, and estimates each difference.</summary>
internal sealed class Pairing(Design baseline, Result baselineRun, Design design, Result run)
{
    private readonly Side _before = new(baseline.Model, baselineRun);
    private readonly Side _after = new(design.Model, run);
    private readonly bool _canLose = baseline.Model.Stations.Concat(design.Model.Stations).Any(station => station.CanLose);

    private readonly bool _canAbandon =
        baseline.Model.Stations.Concat(design.Model.Stations).Any(station => station.CanAbandon);

    public IEnumerable<Difference> Differences()
    {
        // Grouping by place keeps a loss row that only one design has beside the other rows of its station.
        var places = _before.Keys.Union(_after.Keys).GroupBy(key => (key.Station, key.Class, key.Period));
        foreach (var key in places.SelectMany(place => place))
        {
            if (_before.Find(key) is var (before, a) && _after.Find(key) is var (after, b))
                yield return Subtract(new(design.Name, before, after), a, b);
        }
    }

    private Difference Subtract(Difference rows, Estimator a, Estimator b)
    {
        var (first, second) = (a.PseudoValues, b.PseudoValues);
        var count = Math.Max(first.Count, second.Count);

        // A replay is a single path, and stands as a constant against each replication of the other.
        var mean = IndependentMean.Of(
            [.. Enumerable.Range(0, count).Select(i => second[i % second.Count] - first[i % first.Count])]);
        var estimate = b.Value - a.Value;
        var resolution = a.Resolution + b.Resolution;
        rows = rows with { Estimate = estimate };
        if (count == 1)
        {
            // One path shows what would have happened in a replay, and nothing for sure otherwise.
            var seen = Math.Abs(estimate) <= resolution ? Finding.Same : FindingOf(rows.Row.Metric, estimate);
            return rows with { Finding = baseline.Model.IsReplay && design.Model.IsReplay ? seen : Finding.Unclear };
        }

        if (mean is { Value: 0, StandardError: 0 } && a.Doubt == Doubt.None && b.Doubt == Doubt.None)
            return rows with { Low = 0, High = 0, Finding = Finding.Same };
        var paired = mean.Interval(run.Confidence);
        var (low, high) = (Math.Min(estimate, paired.Low - resolution), Math.Max(estimate, paired.High + resolution));
        if (first.Count == second.Count && (a.Doubt == Doubt.FewEvents || b.Doubt == Doubt.FewEvents))
        {
            // Differences that are nearly all zero understate their own spread, so each side's own interval is used.
            var (before, after) = (a.Interval(run.Confidence), b.Interval(run.Confidence));
            (low, high) = (after.Low - before.High, after.High - before.Low);
        }

        var isTrusted = a.Doubt <= Doubt.FewEvents && b.Doubt <= Doubt.FewEvents;
        var finding = isTrusted && (low > 0 || high < 0) ? FindingOf(rows.Row.Metric, estimate) : Finding.Unclear;
        return rows with { Low = low, High = high, Finding = finding };
    }

    private Finding FindingOf(Metric metric, double difference) =>
        IsNeutral(metric.Kind) ? difference < 0 ? Finding.Lower : Finding.Higher
        : (difference > 0) == (metric.Kind == MetricKind.Throughput) ? Finding.Better
        : Finding.Worse;

    /// <summary>
    /// Whether more is neither better nor worse. Losing fewer jobs raises the number present, and fewer abandonments
    /// lengthen the sojourn.
    /// </summary>
    private bool IsNeutral(MetricKind kind) => kind switch
    {
        MetricKind.Utilization or MetricKind.Occupancy or MetricKind.ArrivalOccupancy => true,
        MetricKind.InSystem or MetricKind.OccupancyTail => _canLose,
        MetricKind.Sojourn or MetricKind.SojournQuantile or MetricKind.SojournTail or MetricKind.SojournVariance =>
            _canAbandon,
        _ => false,
    };

    /// <summary>A run's rows, by keys in which a single queue is the whole network.</summary>
    private sealed class Side(Model model, Result run)
    {
        private readonly Dictionary<RowKey, Row> _rows =
            run.Rows.ToDictionary(row => model.IsNetwork ? row.Key : row.Key with { Station = null });

        public IEnumerable<RowKey> Keys => _rows.Keys;

        public (Row Row, Estimator Estimator)? Find(RowKey key)
        {
            if (_rows.TryGetValue(key, out var row))
                return run.Estimators!.Read(row.Key) is { } estimator ? (row, estimator) : null;

            // A model that cannot lose jobs shows no row for losses, but they were counted all the same.
            return key.Metric.Kind is MetricKind.PBlock or MetricKind.PAbandon
                && _rows.TryGetValue(key with { Metric = Metric.InSystem }, out var place)
                && (place.Key with { Metric = key.Metric }) is var own && run.Estimators!.Read(own) is { } none
                ? (Row.For(own, none, run.Confidence), none)
                : null;
        }
    }
}
