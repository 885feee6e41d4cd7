namespace Sojourn.Validation;

/// <summary>
/// Sixteen-point Gauss–Legendre quadrature, which is exact to rounding wherever a function is smooth at its scale.
/// </summary>
internal static class GaussLegendre
{
    public const int Order = 16;

    private static readonly (double Place, double Weight)[] Unit = [.. Enumerable.Range(0, Order).Select(Node)];

    /// <summary>The points of one panel, in rising order, and their weights.</summary>
    public static IEnumerable<(double X, double Weight)> Points(double from, double to) =>
        Unit.Select(node => (from + (to - from) * node.Place, (to - from) * node.Weight));

    /// <summary>The points of the panels between rising edges.</summary>
    public static IEnumerable<(double X, double Weight)> Points(IReadOnlyList<double> edges) =>
        Enumerable.Range(1, edges.Count - 1).SelectMany(i => Points(edges[i - 1], edges[i]));

    /// <summary>Newton's method for a root of the Legendre polynomial, moved to the interval from 0 to 1.</summary>
    private static (double, double) Node(int index)
    {
        double x = -Math.Cos(Math.PI * (index + 0.75) / (Order + 0.5)), slope = 0;
        for (var step = 0; step < 6; step++)
        {
            double previous = 1, value = x;
            for (var n = 2; n <= Order; n++)
                (previous, value) = (value, ((2 * n - 1) * x * value - (n - 1) * previous) / n);
            slope = Order * (x * value - previous) / (x * x - 1);
            x -= value / slope;
        }

        return ((1 + x) / 2, 1 / ((1 - x * x) * slope * slope));
    }
}
