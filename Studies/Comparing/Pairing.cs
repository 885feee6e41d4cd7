namespace Sojourn.Studies;

/// <summary>Matches the rows of a design with those of the baseline, and estimates each difference.</summary>
internal sealed class Pairing(Design baseline, Result baselineRun, Design design, Result run)
{
    private readonly Side _before = new(baseline.Model, baselineRun);
    private readonly Side _after = new(design.Model, run);
    private readonly bool _canLose = baseline.Model.Stations.Concat(design.Model.Stations).Any(station => station.CanLose);

    private readonly bool _canAbandon =
        baseline.Model.Stations.Concat(design.Model.Stations).Any(station => station.CanAbandon);

    /// <summary>The rows that both designs have.</summary>
    public int Count => Matches.Count;

    // Grouping by place keeps a loss row that only one design has beside the other rows of its station.
    private List<Match> Matches => field ??=
    [
        .. from place in _before.Keys.Union(_after.Keys).GroupBy(key => (key.Station, key.Class, key.Period))
           from key in place
           let before = _before.Find(key)
           let after = _after.Find(key)
           where before is not null && after is not null
           select new Match(key, before.Value, after.Value),
    ];

    /// <param name="confidenceOfFindings">That of the interval which must exclude zero for a design to be named.</param>
    public IEnumerable<Difference> Differences(double confidenceOfFindings)
    {
        var changes = new Changes(baseline.Model, design.Model);
        var unseen = new UnseenChanges(changes, baselineRun, run);
        foreach (var (key, (before, a), (after, b)) in Matches)
        {
            var rows = new Difference(design.Name, before, after) { Estimate = b.Value - a.Value };
            yield return before.Low is null && after.Low is null ? OfPaths(rows, a.Resolution + b.Resolution)
                : !changes.Reach(key) ? rows with { Estimate = 0, Low = 0, High = 0, Finding = Finding.Same }
                : OfReached(rows, unseen.Of(key));

            Difference OfReached(Difference reached, Exposure exposure)
            {
                var judged = exposure == Exposure.FewVisits || LacksInterval(reached)
                    ? reached with { Doubt = Doubt.FewEvents }
                    : OfPairs(reached, new(a, b, exposure == Exposure.FewEvents), confidenceOfFindings);
                return judged with { HasRareCause = exposure != Exposure.Enough };
            }
        }
    }

    private bool LacksInterval(Difference rows) =>
        (rows.Baseline.Low is null && !baseline.Model.IsReplay) || (rows.Row.Low is null && !design.Model.IsReplay);

    /// <summary>One path shows what would have happened in a replay, and nothing for sure otherwise.</summary>
    private Difference OfPaths(Difference rows, double resolution) => rows with
    {
        Finding = LacksInterval(rows) ? Finding.Unclear
            : Math.Abs(rows.Estimate) <= resolution ? Finding.Same
            : FindingOf(rows.Row.Metric, rows.Estimate),
    };

    private Difference OfPairs(Difference rows, PairedDifference paired, double confidenceOfFindings)
    {
        var (interval, doubt) = (paired.Interval(run.Confidence), paired.Doubt);
        var finding = doubt.VoidsInterval() ? Finding.Unclear
            : !paired.Interval(confidenceOfFindings).Contains(0) ? FindingOf(rows.Row.Metric, rows.Estimate)
            : paired.IsCertain && doubt == Doubt.None ? Finding.Same
            : Finding.Unclear;
        return rows with { Low = interval.Low, High = interval.High, Finding = finding, Doubt = doubt };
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

    private sealed record Match(RowKey Key, (Row Row, Estimator Estimator) Before, (Row Row, Estimator Estimator) After);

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
