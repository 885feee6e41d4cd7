namespace Sojourn.Models;

/// <summary>How each metric is estimated from the totals of all replications.</summary>
/// <param name="measured">The totals.</param>
/// <param name="doubts">What is known against them.</param>
/// <param name="latestTime">The latest time on any clock, which sets the rounding error of times.</param>
internal sealed class NetworkEstimators(NetworkTotals measured, RunDoubts doubts, double latestTime) : RowEstimators
{
    private readonly Model _model = measured.Model;
    private readonly RunPlan _plan = measured.Plan;

    /// <summary>Null unless the totals are meant to describe a steady state.</summary>
    public Steadiness? Steady => doubts.Steady;

    public override IEnumerable<string> Warnings => doubts.Warnings();

    /// <summary>The totals of a station, or of the whole network for null.</summary>
    public RunTotals TotalsOf(int? station, int? jobClass = null, int? period = null) =>
        measured.Of(station, jobClass, period);

    public override Estimator? Read(RowKey key)
    {
        int? station = key.Station is not null ? _model.IndexOf(key.Station) : _model.IsNetwork ? null : 0;
        int? jobClass = key.Class is null ? null : _model.IndexOfClass(key.Class);
        int? period = key.Period is null ? null : _plan.IndexOf(key.Period);
        var isPossible = StructuralZeros.CanBeAboveZero(key.Metric, _model, station, jobClass, key.Period);
        var run = TotalsOf(station, jobClass, period);
        var countsAllTime = Steady is not null && period is null;
        var estimator = Estimate(
            key.Metric, run, isPossible, countsAllTime, () => measured.WaitingTimes(station, jobClass, period),
            IsBlurred(key.Metric, station));
        if (estimator is RatioEstimator ratio && Steady is not null && _plan.Cycle is null)
            ratio.SharedError = EdgeError(key.Metric, ratio.Value, station, jobClass);
        if (estimator is not null && isPossible)
            doubts.Judge(estimator, key.Metric, station, jobClass, period is not null);
        return estimator;
    }

    /// <summary>One class may have nothing random in its path, though the others have.</summary>
    private double EdgeError(Metric metric, double value, int? station, int? jobClass)
    {
        var run = TotalsOf(station, jobClass);
        if (run.EdgeShare > 0)
            return run.EdgeShare * Spread(metric, value, run);
        int[] classes = jobClass is null ? _plan.ClassesAt[station ?? _model.Stations.Count] : [];
        return classes.Select(each => TotalsOf(station, each)).Where(own => own.EdgeShare > 0).Sum(own =>
            own.EdgeShare * (metric.Kind == MetricKind.InSystem
                ? Spread(metric, value, own)
                : Spread(metric, value, run) * Math.Max((double)own.Stays / run.Stays, own.MeanPresent / run.MeanPresent)));
    }

    /// <summary>Roughly the standard deviation of what a metric averages.</summary>
    private static double Spread(Metric metric, double value, RunTotals run) => metric.Kind switch
    {
        MetricKind.InSystem => Math.Sqrt(run.PresentVariance),
        MetricKind.Sojourn => Math.Sqrt(run.Each(totals => totals.Sojourn.Moments.SumOfSquares).Sum() / run.Stays),
        _ => metric.IsShare ? Math.Sqrt(value * (1 - value)) : value,
    };

    private static RatioEstimator? TimeAverage(
        RunTotals run, double[] integrals, bool isPossible, bool isShare = false, double[]? durations = null)
    {
        // One unseen cluster of events would last about as long as its jobs are present.
        var scale = !(run.MeanPresent > 0) ? 1 : isShare ? Math.Min(1, run.MeanPresent) : run.MeanPresent;
        return Ratio(integrals, durations ?? run.Durations, isPossible ? scale / run.EffectiveSample.Clusters : 0, isShare);
    }

    private static RatioEstimator? Ratio(
        double[] numerators, double[] denominators, double oneUnseen, bool isShare, double rounding = 0) =>
        denominators.Sum() > 0 ? new RatioEstimator(numerators, denominators, oneUnseen, isShare, rounding) : null;

    /// <summary>Whether many services round to a sojourn tail's time, or for a quantile to 0.</summary>
    private bool IsBlurred(Metric metric, int? station) =>
        metric.Kind is MetricKind.SojournTail or MetricKind.SojournQuantile
        && (station is { } one ? [one] : Enumerable.Range(0, _model.Stations.Count)).Any(at =>
            _model.Stations[at].Speed[0] is var speed && _model.ServicesAt(at).Any(work => work.IsBlurredAt(
                metric.IsAtTime ? speed * metric.At!.Value : 0, speed * latestTime * OptionalStatistics.ClockRounding)));

    private Estimator? Estimate(
        Metric metric, RunTotals run, bool isPossible, bool countsAllTime, Func<double[]> waitingTimes, bool isBlurred)
    {
        var stays = run.Each(totals => (double)totals.Sojourn.Count);
        var meanStay = run.Each(totals => totals.Sojourn.Total).Sum() / stays.Sum();
        var clusters = run.EffectiveSample.Clusters;
        var unseen = isPossible ? 1 / clusters : 0;
        var rounding = latestTime * OptionalStatistics.ClockRounding;
        var tail = Array.IndexOf(_plan.Optional.Tails, (metric.Kind, metric.At ?? 0));
        return metric.Kind switch
        {
            MetricKind.InSystem => TimeAverage(run, run.PresentTimes, isPossible),
            MetricKind.InQueue => TimeAverage(run, waitingTimes(), isPossible),
            MetricKind.Utilization => TimeShare(totals => totals.BusyTime, run.Each(totals => totals.ServerTime)),
            MetricKind.Occupancy => TimeShare(TimeWith(present => present == metric.At)),
            MetricKind.OccupancyTail => TimeShare(TimeWith(present => present >= metric.At)),
            MetricKind.Throughput =>
                Rate(totals => totals.Served, unseen * Math.Max(clusters, stays.Sum()) / run.Durations.Sum()),
            MetricKind.ArrivalOccupancy => Share(ArrivalsFinding(metric.At), run.Arrivals),
            MetricKind.PBlock => Share(totals => totals.Lost, run.Arrivals),
            MetricKind.PAbandon => Share(totals => totals.Abandoned, run.Arrivals),
            MetricKind.PWait => Share(totals => totals.Delayed, stays),
            MetricKind.Sojourn => Mean(totals => totals.Sojourn.Moments, () => run.PresentTimes),
            MetricKind.Wait => Mean(totals => totals.Wait, waitingTimes),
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
            countsAllTime && run.Ageing.BiasesMean ? allTime() : run.Each(totals => times(totals).Total),
            stays, unseen * meanStay, isShare: false, rounding);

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
