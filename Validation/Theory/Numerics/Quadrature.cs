namespace Sojourn.Validation;

/// <summary>A distribution as weighted points, so that an expectation is a sum. It is exact if that is discrete.</summary>
internal sealed class Quadrature
{
    private readonly Func<double, double>? _density;
    private readonly double[] _edges;

    // In rising order. If continuous, the first point stands for all below the first edge, and the panels follow.
    private readonly (double X, double Weight)[] _points;
    private (PartialMoments[] Below, PartialMoments[] Above)? _sums;

    /// <summary>The distribution of X · scale.</summary>
    public Quadrature(Distribution distribution, double scale = 1)
    {
        if (Density.Of(distribution) is not { } density)
        {
            var values = (distribution as Empirical)?.Values ?? [distribution.Mean];
            _points =
                [.. values.CountBy(value => value).Select(group => (group.Key * scale, (double)group.Value / values.Count))];
            _edges = Array.ConvertAll(_points, point => point.X);
            return;
        }

        var edges = density.Edges(distribution.Mean, Math.Sqrt(distribution.Variance));
        var body = GaussLegendre.Points(edges).Sum(point => point.Weight * density.At(point.X));
        var tiny = distribution switch
        {
            // This near 0 the density is a plain power.
            Gamma { Shape: var shape } => 1 / (1 + body * shape / (density.At(edges[0]) * edges[0])),
            Weibull { Shape: < 1 } or LogNormal { Sigma: > 3 } => 1 - distribution.Tail(edges[0]),
            _ => 0,
        };
        var factor = (1 - tiny) / body / scale;
        _density = x => factor * density.At(x / scale);
        _edges = [.. edges.Select(edge => edge * scale)];
        _points = [(_edges[0] / 2, tiny), .. GaussLegendre.Points(_edges).Select(Weigh)];
        if (!(Math.Abs(Expect(x => x) / (distribution.Mean * scale) - 1) < 1e-11))
            throw new PastLimitException($"{distribution} is too spread out, or too narrow, to integrate accurately.");
    }

    /// <summary>Where the distribution, or its quadrature, is not smooth.</summary>
    public IReadOnlyList<double> Edges => _edges;

    public bool IsDiscrete => _density is null;

    /// <summary>The unmet assumption if a distribution is a user's own, whose density is unknown; else null.</summary>
    public static string? Lacks(IEnumerable<Distribution> distributions) =>
        distributions.All(each => each is Constant or Empirical || Density.Of(each) is not null)
            ? null
            : "built-in distributions";

    public double Expect(Func<double, double> f) => _points.Sum(point => point.Weight > 0 ? point.Weight * f(point.X) : 0);

    /// <summary>The points, in rising order, for a function that is smooth only between the given breaks.</summary>
    public IEnumerable<(double X, double Weight)> Points(IEnumerable<double> breaks) =>
        IsDiscrete
            ? _points
            : GaussLegendre.Points([.. _edges.Union(breaks.Where(x => x > _edges[0] && x < _edges[^1])).Order()])
                .Select(Weigh).Prepend(_points[0]);

    /// <summary>The partial moments over the values up to x, and over those above it.</summary>
    public (PartialMoments Below, PartialMoments Above) Split(double x)
    {
        var (below, above) = _sums ??= Accumulate();
        var passed = Array.BinarySearch(_edges, x) is var found && found >= 0 ? found + 1 : ~found;
        if (IsDiscrete || passed == 0)
            return (below[passed], above[passed]);
        var start = 1 + (passed - 1) * GaussLegendre.Order;
        return passed == _edges.Length
            ? (below[start], default)
            : (below[start] + Over(_edges[passed - 1], x), Over(x, _edges[passed]) + above[start + GaussLegendre.Order]);
    }

    private (double X, double Weight) Weigh((double X, double Weight) point) => (point.X, point.Weight * _density!(point.X));

    private PartialMoments Over(double from, double to) =>
        GaussLegendre.Points(from, to).Select(point => PartialMoments.Of(Weigh(point))).Aggregate((a, b) => a + b);

    private (PartialMoments[], PartialMoments[]) Accumulate()
    {
        var (below, above) = (new PartialMoments[_points.Length + 1], new PartialMoments[_points.Length + 1]);
        for (var i = 0; i < _points.Length; i++)
        {
            below[i + 1] = below[i] + PartialMoments.Of(_points[i]);
            above[^(i + 2)] = above[^(i + 1)] + PartialMoments.Of(_points[^(i + 1)]);
        }

        return (below, above);
    }

    /// <summary>P(A), E[X; A] and E[X²; A] for some range A.</summary>
    internal readonly record struct PartialMoments(double Mass, double First, double Second)
    {
        public static PartialMoments operator +(PartialMoments a, PartialMoments b) =>
            new(a.Mass + b.Mass, a.First + b.First, a.Second + b.Second);

        public static PartialMoments operator *(double factor, PartialMoments a) =>
            new(factor * a.Mass, factor * a.First, factor * a.Second);

        public static PartialMoments Of((double X, double Weight) point) =>
            point.Weight * new PartialMoments(1, point.X, point.X * point.X);
    }
}
