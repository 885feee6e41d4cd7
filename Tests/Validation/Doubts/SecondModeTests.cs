using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Case;

namespace Sojourn.Validation.Tests;

public class SecondModeTests
{
    private static readonly RunOptions Options = new() { Metrics = [Metric.InSystem], Precision = 0.02 };

    private static string Speeds(int fast, double slow) => $"speed: [{string.Concat(Enumerable.Repeat("1, ", fast))}{slow}]";

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_crowded_mode_that_no_replication_enters_is_flagged(int seed)
    {
        var result = Queue($"capacity: 60, {Speeds(20, 0.1)}, service: 'erlang(k=2, mean=1)'", "arrival_rate: 0.5")
            .Run(Options with { Seed = seed });

        AssertFlagged(result, result[Metric.InSystem], Doubt.SecondMode, "Started crowded, \"q\" stays at about 60 jobs");
    }

    [Theory]
    [InlineData("", "arrival_rate: 0.3")]
    [InlineData("capacity: 30, retry: exp(mean=1),", "arrival_rate: 0.3")]
    [InlineData("patience: exp(mean=1000),", "arrival_rate: 0.3")]
    [InlineData("", "sources: 100, arrival_rate: 0.003")]
    [InlineData("capacity: 31,", "arrival_rate: 0.3")]
    public void So_it_is_whatever_bounds_the_crowd(string station, string jobs)
    {
        var result = Queue($"{station} {Speeds(20, 0.1)}, service_rate: 1", jobs).Simulate(Options);

        AssertFlagged(result, result[Metric.InSystem], Doubt.SecondMode, "Started crowded");
    }

    [Fact]
    public void A_closed_network_that_starts_crowded_is_tried_from_empty()
    {
        var result = Model.Parse($$"""
            stations:
              cpu: {service_rate: 1, {{Speeds(30, 0.02)}} }
              think: {servers: inf, service: exp(mean=200)}
            classes:
              users: {population: 60, routes: {cpu: think, think: cpu} }
            """).Run(Options);

        AssertFlagged(result, result[Metric.InSystem, "cpu"], Doubt.SecondMode, "Started empty");
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void Two_modes_that_the_run_moves_between_get_their_weights(int seed)
    {
        var result = Queue($"capacity: 12, {Speeds(6, 0.25)}, service_rate: 1", "arrival_rate: 0.5")
            .Run(Options with { Seed = seed });

        AssertRight(result, result[Metric.InSystem], result[Metric.InSystem].Exact!.Value);
    }

    [Theory]
    [InlineData("capacity: 1, retry: exp(mean=1)", 0.9)]
    [InlineData("capacity: 3, retry: exp(mean=500)", 0.3)]
    [InlineData("capacity: 60, retry: const(2000)", 0.5)]
    [InlineData("speed: [10, 5, 1]", 0.9)]
    [InlineData("join: [0.5, 1]", 0.5)]
    public void A_crowd_that_clears_is_no_mode(string station, double rate) => Assert.True(
        Queue($"service_rate: 1, {station}", $"arrival_rate: {rate}").Simulate(Options with { Precision = 0.1 }).Converged);
}
