using Sojourn.Models;

namespace Sojourn.Studies.Tests;

public class TargetTests
{
    [Fact]
    public void A_limit_has_the_unit_of_its_metric()
    {
        Assert.Equal(Target.Below(Metric.WaitTail(20), 0.01), Target.Parse("wait_tail(20s) < 1%", inSeconds: true));
        Assert.Equal(
            Target.AtMost(Metric.SojournQuantile(0.99), 0.25),
            Target.Parse("sojourn_quantile(99%)<=250ms", inSeconds: true));
        Assert.Equal(Target.AtLeast(Metric.Throughput, 2), Target.Parse(" Throughput ≥ 120/min ", inSeconds: true));
        Assert.Equal(Target.Above(Metric.InSystem, 3), Target.Parse("in-system>3"));
    }

    [Theory]
    [InlineData("wait at web < 1", "web", null)]
    [InlineData("wait for gold members < 1", null, "gold members")]
    [InlineData("wait_tail(2) at <script> for a,b<0.1", "<script>", "a,b")]
    [InlineData("wait at \"room for two\" for x < 1", "room for two", "x")]
    public void A_target_may_name_a_station_and_a_class(string text, string? station, string? jobClass) =>
        Assert.Equal((station, jobClass), (Target.Parse(text).Station, Target.Parse(text).Class));

    [Theory]
    [InlineData("wait", "is not a target")]
    [InlineData("wait = 2", "is not a target")]
    [InlineData("wiat < 2", "Did you mean \"wait\"")]
    [InlineData("p_wait < 20", "0% to 100%")]
    [InlineData("wait < 2s", "has a unit")]
    [InlineData("in_system < -1", "0 or more")]
    public void Other_text_is_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<ModelException>(() => Target.Parse(text)).Message);

    [Fact]
    public void The_limit_itself_meets_only_a_target_that_allows_it() =>
        Assert.Equal(
            [false, true, false, true],
            new[] { "<", "<=", ">", ">=" }.Select(relation => Target.Parse($"wait {relation} 2").IsMetBy(2)));
}
