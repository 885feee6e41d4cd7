namespace Sojourn.Validation;

/// <summary>
/// One exponential server that takes up to K jobs at once. In each mode the queue falls off as rⁿ, where
/// r + r² + … + r^K = λ/μ.
/// </summary>
internal sealed class BulkServer : Formula
{
    private readonly double _size;

    // −ln r, in which nothing cancels near a load of 1.
    private readonly double _decay;

    private BulkServer(SingleQueue queue) : base(queue)
    {
        _size = queue.Station.Bulk!.Size;
        _decay = RootFinder.Between(
            x => queue.Slack < 0.5
                ? _size * queue.Slack
                    - (_size * Elementary.Expm1MinusX(x) + Elementary.Expm1MinusX(-_size * x)) / Elementary.Expm1(x)
                : OneMinusExp(_size * x) / Elementary.Expm1(x) - queue.Erlangs,
            0,
            Elementary.Log1p(1 / queue.Erlangs));
    }

    public static FormulaRule Rule { get; } =
        new("The bulk-service formula", Feature.BlindOrder, queue => new BulkServer(queue)) { For = Feature.Bulk };

    public override string Name => "M/M[K]/1";

    private double Mu => Queue.ServiceRate;

    /// <summary>r / (1 − r).</summary>
    private double MeanOfGeometric => 1 / Elementary.Expm1(_decay);

    /// <summary>
    /// Under FCFS a job that waits does so for a geometric number of services: an exponential time at this rate.
    /// </summary>
    private double WaitRate => Mu * OneMinusExp(_size * _decay);

    protected override double? Of(MetricKind kind, double at) => (kind, Queue.Station.Bulk!.Mode) switch
    {
        (MetricKind.ArrivalOccupancy, _) => Of(MetricKind.Occupancy, at),
        (MetricKind.Sojourn, _) => Of(MetricKind.Wait, at) + Queue.MeanService,
        (_, BulkMode.Join) => Joining(kind, at),
        (_, BulkMode.Partial) => Partial(kind, at),
        _ => Full(kind, at),
    };

    private static double OneMinusExp(double x) => -Elementary.Expm1(-x);

    private double Power(double n) => Math.Exp(-_decay * n);

    private double? Joining(MetricKind kind, double at) => kind switch
    {
        MetricKind.Utilization => Power(1),
        MetricKind.Occupancy => OneMinusExp(_decay) * Power(at),
        MetricKind.OccupancyTail => Power(at),
        _ => Times(kind, at, pWait: Power(_size)),
    };

    /// <summary>The server is busy with q waiting with probability busy · (1 − r) · r^q.</summary>
    private double? Partial(MetricKind kind, double at)
    {
        var (a, rest) = (Queue.Erlangs, OneMinusExp(_decay));
        var (idle, busy, stays) = (rest / (a + rest), a / (a + rest), Elementary.Log1p(1 / a));

        // The start of a batch leaves the number present as it was, so (λ + μ)·p(n) = λ·p(n − 1) + μ·busy·(1 − r)·rⁿ.
        double Occupancy(double n) => idle * Math.Exp(-stays * n)
            + busy * rest * Power(1) / (1 + a) * Power(n - 1) * StableMath.DecayIntegral(stays - _decay, n)
                / StableMath.DecayIntegral(stays - _decay, 1);
        return kind switch
        {
            MetricKind.Utilization => busy,
            MetricKind.Occupancy => Occupancy(at),
            MetricKind.OccupancyTail => at == 0 ? 1 : a * Occupancy(at - 1) + busy * Power(at),
            _ => Times(kind, at, pWait: busy),
        };
    }

    /// <summary>The number present is geometric plus uniform on 0 to K − 1.</summary>
    private double? Full(MetricKind kind, double at) => kind switch
    {
        MetricKind.Utilization => Queue.Erlangs / _size,
        MetricKind.Wait => (Power(_size) * MeanOfGeometric + (_size - 1) / 2) / Queue.Rate,
        MetricKind.PWait => 1 - Full(MetricKind.Occupancy, _size - 1),
        MetricKind.Occupancy => OneMinusExp(_decay * Math.Min(at + 1, _size)) * Power(Math.Max(0, at + 1 - _size)) / _size,
        MetricKind.OccupancyTail =>
            (Math.Max(0, _size - at) + Power(Math.Max(0, at - _size))
                * OneMinusExp(_decay * Math.Min(at, _size)) * MeanOfGeometric) / _size,
        _ => null,
    };

    private double? Times(MetricKind kind, double t, double pWait) => kind switch
    {
        MetricKind.PWait => pWait,
        MetricKind.Wait => pWait / WaitRate,
        _ when Queue.Has(Feature.BlindOrder) => null,
        MetricKind.WaitVariance => pWait * (2 - pWait) / (WaitRate * WaitRate),
        MetricKind.SojournVariance => Times(MetricKind.WaitVariance, t, pWait) + 1 / (Mu * Mu),
        MetricKind.WaitTail => pWait * Math.Exp(-WaitRate * t),
        MetricKind.SojournTail => Math.Exp(-Mu * t) + pWait * Mu * StableMath.DecayConvolution(Mu, WaitRate, t),
        _ => null,
    };
}
