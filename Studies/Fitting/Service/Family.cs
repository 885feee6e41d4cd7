namespace Sojourn.Studies;

/// <summary>
/// A family of distributions to fit: a first guess at its parameters, which are all above 0, and the arguments that they
/// make in a model file. The fit parses that text, so what is fitted is exactly what is written.
/// </summary>
internal sealed record Family(
    string Name, Func<Family.SampleSummary, double[]> Start, Func<double[], NumberFormatter, string> Arguments)
{
    private static readonly Family[] All =
    [
        new("exp", s => [s.Mean], (p, f) => $"mean={f.Size(p[0])}"),
        new("gamma", s => [s.Mean, s.Cv], (p, f) => $"mean={f.Size(p[0])}, cv={f.Number(Math.Max(p[1], 1e-3))}"),
        new("lognormal", s => [s.Mean, s.Cv], (p, f) => $"mean={f.Size(p[0])}, cv={f.Number(p[1])}"),
        new("weibull", s => [1 / Math.Min(s.Cv, 3), s.Mean], (p, f) => $"shape={f.Number(p[0])}, mean={f.Size(p[1])}"),
        new("pareto", s => [s.Mean / (s.Mean - s.Least), s.Least], (p, f) => $"shape={f.Number(p[0])}, min={f.Size(p[1])}"),
        new("normal", s => [s.Mean, s.Cv * s.Mean], (p, f) => $"mean={f.Size(p[0])}, sd={f.Size(p[1])}"),
        new("uniform", s => [s.Least, s.Most - s.Least], (p, f) => $"min={f.Size(p[0])}, max={f.Size(p[0] + p[1])}"),
        new("triangular", s => [s.Least, s.Mean - s.Least, s.Most - s.Mean], (p, f) =>
            $"min={f.Size(p[0])}, mode={f.Size(p[0] + p[1])}, max={f.Size(p[0] + p[1] + p[2])}"),
        new("hyperexp", s => [4, 2 / s.Mean, 1 / (3 * s.Mean)], (p, f) =>
            $"probs=[{f.Shares(p[0] / (1 + p[0]))}], rates=[{f.Rate(p[1])}, {f.Rate(p[2])}]"),
    ];

    /// <summary>The families for work of a dimension. Amounts of data have no rates to mix.</summary>
    public static IEnumerable<Family> For(Dimension work) =>
        All.Where(family => work != Dimension.Data || family.Name != "hyperexp");

    public string Text(double[] parameters, NumberFormatter format) => $"{Name}({Arguments(parameters, format)})";

    /// <summary>What first guesses are made from. <paramref name="Least"/> is above 0 and below the mean.</summary>
    internal sealed record SampleSummary(double Mean, double Cv, double Least, double Most);
}
