using System.Collections.Concurrent;

namespace Sojourn.Models;

/// <summary>
/// Tells when rare, long times that have not been drawn yet leave a row too low and its interval too narrow: at their own
/// station, at those that feel it, and end to end.
/// </summary>
/// <param name="totals">What was measured.</param>
/// <param name="inputs">What was drawn.</param>
/// <param name="headroom">How many times longer the budget lets the run be.</param>
internal sealed class UnseenTails(NetworkTotals totals, RandomInputs inputs, double headroom)
{
    // In standard errors. A bias under the first costs under a point of coverage, one up to the second widens the
    // interval by as much, and a larger one is a doubt.
    private const double Harmless = 0.25, Serious = 1;

    // Only the worst stations are followed through the network, which keeps the cost linear.
    private const int MostFollowed = 16;

    private const int LongQueue = 100;

    private readonly ConcurrentDictionary<(int Station, int? Class, Effect? Effect), TailSample> _samples = new();
    private readonly ConcurrentDictionary<(int? Class, Effect Effect), double> _networkVariances = new();
    private readonly ConcurrentDictionary<Effect, Dictionary<int, int>> _infinite = new();
    private readonly ConcurrentDictionary<(Effect? Effect, int), List<(int Source, Dictionary<int, int> Felt)>> _followed = new();
    private readonly Model _model = totals.Model;

    /// <summary>Also widens the estimator's intervals for a bias that is too small for a doubt.</summary>
    public Objection? About(Metric metric, Estimator estimator, int? station, int? jobClass)
    {
        var (effects, targets) = (EffectsOn(metric), totals.StationsOf(station, jobClass));
        if (effects.Select(effect => InfiniteInput(targets, effect)).FirstOrDefault(input => input is not null) is { } infinite)
            return new(Doubt.InfiniteVariance, infinite.Name, IsHopeless: true);

        var worst = effects.SelectMany(effect => Biases(station, jobClass, targets, effect))
            .Concat(metric.Kind == MetricKind.Utilization ? [] : OutlierBiases(targets, estimator.ShareHalfWidth))
            .DefaultIfEmpty().MaxBy(bias => bias?.Size);
        if (worst?.Size > Serious)
            return new(Doubt.HeavyTail, worst.Culprit?.Name, worst.IsHopeless());
        estimator.Inflation = 1 + Math.Max(0, (worst?.Size ?? 0) - Harmless) / 2;
        return null;
    }

    private static Effect[] EffectsOn(Metric metric) => metric.Kind switch
    {
        MetricKind.InSystem or MetricKind.InQueue or MetricKind.Sojourn or MetricKind.Wait => [Effect.Own, Effect.Queue],
        MetricKind.SojournVariance or MetricKind.WaitVariance => [Effect.Own, Effect.OwnSquare, Effect.QueueSquare],
        MetricKind.Work => [Effect.Own, Effect.OwnSquare],
        _ => [Effect.Own],
    };

    private RandomInput? InfiniteInput(int[] targets, Effect effect)
    {
        var sources = _infinite.GetOrAdd(effect, _ => totals.Plan.Influence.Of(Stations.Where(at => Lacking(at) is not null)));
        return targets.Where(sources.ContainsKey).Where(target => Feels(target, sources[target], effect))
            .Select(target => Lacking(sources[target])).FirstOrDefault();

        RandomInput? Lacking(int station) =>
            inputs.At(station).FirstOrDefault(input => input.LacksMoment(TailSample.MomentNeeded(input, effect)));
    }

    private IEnumerable<int> Stations => Enumerable.Range(0, _model.Stations.Count);

    private IEnumerable<Bias> Biases(int? station, int? jobClass, int[] targets, Effect effect)
    {
        // A class's own times are set against that class alone, since the others' noise does not reach its rows.
        int?[] scopes = jobClass is not null && effect is Effect.Own or Effect.OwnSquare ? [null, jobClass] : [null];
        foreach (var scope in scopes)
        {
            var variance = station is { } one ? VarianceAt(one, scope, effect) : _networkVariances.GetOrAdd(
                (scope, effect), _ => totals.StationsOf(null, scope).Sum(each => VarianceAt(each, scope, effect)));
            foreach (var source in scope is null ? Sources(targets, effect) : targets)
            {
                // A station with few jobs is judged by its few events, unless it should have had many.
                if (source == station && Inputs(source, scope).Sum(input => input.Draws) < ExpectedVisits.Few)
                    continue;
                var sample = Sample(source, scope, effect);
                var others = source == station ? 0 : Math.Max(0, variance - (station is null ? sample.Variance : 0));
                yield return new(sample.Bias(others), sample.Culprit, () =>
                {
                    var last = TailSample.Of(Inputs(source, scope), effect, inputs.RateAt(source), headroom);
                    var halfWidth = 2 * Math.Sqrt(last.Variance) / last.Total;
                    return last.Bias(headroom * others) > Serious || (others == 0 && halfWidth > totals.Plan.Options.Precision);
                });
            }
        }
    }

    /// <summary>A rare event can be made mostly of the times when an outlier holds up a queue.</summary>
    private IEnumerable<Bias> OutlierBiases(int[] targets, double? halfWidth) =>
        from source in halfWidth > 0 ? Sources(targets, null) : []
        let sample = Sample(source, null, null)
        let error = halfWidth!.Value / 2 * totals.Duration
        select new Bias(sample.Unseen / error, sample.Culprit, () =>
            TailSample.OfOutliers(inputs.At(source), headroom).Unseen / (error * Math.Sqrt(headroom)) > Serious);

    /// <summary>The targets themselves, and the worst of the stations that they feel.</summary>
    private IEnumerable<int> Sources(int[] targets, Effect? effect)
    {
        var followed = _followed.GetOrAdd((effect, 0), _ =>
        [
            .. Stations.Where(at => Sample(at, null, effect).Bias() > Harmless)
                .OrderByDescending(at => Sample(at, null, effect).Unseen).Take(MostFollowed)
                .Select(at => (at, totals.Plan.Influence.Of([at]))),
        ]);
        return targets.Union(
            from each in followed
            where targets.Any(target => each.Felt.ContainsKey(target) && Feels(target, each.Source, effect ?? Effect.Queue))
            select each.Source);
    }

    /// <summary>
    /// Behind a long job the source runs flat out, which multiplies its output by 1 over its utilization. A long queue forms
    /// again wherever that is an overload, or the source blocks it.
    /// </summary>
    private bool Feels(int target, int source, Effect effect) =>
        target == source || effect == Effect.Own
        || (effect != Effect.OwnSquare && inputs.RoomAt(target) >= LongQueue
            && (_model.CanBeBlocked(target) || Utilization(target) > 0.9 * Utilization(source)));

    private double Utilization(int station) =>
        totals.Of(station).Each(own => own.BusyTime).Sum() / totals.Of(station).Each(own => own.ServerTime).Sum();

    /// <summary>A queue's waits are set against the jobs' own times too, which are in the same unit.</summary>
    private double VarianceAt(int station, int? jobClass, Effect effect) =>
        Sample(station, jobClass, effect).Variance + effect switch
        {
            Effect.Queue => Sample(station, jobClass, Effect.Own).Variance,
            Effect.QueueSquare => Sample(station, jobClass, Effect.OwnSquare).Variance,
            _ => 0,
        };

    private List<RandomInput> Inputs(int station, int? jobClass) =>
        [.. inputs.At(station).Where(input => jobClass is null || input.Class == jobClass)];

    /// <summary>With no effect, the sample of outliers.</summary>
    private TailSample Sample(int station, int? jobClass, Effect? effect) => _samples.GetOrAdd(
        (station, jobClass, effect),
        _ => effect is { } one
            ? TailSample.Of(Inputs(station, jobClass), one, inputs.RateAt(station))
            : TailSample.OfOutliers(inputs.At(station)));

    private sealed record Bias(double Size, RandomInput? Culprit, Func<bool> IsHopeless);
}
