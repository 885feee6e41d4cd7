namespace Sojourn.Validation;

/// <summary>
/// G/M/c. From c on, the number that an arrival finds falls off as σⁿ, where σ = E[exp(−cμ(1 − σ)A)] over the gap A.
/// </summary>
internal sealed class RenewalArrivals : Formula
{
    private readonly Quadrature _gap;
    private readonly double _sigma;
    private readonly double _slack; // 1 − σ
    private readonly double _pWait;
    private readonly FcfsTimes _fcfs;
    private readonly Lazy<(CountDistribution Seen, CountDistribution Present)> _occupancy;

    private RenewalArrivals(SingleQueue queue) : base(queue)
    {
        _gap = new Quadrature(queue.Gap);

        // Each form of the equation for s = cμ(1 − σ) is free of cancellation on its own side of a load of one half.
        var root = RootFinder.Between(
            s => queue.Slack < 0.5
                ? queue.Slack - _gap.Expect(x => Elementary.Expm1MinusX(-s * x)) * queue.Rate / s
                : OneMinusTransform(s) * FullRate / s - 1,
            0,
            FullRate);
        (_sigma, _slack) = (Transform(root), root / FullRate);
        _pWait = queue.Servers == 1 ? _sigma : Takacs();
        _fcfs = new(queue, new CountDistribution(queue.Servers - 1, [1 - _pWait, _pWait * _slack], _sigma, _slack));
        _occupancy = new(() =>
            RenewalOccupancy.Solve(queue, new PoissonCounts(FullRate, (_gap, 1)), Transform, _sigma, _slack));
    }

    public static FormulaRule Rule { get; } =
        new("G/M/c", Feature.ManyServers | Feature.SizeBlind, queue => new RenewalArrivals(queue))
        {
            For = Feature.Renewal,
            Needs = queue => Quadrature.Lacks([queue.Gap]),
        };

    public override string Name => Queue.Servers == 1 ? "G/M/1" : "G/M/c";

    private double FullRate => Queue.Servers * Queue.ServiceRate;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.PWait => _pWait,
        MetricKind.Wait or MetricKind.Sojourn => _fcfs.Of(kind, at),
        MetricKind.Work => Queue.Erlangs * _fcfs.Of(MetricKind.Sojourn, at),
        MetricKind.ArrivalOccupancy => _occupancy.Value.Seen[at],
        MetricKind.Occupancy => _occupancy.Value.Present[at],
        MetricKind.OccupancyTail => _occupancy.Value.Present.AtLeast(at),
        MetricKind.WorkTail => _occupancy.Value.Present.AtLeastAfterTicks(1, Queue.ServiceRate * at),
        _ => Queue.Has(Feature.AnyOrder) ? null : _fcfs.Of(kind, at),
    };

    /// <summary>The gap's Laplace transform: the probability that an exponential time of that rate outlasts a gap.</summary>
    private double Transform(double rate) =>
        Queue.Gap is Gamma gamma ? Math.Exp(LogTransform(gamma, rate)) : _gap.Expect(x => Math.Exp(-rate * x));

    private double OneMinusTransform(double rate) =>
        -(Queue.Gap is Gamma gamma
            ? Elementary.Expm1(LogTransform(gamma, rate))
            : _gap.Expect(x => Elementary.Expm1(-rate * x)));

    private static double LogTransform(Gamma gap, double rate) => -gap.Shape * Elementary.Log1p(rate * gap.Mean / gap.Shape);

    /// <summary>Takács's sum for the chance of waiting. Its terms are positive, and rise and then fall.</summary>
    private double Takacs()
    {
        var (c, mu) = ((double)Queue.Servers, Queue.ServiceRate);
        BigDouble sum = 0, product = 1;
        for (var j = 1.0; j <= c && sum.Log < 800; j++)
        {
            var ends = OneMinusTransform(j * mu);
            product *= (BigDouble)((c - j + 1) / j * ends)
                / Math.Max(ends < 0.5 ? 1 - ends : Transform(j * mu), Vectors.Negligible);

            // The ratio is 0/0 where j = c(1 − σ), so near there it is taken as a divided difference.
            var ratio = Math.Abs(c * _slack - j) > 0.5
                ? (c * ends - j) / (c * _slack - j)
                : 1 - FullRate * _gap.Expect(x => StableMath.DecayConvolution(j * mu, FullRate * _slack, x));
            var term = product * (Math.Abs(ratio) / ends);
            sum += term;
            if ((double)(term / sum) < 1e-18)
                break;
        }

        return (double)(1 / (1 + sum * _slack));
    }
}
