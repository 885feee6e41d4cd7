namespace Sojourn.Validation;

/// <summary>
/// G/M/c. From c on, the number that an arrival finds falls off as σⁿ, where σ = E[exp(−cμ(1 − σ)A)] over the gap A.
/// </summary>
internal sealed class RenewalArrivals : Formula
{
    private readonly Quadrature _gap;
    private readonly double _sigma;
    private readonly double _rest;
    private readonly double _pWait;
    private readonly FcfsTimes _fcfs;
    private readonly Lazy<(CountDistribution Seen, CountDistribution Present)> _laws;

    private RenewalArrivals(Queue queue) : base(queue)
    {
        _gap = new Quadrature(queue.Gap);

        // Each form of the equation for s = cμ(1 − σ) is free of cancellation on its own side of a load of one half.
        var root = Root.Between(
            s => queue.Slack < 0.5
                ? queue.Slack - _gap.Expect(x => Accurate.AboveTangent(-s * x)) * queue.Rate / s
                : Ends(s) * Drain / s - 1,
            0,
            Drain);
        (_sigma, _rest) = (Lasts(root), root / Drain);
        _pWait = queue.Servers == 1 ? _sigma : Takacs();
        _fcfs = new FcfsTimes(queue, new CountDistribution(queue.Servers - 1, [1 - _pWait, _pWait * _rest], _sigma, _rest));
        _laws = new(() => RenewalOccupancy.Solve(queue, new PoissonCounts(Drain, (_gap, 1)), Lasts, _sigma, _rest));
    }

    public static Rule Rule { get; } =
        new("G/M/c", Feature.ManyServers | Feature.SizeBlind, queue => new RenewalArrivals(queue))
        {
            For = Feature.Renewal,
            Needs = queue => Quadrature.Lacks([queue.Gap]),
        };

    public override string Name => Queue.Servers == 1 ? "G/M/1" : "G/M/c";

    private double Drain => Queue.Servers * Queue.ServiceRate;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.PWait => _pWait,
        MetricKind.Wait or MetricKind.Sojourn => _fcfs.Of(kind, at),
        MetricKind.Work => Queue.Erlangs * _fcfs.Of(MetricKind.Sojourn, at),
        MetricKind.ArrivalOccupancy => _laws.Value.Seen[at],
        MetricKind.Occupancy => _laws.Value.Present[at],
        MetricKind.OccupancyTail => _laws.Value.Present.AtLeast(at),
        MetricKind.WorkTail => _laws.Value.Present.AtLeastAfterTicks(1, Queue.ServiceRate * at),
        _ => Queue.Has(Feature.AnyOrder) ? null : _fcfs.Of(kind, at),
    };

    /// <summary>The chance that an exponential time of a given rate outlasts a gap.</summary>
    private double Lasts(double rate) =>
        Queue.Gap is Gamma gamma ? Math.Exp(LogTransform(gamma, rate)) : _gap.Expect(x => Math.Exp(-rate * x));

    private double Ends(double rate) =>
        -(Queue.Gap is Gamma gamma
            ? Accurate.Expm1(LogTransform(gamma, rate))
            : _gap.Expect(x => Accurate.Expm1(-rate * x)));

    private static double LogTransform(Gamma gap, double rate) => -gap.Shape * Accurate.Log1p(rate * gap.Mean / gap.Shape);

    /// <summary>Takács's sum for the chance of waiting. Its terms are positive, and rise and then fall.</summary>
    private double Takacs()
    {
        var (c, mu) = ((double)Queue.Servers, Queue.ServiceRate);
        Wide sum = 0, product = 1;
        for (var j = 1.0; j <= c && sum.Log < 800; j++)
        {
            var ends = Ends(j * mu);
            product *= (Wide)((c - j + 1) / j * ends) / Math.Max(ends < 0.5 ? 1 - ends : Lasts(j * mu), Vectors.Negligible);

            // The ratio is 0/0 where j = c(1 − σ), so near there it is taken as a divided difference.
            var ratio = Math.Abs(c * _rest - j) > 0.5
                ? (c * ends - j) / (c * _rest - j)
                : 1 - Drain * _gap.Expect(x => Accurate.TwoDecays(j * mu, Drain * _rest, x));
            var term = product * (Math.Abs(ratio) / ends);
            sum += term;
            if ((double)(term / sum) < 1e-18)
                break;
        }

        return (double)(1 / (1 + sum * _rest));
    }
}
