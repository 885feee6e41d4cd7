namespace Sojourn.Validation;

/// <summary>The density of a continuous law, up to a constant factor.</summary>
/// <param name="At">The density, within the law's range.</param>
/// <param name="Min">The start of the range.</param>
/// <param name="Max">Its end.</param>
/// <param name="Corner">A point where the density is not smooth, if there is one.</param>
internal sealed record Density(
    Func<double, double> At, double Min = 0, double Max = double.PositiveInfinity, double Corner = 0)
{
    /// <summary>Null for a discrete law, or a user's own.</summary>
    public static Density? Of(Distribution law) => law switch
    {
        Exponential { Rate: var rate } => new(x => Math.Exp(-x * rate)),
        Gamma { Shape: var shape, Mean: var mean } =>
            new(x => Math.Exp(-shape * Accurate.AboveTangent(Math.Log(x / mean))) * mean / x),
        HyperExponential mix => new(x => mix.Probs.Zip(mix.Rates, (p, rate) => p * rate * Math.Exp(-rate * x)).Sum()),
        LogNormal { Mu: var mu, Sigma: var sigma } => new(x => Bell((Math.Log(x) - mu) / sigma) / x),
        TruncatedNormal { Mu: var mu, Sigma: var sigma } => new(x => Bell((x - mu) / sigma)),
        Weibull { Shape: var shape, Scale: var scale } =>
            new(x => Math.Exp(shape * Math.Log(x / scale) - Math.Pow(x / scale, shape)) * scale / x),
        Pareto { Shape: var shape, Min: var min, Max: var max } => new(x => Math.Pow(min / x, shape + 1), min, max),
        Uniform { Min: var min, Max: var max } => new(_ => 1, min, max),
        Triangular { Min: var min, Mode: var mode, Max: var max } =>
            new(x => x < mode ? (x - min) / (mode - min) : x > mode ? (max - x) / (max - mode) : 1, min, max, mode),
        PhaseType phases => new(new PhaseTime(phases).Density),
        _ => null,
    };

    /// <summary>
    /// Edges of panels on each of which the density is smooth: none spans more than a doubling of x, or a great change in
    /// the density. They run from where the law starts to matter to where it underflows.
    /// </summary>
    public List<double> Edges(double mean, double sd)
    {
        var seeds = new SortedSet<double> { Corner };
        for (var k = -40; k <= 40 && sd < mean / 2; k++)
            seeds.Add(mean + k * sd);
        var (start, unit) =
            (Math.Max(Min, mean * 1e-24), Gauss.Points(Math.Max(Min, mean / 2), mean).Max(point => At(point.X)) * mean);
        var end = start;
        for (; end < Max && end < mean * 1e150 && (end < 2 * mean || At(end) * end > Vectors.Negligible * unit); end *= 2)
            seeds.Add(end);
        seeds.Add(end = Math.Min(end, Max));

        // Near a load of 1, the order of service turns on the last few jobs below the largest size.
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
        var (from, least, most) = (edges[^1], double.PositiveInfinity, 0.0);
        foreach (var (x, _) in Gauss.Points(from, to))
            (least, most) = At(x) is var value ? (Math.Min(least, value), Math.Max(most, value)) : default;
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
