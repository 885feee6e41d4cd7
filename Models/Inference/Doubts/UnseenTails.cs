using System.Collections.Concurrent;
using Followed = (int Source, System.Collections.Generic.Dictionary<int, int> Felt);

namespace Sojourn.Models;

/// <summary>
/// Tells when rare, long times that have not been drawn yet leave a row too low and its interval too narrow: at their own
/// station, at those that feel it, and end to end.
/// </summary>
/// <param name="totals">What was measured, or for the state at an instant, what led up to it.</param>
/// <param name="inputs">What was drawn.</param>
/// <param name="headroom">How many times longer the budget lets the run be.</param>
internal sealed class UnseenTails(NetworkTotals totals, RandomInputs inputs, double headroom)
{
    // In standard errors. A bias under the first costs under a point of coverage, one up to the second widens the
    // interval by as much, and a larger one is a doubt.
    private const double Harmless = 0.25, Serious = 1;

    // With fewer draws, even an exponential distribution has a bias of up to 2 in a variance, and no tail is to blame.
    private const int SmallSample = 2000;

    // Only the worst stations are followed through the network, which keeps the cost linear.
    private const int MostFollowed = 16;

    private const int LongQueue = 100;

    private readonly ConcurrentDictionary<(int Station, int? Class, Effect Effect), TailSample> _samples = new();
    private readonly ConcurrentDictionary<(int? Class, Effect Effect), double> _networkVariances = new();
    private readonly ConcurrentDictionary<Effect, Dictionary<int, int>> _infinite = new();
    private readonly ConcurrentDictionary<Effect, List<Followed>> _followed = new();
    private readonly RunPlan _plan = totals.Plan;

    private IEnumerable<int> Stations => Enumerable.Range(0, _plan.Model.Stations.Count);

    /// <summary>Also widens the estimator's intervals for a bias that is too small for a doubt.</summary>
    public Objection? About(Metric metric, Estimator estimator, int? station, int? jobClass)
    {
        var (effects, targets) = (EffectsOn(metric), totals.StationsOf(station, jobClass));
        if (effects.SelectMany(effect => InfiniteInputs(targets, effect)).FirstOrDefault() is { } infinite)
            return new(Doubt.InfiniteVariance, infinite.Name, IsHopeless: true);

        var worst = effects.SelectMany(effect => Biases(station, jobClass, targets, effect))
            .Concat(metric.Kind == MetricKind.Utilization ? [] : OutlierBiases(targets, estimator.ShareHalfWidth))
            .MaxBy(bias => bias.Size);
        if (worst?.Size > Serious)
            return new(Doubt.HeavyTail, Describe(worst.Culprit), worst.IsHopeless());
        estimator.Inflation = worst?.Size > Harmless ? 1 + (worst.Size - Harmless) / 2 : 1;
        return null;
    }

    private static string? Describe(RandomInput? input) =>
        input?.Draws < RareRoutes.Few ? $"{input.Name}, which is hardly ever drawn" : input?.Name;

    private static Effect[] EffectsOn(Metric metric) => metric.Kind switch
    {
        MetricKind.InSystem or MetricKind.InQueue or MetricKind.Sojourn or MetricKind.Wait => [Effect.Own, Effect.Queue],
        MetricKind.SojournVariance or MetricKind.WaitVariance => [Effect.Own, Effect.OwnSquare, Effect.QueueSquare],
        MetricKind.Work => [Effect.Own, Effect.OwnSquare],
        _ => [Effect.Own],
    };

    private IEnumerable<RandomInput> InfiniteInputs(int[] targets, Effect effect)
    {
        var sources = _infinite.GetOrAdd(effect, _ => _plan.Influence.Of(Stations.Where(at => Lacking(at).Any())));
        return targets.Where(target => sources.TryGetValue(target, out var source) && Feels(target, source, effect))
            .SelectMany(target => Lacking(sources[target]));

        IEnumerable<RandomInput> Lacking(int station) =>
            inputs.At(station).Where(input => input.LacksMoment(TailSample.MomentNeeded(input, effect)));
    }

    private IEnumerable<Bias> Biases(int? station, int? jobClass, int[] targets, Effect effect)
    {
        // A class's own times are set against that class alone, since the others' noise does not reach its rows.
        int?[] scopes = jobClass is not null && effect is Effect.Own or Effect.OwnSquare ? [null, jobClass] : [null];
        foreach (var scope in scopes)
        {
            // Rows with few draws behind them are judged by their few events, unless one draw would bring many.
            if (targets.Sum(target => Sample(target, scope, effect).Draws) < RareRoutes.Few
                && !targets.SelectMany(inputs.At).Any(input => input.Kind == InputKind.Loop))
            {
                continue;
            }

            var variance = station is { } one ? VarianceAt(one, scope, effect) : _networkVariances.GetOrAdd(
                (scope, effect), _ => totals.StationsOf(null, scope).Sum(each => VarianceAt(each, scope, effect)));
            foreach (var source in scope is null ? Sources(targets, effect) : targets)
            {
                var sample = Sample(source, scope, effect);
                var others = source == station ? 0 : Math.Max(0, variance - (station is null ? sample.Variance : 0));
                var bias = sample.Bias(others);
                if (sample.Draws < SmallSample && bias < 2)
                    bias = Math.Min(bias, Serious);
                yield return new(bias, sample.Culprit, () =>
                {
                    var last = Take(source, scope, effect, headroom);
                    var isImprecise = 2 * Math.Sqrt(last.Variance) / last.Total > _plan.Options.Precision;
                    return last.Bias(headroom * others) > Serious || (others == 0 && isImprecise);
                });
            }
        }
    }

    /// <summary>A rare event can be made mostly of the times when an outlier holds up a queue.</summary>
    private IEnumerable<Bias> OutlierBiases(int[] targets, double? halfWidth) =>
        from source in halfWidth > 0 ? Sources(targets, Effect.Outlier) : []
        let sample = Sample(source, null, Effect.Outlier)
        let error = halfWidth!.Value / 2 * totals.Duration
        select new Bias(sample.Unseen / error, sample.Culprit, () =>
            Take(source, null, Effect.Outlier, headroom).Unseen / (error * Math.Sqrt(headroom)) > Serious);

    /// <summary>The targets themselves, and the worst of the stations that they feel.</summary>
    private IEnumerable<int> Sources(int[] targets, Effect effect)
    {
        var followed = _followed.GetOrAdd(effect, _ =>
        [
            .. Stations.Where(at => Sample(at, null, effect).Bias() > Harmless)
                .OrderByDescending(at => Sample(at, null, effect).Unseen).Take(MostFollowed)
                .Select(at => (at, _plan.Influence.Of([at]))),
        ]);
        return targets.Union(
            from each in followed
            where targets.Any(target => each.Felt.ContainsKey(target) && Feels(target, each.Source, effect))
            select each.Source);
    }

    /// <summary>
    /// After a long job the source runs flat out, which multiplies its output by 1 over its utilization. A long queue forms
    /// again wherever that is an overload, or the source blocks it.
    /// </summary>
    private bool Feels(int target, int source, Effect effect) =>
        target == source || effect == Effect.Own
        || (effect != Effect.OwnSquare && (effect == Effect.Outlier || inputs.RoomAt(target) >= LongQueue)
            && (_plan.Model.CanBeBlocked(target) || Utilization(target) > 0.9 * Utilization(source)));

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

    private TailSample Sample(int station, int? jobClass, Effect effect) =>
        _samples.GetOrAdd((station, jobClass, effect), _ => Take(station, jobClass, effect, 1));

    private TailSample Take(int station, int? jobClass, Effect effect, double longer) => TailSample.Of(
        [.. inputs.At(station).Where(input => jobClass is null || input.Class == jobClass)],
        effect, inputs.RateAt(station), _plan.Options, longer);

    private sealed record Bias(double Size, RandomInput? Culprit, Func<bool> IsHopeless);
}
