using Sojourn.Models;

namespace Sojourn.Studies.Tests;

/// <summary>Limits that are met exactly, only approached, or 0.</summary>
public class SizingAtTheLimitTests
{
    private static readonly RunOptions Short = new() { MaxJobs = 100_000 };

    [Theory]
    [InlineData("120/h", "4min", 80, 10)]
    [InlineData("70/h", "6min", 70, 10)]
    [InlineData("3/s", "0.1s", 30, 1)]
    [InlineData("8/s", "1s", 80, 10)]
    public void A_utilization_on_its_limit_is_equal_to_it_in_any_unit(string rate, string mean, int percent, int servers)
    {
        var model = Queue($"service: exp(mean={mean})", $"arrival_rate: {rate}");

        Assert.Equal(servers, Size(model, Knob.Servers(), $"utilization <= {percent}%").Value);
        Assert.Equal(servers + 1, Size(model, Knob.Servers(), $"utilization < {percent}%").Value);
    }

    [Theory]
    [InlineData("service_rate: 1", "arrival_rate: 1", "capacity", "p_block <= 0.1", 9)]
    [InlineData("service_rate: 1", "arrival_rate: 1", "capacity", "p_block < 0.1", 10)]
    [InlineData("service_rate: 1", "arrival_rate: 1", "capacity", "throughput >= 0.9", 9)]
    [InlineData("service_rate: 1", "arrival_rate: 0.1", "speed", "sojourn <= 5", 0.3)]
    [InlineData("service_rate: 1", "arrival_rate: 0.1", "arrival_rate", "in_system <= 9", 0.9)]
    [InlineData("service_rate: 1", "arrival_rate: 0.1", "arrival_rate", "in_system < 9", 0.8999999)]
    [InlineData("service_rate: 1, capacity: 5", "arrival_rate: 3", "servers", "sojourn <= 1", 5)]
    [InlineData("service_rate: 1", "arrival_rate: 1, sources: 4", "servers", "sojourn <= 1", 4)]
    [InlineData("service: const(1)", "interarrival: const(0.1)", "servers", "sojourn <= 1", 10)]
    [InlineData("service: const(1)", "arrival_rate: 0.5", "arrival_rate", "sojourn_quantile(0.75) <= 1", 0.25)]
    [InlineData("service: const(1)", "interarrival: const(0.1)", "servers", "wait <= 0", 10)]
    [InlineData("service: \"uniform(0.5, 1)\"", "interarrival: const(0.1)", "servers", "p_wait <= 0", 10)]
    [InlineData("service_rate: 1", "arrival_rate: 1, sources: 30", "servers", "p_wait <= 0", 30)]
    [InlineData("service_rate: 1", "arrival_rate: 1, sources: 30", "capacity", "p_block <= 0", 30)]
    [InlineData("service_rate: 1", "arrival_rate: 10", "servers", "wait_quantile(0.5) <= 0", 12)]
    public void A_limit_that_is_reached_is_met(string station, string jobs, string key, string target, double value) =>
        Assert.Equal(value, Size(Queue(station, jobs), KnobOf(key), target).Value);

    [Theory]
    [InlineData("service_rate: 1", 2, "capacity", "p_block <= 0.5")]
    [InlineData("service_rate: 1, capacity: 500", 2, "capacity", "p_block <= 0.5")]
    [InlineData("service_rate: 1", 0.5, "capacity", "throughput >= 0.5")]
    [InlineData("service_rate: 1", 10, "servers", "sojourn <= 1")]
    [InlineData("service_rate: 1, servers: 1000", 10, "servers", "sojourn <= 1")]
    [InlineData("service_rate: 1, capacity: 1", 10, "servers", "throughput >= 10")]
    [InlineData("service_rate: 1", 0.5, "arrival_rate", "sojourn <= 1")]
    public void A_limit_that_is_only_approached_has_no_answer(string station, double rate, string key, string target) =>
        Assert.Matches(
            "cannot tell.* may approach and never reach",
            Assert.Throws<ModelException>(
                () => Size(Queue(station, FormattableString.Invariant($"arrival_rate: {rate}")), KnobOf(key), target))
                .Message);

    [Theory]
    [InlineData("wait <= 0")]
    [InlineData("sojourn <= 1")]
    public void A_row_that_stays_on_its_limit_leaves_the_answer_to_the_others(string target) =>
        Assert.Equal(18, Size(Model.Kendall("M/M/3/3", 10, 1), Knob.Servers(), target, "p_block < 1%").Value);

    [Fact]
    public void A_formula_decides_its_limit_beside_a_target_that_is_simulated()
    {
        var sizing = Size(Model.Kendall("M/E2/9", 8, 1), Knob.Servers(), "utilization <= 80%", "wait < 1");

        Assert.Equal((10, true, true), (sizing.Value, sizing.Converged, sizing.Answer.Result.IsSimulated));
    }

    [Fact]
    public void The_advice_for_an_overload_without_chance_is_the_answer() => Assert.Contains(
        "Give it 10 servers or more", Size(Model.Kendall("D/D/1", 10, 1), Knob.Servers(), "wait <= 0").OneStepShort.Error);

    [Theory]
    [InlineData("M/M/1", "wait <= 0", "cannot be shown to be met")]
    [InlineData("D/D/1", "wait < 0", "no metric is below 0")]
    public void A_limit_of_zero_that_is_out_of_reach_is_refused(string queue, string target, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<ModelException>(() => Size(Model.Kendall(queue, 10, 1), Knob.Servers(), target)).Message);

    private static Model Queue(string station, string jobs) =>
        Model.Parse($"stations: {{q: {{{station}}}}}\nclasses: {{x: {{{jobs}}}}}");

    private static Knob KnobOf(string key) =>
        ((Knob[])[Knob.Servers(), Knob.Capacity(), Knob.Speed(), Knob.ArrivalRate()]).Single(knob => knob.Key == key);

    private static SizingResult Size(Model model, Knob knob, params string[] targets) =>
        model.Size(knob, targets.Select(text => Target.Parse(text, model.InSeconds)), Short);
}
