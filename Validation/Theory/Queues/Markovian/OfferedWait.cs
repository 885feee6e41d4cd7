namespace Sojourn.Validation;

/// <summary>
/// M/M/c with any distribution of patience τ (Baccelli and Hébuterne). The wait V of a job that would never give up has a
/// density in proportion to exp(λ·E[min(τ, v)] − cμv), and every time follows from V and τ.
/// </summary>
internal sealed class OfferedWait : Formula
{
    private readonly Quadrature _patience;
    private readonly double _peak;
    private readonly double _highest;
    private readonly double[] _edges;
    private readonly Point[] _points;
    private readonly double _atOnce;
    private readonly double _scale;

    private OfferedWait(SingleQueue queue) : base(queue)
    {
        _patience = new Quadrature(queue.Station.Patience!);
        PastLimitException.ThrowIfOver(_patience.Edges.Count, 20_000, "distinct values");
        _peak = queue.Load * Split(0).Stays > 1
            ? RootFinder.Between(v => queue.Load * Split(v).Stays - 1, 0, _patience.Edges[^1])
            : 0;
        _highest = Exponent(_peak, Split(_peak));
        List<double> levels = [_peak, .. Levels(-1), .. Levels(1)];
        var (first, last) = (levels.Min(), levels.Max());
        _edges =
            [.. levels.Union(_patience.Edges.Where(edge => edge > Math.Max(first, last * 1e-18) && edge < last)).Order()];
        _points = [.. GaussLegendre.Points(_edges).Select(Weigh)];

        // In units of P(c − 1 present), in which the density of V starts at λ.
        BigDouble free = 0, term = 1;
        for (var n = queue.Servers - 1; n >= 0 && (double)(term / (free + term)) > 1e-18 && free.Log < _highest + 800; n--)
            (free, term) = (free + term, term * (n / queue.Erlangs));
        var unit = BigDouble.Exp(_highest) * queue.Rate;
        var total = free + unit * _points.Sum(point => point.Weight);
        (_atOnce, _scale) = ((double)(free / total), (double)(unit / total));
    }

    public static FormulaRule Rule { get; } =
        new("M/M/c+G", Feature.ManyServers | Feature.GeneralPatience, queue => new OfferedWait(queue))
        {
            For = Feature.Patience,
            Needs = queue => Quadrature.Lacks([queue.Station.Patience!]),
        };

    public override string Name => Queue.Has(Feature.GeneralPatience) ? "M/M/c+G" : "Erlang A";

    private double Mu => Queue.ServiceRate;

    private double Served => _atOnce + Mean(point => point.Patience.Stays);

    private double Wait => Mean(point => point.Patience.Wait);

    private double Sojourn => Wait + Served / Mu;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Sojourn,
        MetricKind.PWait => Mean(_ => 1),
        MetricKind.PAbandon => Mean(point => point.Patience.Leaves),
        MetricKind.PBlock => 0,
        MetricKind.Throughput => Queue.Rate * Served,
        MetricKind.Utilization => Queue.Load * Served,
        MetricKind.WaitVariance => VarianceOf(Wait, Mean(point => point.Patience.Square)),
        MetricKind.SojournVariance =>
            VarianceOf(Sojourn, Mean(point => point.Patience.Square + 2 * point.V * point.Patience.Stays / Mu)
                + 2 * Served / (Mu * Mu)),
        MetricKind.WaitTail => WaitTail(at),
        MetricKind.SojournTail => WaitTail(at) + InServiceAt(at),
        _ => null,
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) =>
        Of(kind, at) * (kind is MetricKind.Throughput or MetricKind.Utilization ? ShareOf(jobs) : 1);

    private double Mean(Func<Point, double> value) => _scale * _points.Sum(point => point.Weight * value(point));

    private double WaitTail(double t) =>
        Split(t).Stays * _scale * PointsBrokenAt([t]).Sum(point => point.V > t ? point.Weight : 0);

    /// <summary>
    /// The service that has yet to end began within a few mean services of t, so the panels are fine there.
    /// </summary>
    private double InServiceAt(double t) =>
        _atOnce * Math.Exp(-Mu * t)
        + _scale * PointsBrokenAt([.. Enumerable.Range(0, 8).Select(k => t - 8 * k / Mu)])
            .Sum(point => point.V < t ? point.Weight * point.Patience.Stays * Math.Exp(-Mu * (t - point.V)) : 0);

    private IEnumerable<Point> PointsBrokenAt(double[] breaks) => Enumerable.Range(0, _edges.Length - 1).SelectMany(panel =>
        Array.FindAll(breaks, v => v > _edges[panel] && v < _edges[panel + 1]) is { Length: > 0 } inside
            ? GaussLegendre.Points([_edges[panel], .. inside.Order(), _edges[panel + 1]]).Select(Weigh)
            : new ArraySegment<Point>(_points, panel * GaussLegendre.Order, GaussLegendre.Order));

    private Point Weigh((double X, double Weight) point)
    {
        var patience = Split(point.X);
        return new(point.X, point.Weight * Math.Exp(Exponent(point.X, patience) - _highest), patience);
    }

    private double Exponent(double v, Patience patience) => Queue.Rate * patience.Wait - Queue.Servers * Mu * v;

    /// <summary>
    /// Steps away from the peak, over each of which the exponent falls by a few units, until the density underflows.
    /// </summary>
    private IEnumerable<double> Levels(int direction)
    {
        var step = 1 / (Queue.Rate + Queue.Servers * Mu);
        for (double v = _peak, drop = 0; drop < 720 && (v > 0 || direction > 0);)
        {
            var next = Math.Max(0, v + direction * step);
            var nextDrop = _highest - Exponent(next, Split(next));
            if (nextDrop - drop > 6 + drop / 50)
            {
                step /= 2;
                continue;
            }

            (v, drop, step) = (next, nextDrop, step * 1.5);
            yield return v;
        }
    }

    private Patience Split(double v)
    {
        var (below, above) = _patience.Split(v);
        return new(above.Mass, below.Mass, below.First + v * above.Mass, below.Second + v * v * above.Mass);
    }

    /// <summary>For a job that is offered a wait v: P(τ &gt; v), P(τ ≤ v), and two moments of min(τ, v).</summary>
    private readonly record struct Patience(double Stays, double Leaves, double Wait, double Square);

    private readonly record struct Point(double V, double Weight, Patience Patience);
}
