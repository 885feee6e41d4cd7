namespace Sojourn.Models;

/// <summary>How each metric is estimated at a station, or for null in the whole network, for a class and a period.</summary>
internal sealed class PlaceEstimators(NetworkTotals measured, int? station, int? jobClass, int? period, double latestTime)
{
    private readonly Model _model = measured.Model;
    private readonly RunPlan _plan = measured.Plan;

    public bool AreSteady { get; init; }

    public Estimator? Of(Metric metric, bool isPossible)
    {
        var estimator = Estimate(metric, measured.Of(station, jobClass, period), isPossible);
        if (estimator is RatioEstimator ratio && AreSteady && _plan.Cycle is null)
            ratio.SharedError = EdgeError.Of(metric, ratio.Value, measured, station, jobClass);
        return estimator;
    }

    private RatioEstimator? TimeAverage(
        RunTotals run, double[] integrals, bool isPossible, bool isShare = false, double[]? durations = null)
    {
        // One unseen cluster of events would last about as long as its jobs are present. A snapshot counts whole.
        var present = _plan.Options.AtTime is null && run.MeanPresent > 0 ? run.MeanPresent : Math.Max(1, run.MeanPresent);
        var scale = double.IsNaN(present) ? 1 : isShare ? Math.Min(1, present) : present;
        return Ratio(integrals, durations ?? run.Durations, isPossible ? scale / run.EffectiveSample.Clusters : 0, isShare);
    }

    private static RatioEstimator? Ratio(
        double[] numerators, double[] denominators, double oneUnseen, bool isShare, double rounding = 0) =>
        denominators.Sum() > 0 ? new RatioEstimator(numerators, denominators, oneUnseen, isShare, rounding) : null;

    // Only then do jobs often come at what the clock takes for one instant, and wait for a service that short.
    private bool JobsCanBunch => _model.IsNetwork || _model.Features.All.HasAny(Feature.Batches | Feature.Renewal);

    /// <summary>Whether many services round to a tail's time, or for a quantile or the share that waits to 0.</summary>
    private bool IsBlurred(Metric metric) =>
        (metric.Kind is MetricKind.SojournTail or MetricKind.SojournQuantile
            || (metric.Kind is MetricKind.PWait or MetricKind.WaitTail or MetricKind.WaitQuantile && JobsCanBunch))
        && measured.StationsOf(station, null).Any(at =>
            _model.Stations[at].Speed[0] is var speed && _model.ServicesAt(at).Any(work => work.IsBlurredAt(
                metric.IsAtTime ? speed * metric.At!.Value : 0, speed * latestTime * OptionalStatistics.ClockRounding)));

    private Estimator? Estimate(Metric metric, RunTotals run, bool isPossible)
    {
        var isBlurred = IsBlurred(metric);
        var stays = run.Each(totals => (double)totals.Sojourn.Count);
        var meanStay = run.Each(totals => totals.Sojourn.Total).Sum() / stays.Sum();
        var clusters = run.EffectiveSample.Clusters;
        var unseen = isPossible ? 1 / clusters : 0;
        var rounding = latestTime * OptionalStatistics.ClockRounding;
        var tail = Array.IndexOf(_plan.Optional.Tails, (metric.Kind, metric.At ?? 0));
        return metric.Kind switch
        {
            MetricKind.InSystem => TimeAverage(run, run.PresentTimes, isPossible),
            MetricKind.InQueue => TimeAverage(run, WaitingTimes(), isPossible),
            MetricKind.Utilization => TimeShare(totals => totals.BusyTime, run.Each(totals => totals.ServerTime)),
            MetricKind.Occupancy => TimeShare(TimeWith(present => present == metric.At)),
            MetricKind.OccupancyTail => TimeShare(TimeWith(present => present >= metric.At)),
            MetricKind.Throughput =>
                Rate(totals => totals.Served, unseen * Math.Max(clusters, stays.Sum()) / run.Durations.Sum()),
            MetricKind.ArrivalOccupancy => Share(ArrivalsFinding(metric.At), run.Arrivals),
            MetricKind.PBlock => Share(totals => totals.Lost, run.Arrivals),
            MetricKind.PAbandon => Share(totals => totals.Abandoned, run.Arrivals),
            MetricKind.PWait => isBlurred ? Tail(totals => totals.Delayed) : Share(totals => totals.Delayed, stays),
            MetricKind.Sojourn => Mean(totals => totals.Sojourn.Moments, () => run.PresentTimes),
            MetricKind.Wait => Mean(totals => totals.Wait, WaitingTimes),
            MetricKind.SojournVariance => Variance(totals => totals.Sojourn.Moments),
            MetricKind.WaitVariance => Variance(totals => totals.Wait),
            MetricKind.SojournQuantile => Quantile(totals => totals.Sojourn),
            MetricKind.WaitQuantile when _plan.Optional.WaitDistribution => Quantile(totals => totals.WaitDistribution!),
            MetricKind.SojournTail or MetricKind.WaitTail when tail >= 0 => Tail(totals => totals.Beyond[tail]),
            MetricKind.SojournTail => Tail(totals => totals.Sojourn.CountAbove(metric.At!.Value)),
            MetricKind.WorkTail when tail >= 0 => TimeShare(totals => totals.Beyond[tail]),
            MetricKind.Work when _plan.Optional.Work =>
                Rate(totals => totals.WorkTime, unseen * (meanStay > 0 ? meanStay * run.MeanPresent : 1)),
            _ => null,
        };

        static Func<ReplicationTotals, double> TimeWith(Func<int, bool> counts) =>
            totals => totals.Sum((present, level) => counts(present) ? level.Time : 0);

        static Func<ReplicationTotals, double> ArrivalsFinding(double? number) =>
            totals => totals.Sum((present, level) => present == number ? level.Arrivals : 0);

        double[] WaitingTimes() => measured.WaitingTimes(station, jobClass, period);

        Estimator? Rate(Func<ReplicationTotals, double> total, double oneUnseen) =>
            Ratio(run.Each(total), run.Durations, oneUnseen, isShare: false);

        Estimator? TimeShare(Func<ReplicationTotals, double> time, double[]? of = null) =>
            TimeAverage(run, run.Each(time), isPossible, isShare: true, of);

        Estimator? Share(Func<ReplicationTotals, double> count, double[] of) =>
            Ratio(run.Each(count), of, unseen, isShare: true);

        // Other estimators allow for the clock's rounding in their intervals, but its effect on a tail is unknown.
        Estimator? Tail(Func<ReplicationTotals, double> count)
        {
            var share = Share(count, stays);
            if (isPossible && (isBlurred || rounding > 1e-4 * meanStay))
                share?.Doubt = Doubt.CoarseClock;
            return share;
        }

        // Where the stays that ended are not typical, Little's law gives the mean from the time that all jobs spent.
        Estimator? Mean(Func<ReplicationTotals, Moments> times, Func<double[]> allTime) => Ratio(
            AreSteady && period is null && run.Ageing.BiasesMean ? allTime() : run.Each(totals => times(totals).Total),
            stays, unseen * Math.Max(meanStay, rounding), isShare: false, rounding);

        Estimator? Quantile(Func<ReplicationTotals, Tally> times) =>
            stays.Sum() > 0 ? new QuantileEstimator(run.Each(times), metric.At!.Value, unseen, rounding, isBlurred) : null;

        // Squares about the pooled mean fall short by that mean's own variance, which is added back.
        Estimator? Variance(Func<ReplicationTotals, Moments> times)
        {
            var mean = IndependentMean.Of(Jackknife.Ratio(run.Each(totals => times(totals).Total), stays));
            var shortfall = mean.Count > 1 ? mean.StandardError * mean.StandardError : 0;
            var squares = run.Each(totals => Squares(times(totals)));
            return Ratio(squares, stays, unseen * meanStay * meanStay, isShare: false, rounding * meanStay);

            double Squares(Moments own) =>
                own.Count > 0 ? own.SumOfSquares + own.Count * (Math.Pow(own.Mean - mean.Value, 2) + shortfall) : 0;
        }
    }
}
