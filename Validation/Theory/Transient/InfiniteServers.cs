namespace Sojourn.Validation;

/// <summary>
/// M(t)/G/∞ (Eick, Massey and Whitt). At any time the number present is Poisson, plus what is left of the initial jobs. With
/// no horizon, it gives the periods of the steady state.
/// </summary>
internal sealed class InfiniteServers(Model model, OpenNetwork open, Horizon? horizon) : Solver
{
    private const Feature AtTheStation =
        Feature.NoWaiting | Feature.ManyServers | Feature.AnyService | Feature.ArrivalSchedule;

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not { } index || (horizon is null) == (period is null) || !model.Stations[index].IsDelay
            || open.OutsideQueue(index) is not { } queue || !queue.Features.AreAmong(AtTheStation)
            || Quadrature.Lacks(queue.Classes.Select(jobs => jobs.Work)) is not null)
        {
            return null;
        }

        var classes = queue.TrafficOf(jobClass) is { } one ? [one] : queue.Classes;
        var initial = classes[0] == queue.Classes[0] ? queue.Station.Initial : 0;
        var value = period is null
            ? FromStart(metric, classes, initial, horizon!)
            : InPeriod(metric, queue, classes, period);
        return value is null ? null : new ExactValue(value.Value, "M(t)/G/∞");
    }

    private static double? InPeriod(Metric metric, SingleQueue queue, ClassTraffic[] classes, Period period)
    {
        var means = classes.Select(jobs =>
            new LaggedArrivalRate(jobs, new(period.From, period.To), double.NegativeInfinity).Means());
        return metric.Kind switch
        {
            MetricKind.InQueue => 0,
            MetricKind.InSystem => means.Sum(mean => mean.Present),
            MetricKind.Throughput => means.Sum(mean => mean.Throughput),
            _ when queue.Has(Feature.ServiceByClass) || classes.All(jobs => jobs.RateIn(period) == 0) => null,
            _ => new ServiceAlone(queue).Find(metric, null)?.Value,
        };
    }

    private static double? FromStart(Metric metric, ClassTraffic[] classes, int initial, Horizon time)
    {
        var means = classes.Select(jobs => new LaggedArrivalRate(jobs, time, opened: 0).Means());
        var n = metric.At ?? 0;
        return metric.Kind switch
        {
            MetricKind.InQueue => 0,
            MetricKind.InSystem =>
                means.Sum(mean => mean.Present) + (initial > 0 ? initial * StillThere(classes[0], time) : 0),
            MetricKind.Throughput when !time.IsInstant => means.Sum(mean => mean.Throughput)
                + initial * (classes[0].Tail(time.From) - classes[0].Tail(time.Until)) / time.Length,
            MetricKind.Occupancy when time.IsInstant =>
                WithInitial((mean, left) => left > n ? 0 : Poisson.Probability(mean, n - left)),
            MetricKind.OccupancyTail when time.IsInstant => WithInitial((mean, left) => Poisson.AtLeast(mean, n - left)),
            _ => null,
        };

        // Averages over the binomial number of initial jobs that are left, whose range is within a Poisson one's.
        double WithInitial(Func<double, double, double> chance)
        {
            var (mean, stays, sum) = (means.Sum(mean => mean.Present), classes[0].Tail(time.From), 0.0);
            Poisson.ForEach(initial * stays, 0, initial, (left, _) =>
                sum += Poisson.Binomial(left, initial - left, stays, 1 - stays) is > 0 and var weight
                    ? weight * chance(mean, left)
                    : 0);
            return sum;
        }
    }

    private static double StillThere(ClassTraffic jobs, Horizon time) =>
        time.IsInstant
            ? jobs.Tail(time.From)
            : jobs.Quadrature.Points([time.From, time.Until])
                .Sum(point => point.Weight * Math.Clamp((point.X - time.From) / time.Length, 0, 1));
}
