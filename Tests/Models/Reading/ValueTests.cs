using System.Globalization;
using Sojourn.Engine;

namespace Sojourn.Models.Tests;

public class ValueTests
{
    [Theory]
    [InlineData("exp(rate=4)", 0.25, 0.25)]
    [InlineData("exp(rate=30/min)", 2, 2)]
    [InlineData("const(20ms)", 0.02, 0)]
    [InlineData("erlang(k=4, mean=2)", 2, 1)]
    [InlineData("hyperexp(probs=[0.5, 0.5], rates=[1, 1])", 1, 1)]
    [InlineData("hyperexp(mean=2, cv=3)", 2, 6)]
    [InlineData("phase(start=[1, 0], rates=[[-2, 2], [0, -2]])", 1, 0.707106781)]
    [InlineData("uniform(min=4, max=10)", 7, 1.732050808)]
    [InlineData("triangular(min=0, mode=3, max=6)", 3, 1.224744871)]
    [InlineData("gamma(cv=0.5, mean=1h)", 3600, 1800)]
    [InlineData("lognormal(mean=10, sd=2)", 10, 2)]
    [InlineData("lognormal(mean=1kB, cv=2)", 1000, 2000)]
    [InlineData("lognormal(mu=0, sigma=1)", 1.648721271, 2.161197416)]
    [InlineData("weibull(shape=1, scale=3)", 3, 3)]
    [InlineData("weibull(shape=0.5, mean=2)", 2, 4.472135955)]
    [InlineData("pareto(shape=3, mean=1.5)", 1.5, 0.866025404)]
    [InlineData("pareto(shape=1, min=1, max=2)", 1.386294361, 0.279621073)]
    [InlineData("normal(mean=100, sd=2)", 100, 2)]
    [InlineData("empirical(values=[1, 3])", 2, 1)]
    public void A_distribution_has_the_moments_of_its_text_in_any_locale(string text, double mean, double sd)
    {
        CultureInfo.CurrentCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator = ".";
        var law = Distribution.Parse(text);
        Assert.Equal(mean, law.Mean, 1e-8);
        Assert.Equal(sd, Math.Sqrt(law.Variance), 1e-8);
    }

    [Theory]
    [InlineData("exp(2)", "\"exp(rate=2)\" or \"exp(mean=2)\"")]
    [InlineData("2", "const(2)")]
    [InlineData("lognorml(mean=1, cv=1)", "Did you mean \"lognormal\"")]
    [InlineData("gamma(mean=1)", "too few|gamma(mean=…, cv=…)")]
    [InlineData("gamma(mean=1, scv=2)", "unknown argument \"scv\"")]
    [InlineData("exp(mean=0,5)", "decimals take a point")]
    [InlineData("exp(mean=-1)", "mean is -1")]
    [InlineData("exp(mean=1", "Close the bracket")]
    [InlineData("uniform(min=1s, max=2)", "differ in their units")]
    [InlineData("pareto(shape=1, mean=1)", "mean is infinite")]
    [InlineData("hyperexp(probs=[0.5, 0.4], rates=[1, 2])", "sum to 1")]
    public void A_bad_distribution_is_refused(string text, string says) =>
        Refusal.Says(says, () => Distribution.Parse(text));

    [Theory]
    [InlineData("wait_tail(20s)", true, "wait_tail", 20.0)]
    [InlineData("Sojourn_Quantile(99%)", false, "sojourn_quantile", 0.99)]
    [InlineData("occupancy(3)", true, "occupancy", 3.0)]
    public void A_metric_has_its_argument(string text, bool inSeconds, string name, double at) =>
        Assert.Equal((name, at), (Metric.Parse(text, inSeconds).Name, Metric.Parse(text, inSeconds).At));

    [Theory]
    [InlineData("wiat", "Did you mean \"wait\"")]
    [InlineData("wait(1)", "takes no argument")]
    [InlineData("wait_tail", "needs one argument")]
    [InlineData("wait_tail(20s)", "has a unit, but the model has none")]
    [InlineData("wait_quantile(1)", "below 1")]
    public void A_bad_metric_is_refused(string text, string says) =>
        Refusal.Says(says, () => Metric.Parse(text, inSeconds: false));
}
