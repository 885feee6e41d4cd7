using Sojourn.Models;

namespace Sojourn.Studies.Tests;

public class AxisTests
{
    [Theory]
    [InlineData("0.1:0.9:0.1", "0.1|0.2|0.3|0.4|0.5|0.6|0.7|0.8|0.9")]
    [InlineData("0.9:0.6:-0.15", "0.9|0.75|0.6")]
    [InlineData("1:2:0.4", "1|1.4|1.8")]
    [InlineData("1:3", "1|2|3")]
    [InlineData("1e-3:3e-3:1e-3", "0.001|0.002|0.003")]
    [InlineData("1, 2, 10:30:10, inf", "1|2|10|20|30|inf")]
    [InlineData("100/s:300/s:100/s", "100/s|200/s|300/s")]
    [InlineData("0:0.3s:100ms", "0ms|100ms|200ms|300ms")]
    [InlineData("10%:30%:10%", "10%|20%|30%")]
    [InlineData("const(1),gamma(mean=1, cv=2)", "const(1)|gamma(mean=1, cv=2)")]
    [InlineData(
        "gamma(mean=1:2, cv=0.5:1:0.5)",
        "gamma(mean=1, cv=0.5)|gamma(mean=1, cv=1)|gamma(mean=2, cv=0.5)|gamma(mean=2, cv=1)")]
    [InlineData("{a: 0.7, b: 0.3},[1, 2]", "{a: 0.7, b: 0.3}|[1, 2]")]
    [InlineData("\"a:b, c\",d", "\"a:b, c\"|d")]
    [InlineData(@"empirical(file=C:\log.csv)", @"empirical(file=C:\log.csv)")]
    public void Values_are_expanded_without_drift(string values, string expected) =>
        Assert.Equal(expected, string.Join('|', Axis.Parse($"key={values}").Values));

    [Fact]
    public void Numbers_are_in_base_units()
    {
        Assert.Equal(
            [0.02, 2, 0.125, 1000, null, null],
            Axis.Parse("key=20ms,120/min,12.5%,1kB,ps,inf").Values.Select(value => value.Number));
        Assert.Equal(9_007_199_254_740_993, Axis.Parse("seed=9007199254740992:9007199254740993").Values[1].Datum);
    }

    [Theory]
    [InlineData("servers", "is not KEY=VALUES")]
    [InlineData("=1,2", "is not KEY=VALUES")]
    [InlineData("servers=", "lacks a value")]
    [InlineData("servers=1,,2", "lacks a value")]
    [InlineData("servers=1,2,1.0", "\"1.0\" twice")]
    [InlineData("seed=1,1.5", "is not a count")]
    [InlineData("servers=1:5:0", "never reach")]
    [InlineData("servers=5:1:1", "never reach")]
    [InlineData("servers=1:x:1", "is not a range")]
    [InlineData("servers=a:b:c", "is not a range")]
    [InlineData("servers=1:2:3:4", "is not a range")]
    [InlineData("servers=1:1e300:1", "is not a range")]
    [InlineData("servers=1:inf:1", "is not a range")]
    [InlineData("servers=1s:2s:1", "units")]
    [InlineData("servers=0:1e20:1e-20", "at most 100,000 points")]
    [InlineData("service=gamma(mean=1:9999, cv=1:9999)", "at most 100,000 points")]
    [InlineData("service=exp(mean=1", "do not pair up")]
    public void A_malformed_axis_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<ModelException>(() => Axis.Parse(text)).Message);
}
