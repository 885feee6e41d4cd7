using System.Text.Json;

namespace Sojourn.Cli.Tests;

public class SolveTests
{
    [Fact]
    public void The_router_holds_two_thirds_of_a_packet()
    {
        var printed = Shell.Run(
            "solve M/M/1 --arrival-rate 8/s --service 'exp(mean=400B)' --set speed=64kbit/s "
            + "--metric in_system --metric 'occupancy_tail(10)' --metric sojourn").Succeeded();
        Assert.Contains(
            "in_system 0.666667 M/M/1 occupancy_tail(10) 0.000104858 M/M/1 sojourn 83.3333 ms M/M/1", printed.Prose);
    }

    [Fact]
    public void The_gateway_loses_one_packet_in_ninety_million() =>
        Assert.Contains(
            "p_block 1.11759e-8",
            Shell.Run("solve M/M/1/13 --arrival-rate 125/s --service 'exp(mean=2ms)'").Succeeded().Prose);

    [Fact]
    public void Json_is_in_seconds_and_has_nothing_simulated()
    {
        var json = Shell.Run(
            "solve M/M/1 --arrival-rate 30/h --service-rate 1/min --metric sojourn --format json").Succeeded().Json;
        var row = json.GetProperty("metrics")[0];
        Assert.Equal(120, row.GetProperty("exact").GetDouble(), tolerance: 1e-9);
        Assert.All(
            [json.GetProperty("seed"), json.GetProperty("verdict"), row.GetProperty("estimate"), row.GetProperty("low")],
            field => Assert.Equal(JsonValueKind.Null, field.ValueKind));
    }

    [Theory]
    [InlineData("--at-time 30s", "at time 30 s", 0.316060279414279)]
    [InlineData("--until 30s", "averaged from 0 s to 30 s", 0.183939720585721)]
    public void A_horizon_gives_the_transient(string horizon, string title, double busy)
    {
        // From empty, one place with both rates 1 is busy at time t with probability (1 − exp(−2t)) / 2.
        var line = $"solve M/M/1/1 --arrival-rate 1/min --service-rate 1/min --metric in_system {horizon}";
        Assert.EndsWith(title, Shell.Run(line).Succeeded().Lines[0]);
        var row = Shell.Run($"{line} --format json").Json.GetProperty("metrics")[0];
        Assert.Equal(busy, row.GetProperty("exact").GetDouble(), tolerance: 1e-9);
    }

    [Fact]
    public void An_infinite_mean_is_shown_with_a_warning()
    {
        var printed = Shell.Run(
            "solve M/G/1 --arrival-rate 0.5 --service 'pareto(shape=1.5, mean=1)' --metric wait").Succeeded();
        Assert.Contains("wait inf", printed.Prose);
        Assert.StartsWith("warning: ", printed.Error);
    }

    [Fact]
    public void Without_a_formula_it_names_the_assumption_that_fails() =>
        Shell.Run("solve M/G/3 --arrival-rate 1 --service 'uniform(min=1, max=2)'").Refused(
            "exponential service", "Simulate");
}
