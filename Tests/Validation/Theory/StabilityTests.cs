using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

public class StabilityTests
{
    private const string Work = "service: exp(mean=1)";
    private const string Pair = $"a: {{{Work}}}, b: {{{Work}, speed: 2}}";
    private const string Shortest = "{policy: shortest-queue, among: [a, b]}";

    /// <summary>Stations, the rest of the one class, and the arrival rate at which the load is 1.</summary>
    public static TheoryData<string, string, double> Thresholds => new()
    {
        { $"a: {{{Work}, servers: 5}}", "", 5 },
        { "a: {service: exp(rate=0.1), servers: 3}", "", 0.3 },
        { "a: {service: 'lognormal(mean=2, cv=3)', servers: 4}", "", 2 },
        { $"a: {{{Work}}}", "batch: 4", 0.25 },
        { $"a: {{{Work}, bulk: {{size: 3, mode: full}}}}", "", 3 },
        { $"a: {{{Work}, speed: [9, 0.1, 2]}}", "", 2 },
        { $"a: {{{Work}, join: [1, 0.1, 0.5]}}", "", 2 },
        { $"a: {{{Work}, servers: 2, capacity: 3, retry: exp(mean=1)}}", "", 2 },
        { $"a: {{{Work}}}", "routes: {a: {a: 0.75}}", 0.25 },
        { Pair, $"enters: {Shortest}", 3 },
        { Pair, "enters: {policy: round-robin, among: [a, b]}", 2 },
        { $"{Pair}, c: {{{Work}}}", $"enters: {Shortest}, routes: {{a: {{c: 0.5}}, b: {{c: 0.5}}}}", 2 },
        { $"a: {{{Work}, speed: 9}}, b: {{{Work}, capacity: 2, when_full: block}}", "routes: {a: {b: 1}}", 1 },
        { $"a: {{{Work}, capacity: 1}}, b: {{{Work}, speed: 0.5}}", "routes: {a: {b: 1}}", 1 },

        // One server for half of the cycle, and the end of its last job.
        { $"a: {{{Work}, servers: {{every: 10, from: {{0: 1, 5: 0}}}}}}", "", 0.6 },
    };

    [Theory]
    [MemberData(nameof(Thresholds))]
    public void A_model_is_refused_from_a_load_of_one(string stations, string jobs, double rate)
    {
        Model At(double value) => Parse(stations, FormattableString.Invariant($"jobs: {{arrival_rate: {value}, {jobs}}}"));
        Assert.Contains(
            "no steady state", Assert.Throws<UnstableModelException>(At(rate).Solve).Message, StringComparison.Ordinal);
        Assert.NotEmpty(At(rate * 0.99).Solve().ToResult(Metric.InSystem).Rows);
    }

    [Theory]
    [InlineData($"a: {{{Work}, capacity: 5}}", "arrival_rate: 9")]
    [InlineData($"a: {{{Work}, patience: const(3)}}", "arrival_rate: 9")]
    [InlineData($"a: {{{Work}, join: [1, 0, 1]}}", "arrival_rate: 9")]
    [InlineData($"a: {{{Work}, servers: inf}}", "arrival_rate: 9")]
    [InlineData($"a: {{{Work}}}", "arrival_rate: 9, sources: 50")]
    [InlineData($"a: {{{Work}}}", "arrival_rate: {every: 10, from: {0: 5, 1: 0.1}}")]
    [InlineData($"a: {{service: const(1), servers: 2, capacity: 3}}, b: {{{Work}, speed: 2.1}}",
        "arrival_rate: 9, routes: {a: {b: 1}}")]
    public void Heavy_traffic_that_is_bounded_passes(string stations, string jobs) =>
        Assert.NotEmpty(Parse(stations, $"jobs: {{{jobs}}}").Solve().ToResult(Metric.InSystem).Rows);

    [Fact]
    public void Each_overloaded_station_is_named_with_its_load_and_a_remedy()
    {
        var model = Parse(
            $"{Pair}, c: {{{Work}, servers: 2, speed: 0.5}}", "jobs: {arrival_rate: 1.08, routes: {a: {b: 1}, b: {c: 1}}}");
        Assert.Collection(
            Assert.Throws<UnstableModelException>(model.Solve).Message.Split('\n'),
            line =>
                Assert.StartsWith("Station \"a\" has load 1.08, so it has no steady state. Give it 2 servers", line,
                    StringComparison.Ordinal),
            line =>
                Assert.StartsWith("Station \"c\" has load 1.08, so it has no steady state. Give it 3 servers", line,
                    StringComparison.Ordinal));
    }

    [Theory]
    [InlineData($"a: {{{Work}}}", "arrival_rate: {every: 10, from: {0: 5, 2: 0}}")]
    [InlineData("a: {service: 'pareto(shape=0.9, min=1)', servers: inf}", "arrival_rate: 1")]
    public void A_schedule_or_an_infinite_mean_can_overload(string stations, string jobs) =>
        Assert.Throws<UnstableModelException>(Parse(stations, $"jobs: {{{jobs}}}").Solve);

    [Fact]
    public void A_replay_is_never_unstable_and_has_no_formula()
    {
        var solution = Solve(Server, new JobClass("jobs") { Replay = new ArrivalLog([0, 0, 0, 0.1]) });
        Assert.All(solution.ToResult().Rows, row => Assert.Null(row.Exact));
        Assert.Contains("one sample path", Assert.Single(solution.Reasons), StringComparison.Ordinal);
    }
}
