namespace Sojourn.Validation;

/// <summary>
/// A law as weighted points, so that an average over it is a sum. A discrete law's points are its own values.
/// </summary>
internal sealed class Quadrature
{
    private readonly Func<double, double>? _density;
    private readonly double[] _edges;

    // In rising order. For a continuous law the first stands for all below the first edge, and then come the panels.
    private readonly (double X, double Weight)[] _points;
    private (Part[] Below, Part[] Above)? _sums;

    /// <summary>The law of X · scale.</summary>
    public Quadrature(Distribution law, double scale = 1)
    {
        if (Density.Of(law) is not { } density)
        {
            var values = (law as Empirical)?.Values ?? [law.Mean];
            _points =
                [.. values.CountBy(value => value).Select(group => (group.Key * scale, (double)group.Value / values.Count))];
            _edges = Array.ConvertAll(_points, point => point.X);
            return;
        }

        var edges = density.Edges(law.Mean, Math.Sqrt(law.Variance));
        var body = Gauss.Points(edges).Sum(point => point.Weight * density.At(point.X));
        var tiny = law switch
        {
            // The library's gamma tail reads 1 this near 0, where the density is a plain power.
            Gamma { Shape: var shape } => 1 / (1 + body * shape / (density.At(edges[0]) * edges[0])),
            Weibull { Shape: < 1 } or LogNormal { Sigma: > 3 } => 1 - law.Tail(edges[0]),
            _ => 0,
        };
        var factor = (1 - tiny) / body / scale;
        _density = x => factor * density.At(x / scale);
        _edges = [.. edges.Select(edge => edge * scale)];
        _points = [(_edges[0] / 2, tiny), .. Gauss.Points(_edges).Select(Weigh)];
        if (!(Math.Abs(Expect(x => x) / (law.Mean * scale) - 1) < 1e-11))
            throw new PastLimitException($"The law {law} is too spread out, or too narrow, to integrate accurately.");
    }

    /// <summary>Where the law, or its quadrature, is not smooth.</summary>
    public IReadOnlyList<double> Edges => _edges;

    public bool IsDiscrete => _density is null;

    /// <summary>What a rule needs if a law is a user's own, of which only moments and tails are known; else null.</summary>
    public static string? Lacks(IEnumerable<Distribution> laws) =>
        laws.All(law => law is Constant or Empirical || Density.Of(law) is not null) ? null : "built-in distributions";

    public double Expect(Func<double, double> f)
    {
        var sum = 0.0;
        foreach (var (x, weight) in _points)
            sum += weight > 0 ? weight * f(x) : 0;
        return sum;
    }

    /// <summary>The points, in rising order, for a function that is smooth only between the given breaks.</summary>
    public IEnumerable<(double X, double Weight)> Points(IEnumerable<double> breaks) =>
        IsDiscrete
            ? _points
            : Gauss.Points([.. _edges.Union(breaks.Where(x => x > _edges[0] && x < _edges[^1])).Order()]).Select(Weigh)
                .Prepend(_points[0]);

    /// <summary>The parts of the first moments that come from values up to x, and from those above it.</summary>
    public (Part Below, Part Above) Split(double x)
    {
        var (below, above) = _sums ??= Accumulate();
        var passed = Array.BinarySearch(_edges, x) is var found && found >= 0 ? found + 1 : ~found;
        if (IsDiscrete || passed == 0)
            return (below[passed], above[passed]);
        var start = 1 + (passed - 1) * Gauss.Order;
        return passed == _edges.Length
            ? (below[start], default)
            : (below[start] + Over(_edges[passed - 1], x), Over(x, _edges[passed]) + above[start + Gauss.Order]);
    }

    private (double X, double Weight) Weigh((double X, double Weight) point) => (point.X, point.Weight * _density!(point.X));

    private Part Over(double from, double to)
    {
        Part sum = default;
        foreach (var point in Gauss.Points(from, to))
            sum += Part.Of(Weigh(point));
        return sum;
    }

    private (Part[], Part[]) Accumulate()
    {
        var (below, above) = (new Part[_points.Length + 1], new Part[_points.Length + 1]);
        for (var i = 0; i < _points.Length; i++)
            (below[i + 1], above[^(i + 2)]) = (below[i] + Part.Of(_points[i]), above[^(i + 1)] + Part.Of(_points[^(i + 1)]));
        return (below, above);
    }

    /// <summary>P(A), E[X; A] and E[X²; A] for some range A.</summary>
    internal readonly record struct Part(double Mass, double First, double Second)
    {
        public static Part operator +(Part a, Part b) => new(a.Mass + b.Mass, a.First + b.First, a.Second + b.Second);

        public static Part operator *(double factor, Part a) => new(factor * a.Mass, factor * a.First, factor * a.Second);

        public static Part Of((double X, double Weight) point) => point.Weight * new Part(1, point.X, point.X * point.X);
    }
}
