namespace Sojourn.Validation;

/// <summary>M/G/1 with no room to wait, where each job in orbit tries again at rate θ (Falin and Templeton).</summary>
internal sealed class Retrial(SingleQueue queue) : Formula(queue)
{
    private readonly double _retry = queue.Station.Retry!.Mean;

    public static FormulaRule Rule { get; } =
        new("The retrial formula", Feature.Capacity | Feature.AnyService | Feature.BlindOrder, queue => new Retrial(queue))
        {
            For = Feature.Retry,
            Needs = queue =>
                queue.Station is { Capacity: 1, Retry.IsExponential: true }
                    ? null
                    : "a capacity of 1 and exponential retry times",
        };

    public override string Name => Queue.Has(Feature.AnyService) ? "M/G/1 retrial" : "M/M/1 retrial";

    private double Wait => PollaczekKhinchine.MeanWait(Queue) + Queue.Load * _retry / Queue.Slack;

    private double WaitSquare
    {
        get
        {
            var (second, third, slack) = (Queue.Rate * Queue.Moment(2), Queue.Rate * Queue.Moment(3), Queue.Slack);
            return 2 * third / (3 * slack * (1 + slack))
                + (second * (second + 2 * _retry) / (1 + slack) + Queue.Load * _retry * (second + 2 * _retry))
                    / (slack * slack);
        }
    }

    /// <summary>With exponential service the number present is negative binomial, of order 1 + λ/θ.</summary>
    private double Order => 1 + Queue.Rate * _retry;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Work => Queue.Erlangs * Wait + Queue.Rate * Queue.Moment(2) / 2,
        MetricKind.Occupancy or MetricKind.ArrivalOccupancy when !Queue.Has(Feature.AnyService) => Occupancy(at),
        MetricKind.OccupancyTail when !Queue.Has(Feature.AnyService) => OccupancyTail(at),
        MetricKind.PBlock => 0,
        _ => base.Of(kind, at),
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + jobs.Mean,
        MetricKind.PWait => Queue.Load,
        MetricKind.WaitVariance => VarianceOf(Wait, WaitSquare),
        MetricKind.SojournVariance => VarianceOf(Wait, WaitSquare) + jobs.Variance,
        _ => null,
    };

    private double Occupancy(double n) => Order / (Order + n) * Poisson.Binomial(n, Order, Queue.Load, Queue.Slack);

    /// <summary>P(N ≥ n). It sums the smaller tail, outward from n, to keep its relative accuracy.</summary>
    private double OccupancyTail(double n)
    {
        var (isLow, sum) = (n <= Order * Queue.Load / Queue.Slack, 0.0);
        for (double k = isLow ? n - 1 : n, term = k < 0 ? 0 : Occupancy(k); term > 1e-18 * sum; k += isLow ? -1 : 1)
        {
            PastLimitException.ThrowIfOver(Math.Abs(k - n), 1e8, "states");
            sum += term;
            term *= isLow ? k / (Queue.Load * (Order + k - 1)) : Queue.Load * (Order + k) / (k + 1);
        }

        return isLow ? 1 - sum : sum;
    }
}
