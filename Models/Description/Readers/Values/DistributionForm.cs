using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Sojourn.Models;

/// <summary>One way to write a distribution: its name, its keys, and how they make the distribution.</summary>
internal sealed record DistributionForm(string Name, string[] Keys, Func<DistributionArguments, Distribution> Make)
{
    private const int MostPhases = 500;

    /// <summary>The forms of a name, or of one of its longer spellings.</summary>
    public static DistributionForm[] Of(string name) => Keyword.Fold(name) switch
    {
        "exp" or "exponential" =>
        [
            new("exp", ["rate"], a => Distribution.ExponentialWithRate(a.Rate("rate"))),
            new("exp", ["mean"], a => Distribution.Exponential(a.Size("mean"))),
        ],
        "const" or "constant" or "deterministic" =>
        [
            new("const", ["value"], a => Distribution.Constant(a.Size("value"))),
            new("const", ["mean"], a => Distribution.Constant(a.Size("mean"))),
        ],
        "erlang" => [new("erlang", ["k", "mean"], a => Distribution.Erlang(Quantity.SmallCount(a["k"]), a.Size("mean")))],
        "hyperexp" or "hyperexponential" =>
        [
            new("hyperexp", ["probs", "rates"], a => Distribution.HyperExponential(a.Shares("probs"), Rates(a, a["rates"]))),
            new("hyperexp", ["mean", "cv"], a => Distribution.HyperExponential(a.Size("mean"), a.Number("cv"))),
        ],
        "phase" => [new("phase", ["start", "rates"], Phase)],
        "uniform" => [new("uniform", ["min", "max"], a => Distribution.Uniform(a.Size("min"), a.Size("max")))],
        "triangular" =>
        [
            new("triangular", ["min", "mode", "max"], a =>
                Distribution.Triangular(a.Size("min"), a.Size("mode"), a.Size("max"))),
        ],
        "gamma" =>
        [
            new("gamma", ["mean", "cv"], a => Distribution.Gamma(a.Size("mean"), a.Number("cv"))),
            new("gamma", ["mean", "sd"], a =>
                Distribution.Gamma(a.Size("mean"), Require.Positive(a.Size("sd"), "sd") / Mean(a))),
        ],
        "lognormal" =>
        [
            new("lognormal", ["mean", "sd"], a => Distribution.LogNormal(a.Size("mean"), a.Size("sd"))),
            new("lognormal", ["mean", "cv"], a =>
                Distribution.LogNormal(Mean(a), Require.Positive(a.Number("cv"), "cv") * Mean(a))),
            new("lognormal", ["mu", "sigma"], a => Distribution.LogNormalFromLogs(a.LogSize("mu"), a.Number("sigma"))),
        ],
        "weibull" =>
        [
            new("weibull", ["shape", "scale"], a => Distribution.Weibull(Shape(a), a.Size("scale"))),
            new("weibull", ["shape", "mean"], a =>
                Distribution.Weibull(Shape(a), Mean(a) / SpecialFunctions.Gamma(1 + 1 / Shape(a)))),
        ],
        "pareto" =>
        [
            new("pareto", ["shape", "mean"], a => ParetoWithMean(Shape(a), Mean(a))),
            new("pareto", ["shape", "min"], a => Distribution.Pareto(Shape(a), a.Size("min"))),
            new("pareto", ["shape", "min", "max"], a => Distribution.Pareto(Shape(a), a.Size("min"), a.Size("max"))),
            new("pareto", ["shape", "mean", "max"], a => ParetoWithMean(Shape(a), Mean(a), a.Size("max"))),
        ],
        "normal" => [new("normal", ["mean", "sd"], a => Distribution.Normal(a.Size("mean"), a.Size("sd")))],
        "empirical" =>
            [new("empirical", ["values"], a => Distribution.Empirical(CallSyntax.Items(a["values"]).Select(a.SizeOf)))],
        _ => throw new ModelException(Spelling.Unknown("distribution", name, Names)),
    };

    public static string[] Names =>
    [
        "exp", "const", "erlang", "hyperexp", "phase", "uniform", "triangular", "gamma", "lognormal", "weibull", "pareto",
        "normal", "empirical",
    ];

    /// <summary>Whether the arguments mean just one thing without their keys, as those of exp(2) do not.</summary>
    public bool IsPlainWithoutKeys => Keys[0] is "value" or "min";

    public override string ToString() => $"{Name}({string.Join(", ", Keys.Select(key => key + "=…"))})";

    private static double Mean(DistributionArguments a) => Require.Positive(a.Size("mean"), "mean");

    private static double Shape(DistributionArguments a) => Require.Positive(a.Number("shape"), "shape");

    private static double[] Rates(DistributionArguments a, string list) => [.. CallSyntax.Items(list).Select(a.RateOf)];

    private static Distribution Phase(DistributionArguments a)
    {
        var start = a.Shares("start");
        if (start.Length > MostPhases)
            Require.Fail("the number of phases", start.Length, $"at most {MostPhases}");
        return Distribution.Phase(start, [.. CallSyntax.Items(a["rates"]).Select(row => Rates(a, row))]);
    }

    private static Distribution ParetoWithMean(double shape, double mean)
    {
        if (shape <= 1)
            Require.Fail(nameof(shape), shape, "a shape above 1, or a max: otherwise the mean is infinite");
        return Distribution.Pareto(shape, mean * (shape - 1) / shape);
    }

    private static Distribution ParetoWithMean(double shape, double mean, double max)
    {
        double Excess(double logMin) => Distribution.Pareto(shape, mean * Math.Exp(logMin), max).Mean / mean - 1;
        if (max <= mean)
            Require.Fail(nameof(max), max, Invariant($"a value above the mean ({mean})"));
        if (!Brent.TryFindRoot(Excess, -200, 0, 1e-13, 500, out var root))
            Require.Fail(nameof(mean), mean, "a larger one, which this shape and max can give");
        return Distribution.Pareto(shape, mean * Math.Exp(root), max);
    }
}
