namespace Sojourn.Validation;

/// <summary>A continuous density, up to a constant factor. It is smooth from Min to Max, except at Corner.</summary>
internal sealed record Density(
    Func<double, double> At, double Min = 0, double Max = double.PositiveInfinity, double Corner = 0)
{
    /// <summary>Null for a discrete distribution, or a user's own.</summary>
    public static Density? Of(Distribution distribution) => distribution switch
    {
        Exponential { Rate: var rate } => new(x => Math.Exp(-x * rate)),
        Gamma { Shape: var shape, Mean: var mean } =>
            new(x => Math.Exp(-shape * Elementary.Expm1MinusX(Math.Log(x / mean))) * mean / x),
        HyperExponential mix => new(x => mix.Probs.Zip(mix.Rates, (p, rate) => p * rate * Math.Exp(-rate * x)).Sum()),
        LogNormal { Mu: var mu, Sigma: var sigma } => new(x => Bell((Math.Log(x) - mu) / sigma) / x),
        TruncatedNormal { Mu: var mu, Sigma: var sigma } => new(x => Bell((x - mu) / sigma)),
        Weibull { Shape: var shape, Scale: var scale } =>
            new(x => Math.Exp(shape * Math.Log(x / scale) - Math.Pow(x / scale, shape)) * scale / x),
        Pareto { Shape: var shape, Min: var min, Max: var max } => new(x => Math.Pow(min / x, shape + 1), min, max),
        Uniform { Min: var min, Max: var max } => new(_ => 1, min, max),
        Triangular { Min: var min, Mode: var mode, Max: var max } =>
            new(x => x < mode ? (x - min) / (mode - min) : x > mode ? (max - x) / (max - mode) : 1, min, max, mode),
        PhaseType phases => new(new UniformizedPhaseType(phases).Density),
        _ => null,
    };

    /// <summary>Whether a distribution is known to have a density. Any other may keep times on a lattice.</summary>
    public static bool Exists(Distribution distribution) => Of(distribution) is not null;

    /// <summary>
    /// Edges of panels on each of which the density is smooth: none spans more than a doubling of x, or a great change in
    /// the density. They run from where the distribution starts to matter to where it underflows.
    /// </summary>
    public List<double> Edges(double mean, double sd)
    {
        var seeds = new SortedSet<double> { Corner };
        for (var k = -40; k <= 40 && sd < mean / 2; k++)
            seeds.Add(mean + k * sd);
        var start = Math.Max(Min, mean * 1e-24);
        var unit = GaussLegendre.Points(Math.Max(Min, mean / 2), mean).Max(point => At(point.X)) * mean;
        var end = start;
        for (; end < Max && end < mean * 1e150 && (end < 2 * mean || At(end) * end > Vectors.Negligible * unit); end *= 2)
            seeds.Add(end);
        seeds.Add(end = Math.Min(end, Max));

        // Near a load of 1, size-based disciplines are sensitive to sizes just below the largest, so refine there.
        for (var gap = (Max - Min) / 2; end == Max && gap > Max * 1e-13; gap /= 2)
            seeds.Add(Max - gap);
        List<double> edges = [start];
        foreach (var seed in seeds.Where(seed => seed > start && seed <= end))
            Refine(edges, seed, unit);
        return edges;
    }

    private static double Bell(double z) => Math.Exp(-z * z / 2);

    private void Refine(List<double> edges, double to, double unit)
    {
        var from = edges[^1];
        double[] values = [.. GaussLegendre.Points(from, to).Select(point => At(point.X))];
        var (least, most) = (values.Aggregate(Math.Min), values.Aggregate(0.0, Math.Max));
        var mass = most * (to - from) / unit;
        if (mass > 1e-290 && most > least * (mass > 1e-25 ? 20 : 1e7) && to - from > 1e-12 * to)
        {
            Refine(edges, from + (to - from) / 2, unit);
            Refine(edges, to, unit);
        }
        else
        {
            edges.Add(to);
        }
    }
}
