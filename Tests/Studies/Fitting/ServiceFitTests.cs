using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Studies.Tests.GeneratedLog;

namespace Sojourn.Studies.Tests;

public class ServiceFitTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Rows = 10_000;

    [Theory]
    [InlineData("exp(mean=180)")]
    [InlineData("gamma(mean=180, cv=0.6)")]
    [InlineData("gamma(mean=180, cv=1.5)")]
    [InlineData("lognormal(mean=180, cv=1.2)")]
    [InlineData("weibull(shape=2.5, mean=180)")]
    [InlineData("weibull(shape=0.6, mean=180)")]
    [InlineData("pareto(shape=2.5, min=100)")]
    [InlineData("normal(mean=180, sd=40)")]
    [InlineData("uniform(min=100, max=260)")]
    [InlineData("triangular(min=60, mode=120, max=360)")]
    [InlineData("hyperexp(probs=[0.7, 0.3], rates=[0.05, 0.002])")]
    public void The_family_and_its_parameters_are_recovered_also_from_whole_seconds(string text)
    {
        var (truth, exact) = (Distribution.Parse(text), Draw(1, text, Rows));
        foreach (var work in new[] { exact, Array.ConvertAll(exact, Math.Round) })
        {
            var fit = Fit(work);
            output.WriteLine($"{text}: {fit.Chosen?.Text}");
            Assert.Equal(text.Split('(')[0], fit.Chosen?.Family);
            Assert.Equal(truth.Mean, fit.Chosen.Distribution.Mean, 4 * Math.Sqrt(truth.Variance / Rows));
            Assert.All(
                new[] { 0.9, 0.5, 0.1, 0.01 },
                tail => Assert.Equal(
                    tail, fit.Chosen.Distribution.Tail(truth.InverseTail(tail)), 4 * Math.Sqrt(tail * (1 - tail) / Rows)));
        }
    }

    [Fact]
    public void The_grouped_likelihood_peaks_where_the_exact_one_does()
    {
        var work = Draw(1, "lognormal(mu=1, sigma=0.8)", Rows);
        var logs = SeriesSummary.OfValues(Array.ConvertAll(work, value => Math.Log(value)));
        var law = (LogNormal)Fit(work).Chosen.Distribution;
        Assert.Equal(logs.Mean, law.Mu, 0.001);
        Assert.Equal(logs.Mean * Math.Sqrt(logs.Scv), law.Sigma, 0.001);
    }

    [Fact]
    public void Two_humps_or_a_few_sizes_fall_back_on_the_values_themselves()
    {
        var humps = Fit([.. Draw(1, "normal(mean=30, sd=5)", 500), .. Draw(1, "normal(mean=300, sd=50)", 500)]);
        Assert.Equal((null, 9), (humps.Chosen, humps.Candidates.Count));
        Assert.Empty(Fit([64, 1500, 64, 576]).Candidates);
        Assert.Equal("const(250ms)", Fit([0.25, 0.25]).Chosen.Text);
    }

    private static ServiceFit Fit(double[] work) => new(Of([], work));
}
