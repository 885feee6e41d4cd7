using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>Distributions at the ends of their ranges, against values that mpmath gave at 50 digits or more.</summary>
public class ExtremeDistributionTests
{
    [Theory]
    [InlineData("gamma(mean=1, cv=5)", 1e-300, 0.9999999999991)]
    [InlineData("gamma(mean=1, cv=5)", 1e-14, 0.7525149329563)]
    [InlineData("gamma(mean=1, cv=5)", 1.0, 0.1028044688849)]
    [InlineData("gamma(mean=1, cv=5)", 2500, 1.811211569764e-47)]
    [InlineData("gamma(mean=1, cv=1e6)", 1.0, 2.705380545066e-11)]
    [InlineData("gamma(mean=1, cv=1e6)", 2100000000000.0, 4.261434150858e-14)]
    [InlineData("gamma(mean=1, cv=0.0101)", 0.9899, 0.8413488897443)]
    [InlineData("gamma(mean=1, cv=0.0101)", 1.303, 8.612218479228e-166)]
    [InlineData("gamma(mean=1, cv=0.00999)", 0.99001, 0.841348799658)]
    [InlineData("gamma(mean=1, cv=0.00999)", 1.2997, 4.436069435228e-166)]
    [InlineData("gamma(mean=1, cv=1e-7)", 1.0, 0.4999999867019)]
    [InlineData("gamma(mean=1, cv=1e-7)", 1.0000005, 2.866527602178e-07)]
    [InlineData("gamma(mean=1, cv=1e-8)", 1.0, 0.4999999986702)]
    [InlineData("gamma(mean=1, cv=1e-8)", 1.00000001, 0.158655255402)]
    [InlineData("lognormal(mu=0, sigma=5)", 2.2104421435549888e+80, 5.725571222525e-300)]
    [InlineData("normal(mean=0, sd=1)", 30.0, 9.813427854296e-198)]
    [InlineData("pareto(shape=1e-9, min=1, max=10)", 5.5, 0.2596373102844)]
    [InlineData("pareto(shape=1.5, min=1, max=1e4)", 9999.99999, 1.500001463983e-15)]
    [InlineData("phase(start=[1,0], rates=[[-1e9, 1e9], [0, -1e-9]])", 999999999.9999999, 0.3678794411714)]
    public void Tails(string text, double x, double tail) => Near.Equal(tail, Distribution.Parse(text).Tail(x));

    [Theory]
    [InlineData("phase(start=[1,0], rates=[[-3, 2], [0.5, -1.5]])", 6, 720)]
    [InlineData("weibull(shape=0.02, scale=1e-64)", 4, 7.886578673648e+118)]
    [InlineData("pareto(shape=0.1, min=1e-60, max=1)", 6, 1.694916949154e-08)]
    [InlineData("pareto(shape=6, min=1, max=1e30)", 6, 414.4653167389)]
    [InlineData("pareto(shape=1e-9, min=1, max=10)", 1, 3.908650335538)]
    [InlineData("normal(mean=1, sd=1)", 6, 89.80479860508)]
    [InlineData("gamma(mean=1, cv=10)", 6, 1227625851501)]
    public void Moments(string text, int order, double moment) => Near.Equal(moment, Distribution.Parse(text).Moment(order));

    [Theory]
    [InlineData("normal(mean=1, sd=1e-9)", 1e-18)]
    [InlineData("normal(mean=1, sd=1)", 0.6296862857766)]
    [InlineData("weibull(shape=1e7, scale=1)", 1.644933636541e-14)]
    [InlineData("pareto(shape=1e6, min=1)", 1.000004000011e-12)]
    [InlineData("pareto(shape=3, min=1, max=1.000001)", 8.333333331957e-14)]
    [InlineData("empirical(values=[1000000001,1000000003])", 1)]
    [InlineData("triangular(min=1000000000, mode=1000000001, max=1000000002)", 0.1666666666667)]
    public void Variances(string text, double variance) => Near.Equal(variance, Distribution.Parse(text).Variance);

    [Fact]
    public void Waits_that_are_too_short_for_the_clock_are_in_doubt()
    {
        var queue = Model.Kendall("M/G/1", Distribution.Exponential(10), Distribution.Parse("gamma(mean=1, cv=10)"));
        var options = new RunOptions { Metrics = [Metric.PWait], Jobs = 300_000 };

        // Three in four wait for the first of their batch, whose service is often shorter than the clock's rounding.
        var batches = queue.With(queue.Classes[0] with { Batch = BatchSize.Constant(4) }).Run(options)[Metric.PWait];

        Assert.Equal((Doubt.CoarseClock, Verdict.Inconclusive), (batches.Doubt, batches.Verdict));
        Assert.NotEqual(Doubt.CoarseClock, queue.Run(options)[Metric.PWait].Doubt);
    }

    [Fact]
    public void Services_that_are_too_short_for_the_clock_raise_no_false_alarm()
    {
        var (median, tail) = (Metric.SojournQuantile(0.5), Metric.SojournTail(1e-14));
        var result = Model.Kendall("M/G/inf", Distribution.Exponential(2), Distribution.Gamma(mean: 1, cv: 10))
            .Run(new() { Metrics = [median, tail], MaxJobs = 1_000_000 });
        Assert.InRange(result[median].Exact.Value, result[median].Low.Value, result[median].High.Value);
        Assert.Equal(Verdict.Inconclusive, result[tail].Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("rounding", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gamma_whose_shape_would_overflow_is_refused() =>
        Assert.Contains("cv", Assert.Throws<ModelException>(() => Distribution.Parse("gamma(mean=1, cv=1e-200)")).Message);
}
