using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.Integration;
using Reference = MathNet.Numerics.Distributions;

namespace Sojourn.Engine.Tests;

public class DistributionTests : Script
{
    // Each law, with its distribution function from another source.
    private static readonly Dictionary<string, (Distribution Law, Func<double, double> Cdf)> Laws = new()
    {
        ["exponential"] = (Distribution.Exponential(2), x => Reference.Exponential.CDF(0.5, x)),
        ["by rate"] = (Distribution.ExponentialWithRate(4), x => Reference.Exponential.CDF(4, x)),
        ["erlang"] = (Distribution.Erlang(3, 6), x => Reference.Erlang.CDF(3, 0.5, x)),
        ["gamma, low cv"] = (Distribution.Gamma(2, 0.4), x => Reference.Gamma.CDF(6.25, 3.125, x)),
        ["gamma, high cv"] = (Distribution.Gamma(2, 2), x => Reference.Gamma.CDF(0.25, 0.125, x)),
        ["hyperexponential"] = (Distribution.HyperExponential([0.2, 0.5, 0.3], [1, 2, 9]),
            x => 1 - 0.2 * Math.Exp(-x) - 0.5 * Math.Exp(-2 * x) - 0.3 * Math.Exp(-9 * x)),
        ["phase"] = (
            Distribution.Phase([0.5, 0.5], [[-3, 1], [0, -1]]),
            x => 1 - 0.25 * Math.Exp(-3 * x) - 0.75 * Math.Exp(-x)),
        ["uniform"] = (Distribution.Uniform(4, 10), x => Reference.ContinuousUniform.CDF(4, 10, x)),
        ["triangular"] = (Distribution.Triangular(1, 2, 6), x => Reference.Triangular.CDF(1, 6, 2, x)),
        ["triangular, mode at an end"] = (Distribution.Triangular(0, 0, 2), x => 1 - Math.Pow(1 - Math.Min(x, 2) / 2, 2)),
        ["lognormal"] = (Distribution.LogNormal(10, 2), Reference.LogNormal.WithMeanVariance(10, 4).CumulativeDistribution),
        ["lognormal by logs"] = (Distribution.LogNormalFromLogs(-1, 0.5), x => Reference.LogNormal.CDF(-1, 0.5, x)),
        ["weibull"] = (Distribution.Weibull(0.7, 3), x => Reference.Weibull.CDF(0.7, 3, x)),
        ["pareto"] = (Distribution.Pareto(9, 2), x => x < 2 ? 0 : Reference.Pareto.CDF(2, 9, x)),
        ["bounded pareto"] = (Distribution.Pareto(2, 1, 10), x => (1 - Math.Pow(Math.Clamp(x, 1, 10), -2)) / 0.99),
        ["normal cut at zero"] = (Distribution.Normal(1, 2),
            x => 1 - Reference.Normal.CDF(0, 2, 1 - x) / Reference.Normal.CDF(0, 2, 1)),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    /// <summary>A hash of every bit of many draws from each law, and of the statistics kept on them.</summary>
    internal static string Fingerprint()
    {
        var (stream, tally) = (new Simulation(seed: 5, replication: 2).Stream("all"), new Tally());
        double[] draws =
            [.. Laws.Values.SelectMany(each => Enumerable.Range(0, 20_000).Select(_ => each.Law.Sample(stream)))];
        Array.ForEach(draws, tally.Add);
        double[] all = [.. draws, tally.Mean, tally.Variance, tally.Quantile(0.9)];
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(all.AsSpan())));
    }

    [Fact]
    public void The_same_numbers_come_out_with_hardware_intrinsics_off() =>
        Assert.Equal($"False {Fingerprint()}", Probe.Run("draws", ("DOTNET_EnableHWIntrinsic", "0")));

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_follow_the_law(string name)
    {
        var ((law, cdf), stream) = (Laws[name], Sim.Stream(name));
        Fit.AssertFollows(Enumerable.Range(0, 50_000).Select(_ => law.Sample(stream)), x => 1 - cdf(x));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Tails_and_their_inverses_are_exact(string name)
    {
        var (law, cdf) = Laws[name];
        foreach (var tail in new[] { 0.99, 0.7, 0.5, 0.1, 0.001 })
        {
            Assert.Equal(tail, 1 - cdf(law.InverseTail(tail)), 1e-9);
            Assert.Equal(tail, law.Tail(law.InverseTail(tail)), 1e-9);
        }

        Assert.Equal((1, 0), (law.Tail(-1), law.Tail(double.PositiveInfinity)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moments_are_the_integrals_of_the_tail(string name)
    {
        var (law, cdf) = Laws[name];
        double Moment(int k) => SimpsonRule.IntegrateComposite(
            u => k * Math.Exp(k * u) * (1 - cdf(Math.Exp(u))), -25, Math.Log(law.InverseTail(1e-14)), 40_000);
        var (first, second) = (Moment(1), Moment(2));
        Assert.Equal(1, law.Mean / first, 1e-6);
        Assert.Equal(1, law.Moment(2) / second, 1e-6);
        Assert.Equal(1, law.Moment(3) / Moment(3), 1e-6);
        Assert.Equal(1, law.Variance / (second - first * first), 1e-4);
    }

    [Fact]
    public void Parameters_mean_what_they_say()
    {
        Assert.Equal(2, Math.Sqrt(Distribution.LogNormal(10, 2).Variance), 1e-12);
        Assert.Equal(7, Distribution.Uniform(4, 10).Mean);
        Assert.Equal(5, Distribution.HyperExponential(mean: 5, cv: 3).Mean, 1e-12);
        Assert.Equal(225, Distribution.HyperExponential(mean: 5, cv: 3).Variance, 1e-9);
        Assert.Equal(double.PositiveInfinity, Distribution.Pareto(2, 1).Variance);
        Assert.Equal(double.PositiveInfinity, Distribution.Pareto(1, 1).Mean);
    }

    [Fact]
    public void Laws_with_atoms_have_their_exact_moments_and_tails()
    {
        var (constant, observed) = (Distribution.Constant(3), Distribution.Empirical([5, 1, 2, 2]));
        var stream = Sim.Stream("atoms");
        Assert.Equal((3, 0, 27, 1, 0),
            (constant.Sample(stream), constant.Variance, constant.Moment(3), constant.Tail(2), constant.Tail(3)));
        Assert.Equal((2.5, 2.25, 0.75, 0.25), (observed.Mean, observed.Variance, observed.Tail(1), observed.Tail(2)));
        Fit.AssertCounts(() => observed.Sample(stream), [0.75, 0.25], tail => observed.InverseTail(tail));
    }

    [Fact]
    public void Bad_parameters_are_named_with_their_value()
    {
        Refused<ArgumentOutOfRangeException>("mean is NaN", () => Distribution.Exponential(double.NaN));
        Refused<ArgumentOutOfRangeException>("max is 1|min (2)", () => Distribution.Uniform(2, 1));
        Refused<ArgumentOutOfRangeException>("sum of probs is 0.9", () => Distribution.HyperExponential([0.4, 0.5], [1, 2]));
        Refused<ArgumentOutOfRangeException>("ever ending", () => Distribution.Phase([1, 0], [[-1, 1], [1, -1]]));
        Refused<ArgumentOutOfRangeException>("mean is -1", () => Sim.Stream("s").Exponential(-1));
    }
}
