using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Case;

namespace Sojourn.Validation.Tests;

public class SlowStartTests
{
    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void The_warm_up_outlasts_a_long_think_time(int seed)
    {
        var result = Model.Parse("""
            stations:
              think: {servers: inf, service: exp(mean=120)}
              cpu: {service: exp(mean=0.01)}
            classes:
              users: {population: 200, routes: {think: cpu, cpu: {cpu: 29/30, think: 1/30}}}
            """).Run(new() { Precision = 0.03, Seed = seed });

        AssertRight(result, result[Metric.Sojourn, "think"], 120);
        AssertRight(result, result[Metric.Sojourn], 120.5914);
        AssertRight(result, result[Metric.SojournQuantile(0.99), "think"], 120 * Math.Log(100));
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_budget_too_short_for_the_service_times_is_flagged(int seed)
    {
        var result = Queue("servers: inf, service: 'lognormal(mean=1000, cv=2)'", "arrival_rate: 1")
            .Run(new() { Metrics = [Metric.InSystem], Jobs = 200_000, Precision = 0.05, Seed = seed });

        AssertFlagged(result, result[Metric.InSystem], Doubt.Unsettled, "too short for the service at \"q\"");
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void The_warm_up_outlasts_a_slow_phase_of_idle_sources(int seed)
    {
        // Half of all idle time is in the slow phase, which the sources enter once in 500 times.
        var idle = "interarrival: 'hyperexp(probs=[0.998, 0.002], rates=[1, 0.002])'";
        var result = Queue("servers: inf, service_rate: 10", $"sources: 20, {idle}")
            .Run(new() { Metrics = [Metric.Throughput], Precision = 0.03, Seed = seed });

        AssertRight(result, result[Metric.Throughput], 20 / 2.098);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_rare_regular_class_is_waited_for(int seed)
    {
        var result = Model.Parse("""
            stations:
              q: {service: {calls: exp(mean=1), nightly: const(200)}}
            classes:
              calls: {arrival_rate: 0.5}
              nightly: {interarrival: const(20000)}
            """).Run(new() { Metrics = [Metric.Wait], MaxJobs = 400_000, Precision = 0.05, Seed = seed });

        Assert.False(result.Converged);
        Assert.Contains(result[Metric.Wait, "q", "calls"].Doubt, (Doubt[])[Doubt.Unsettled, Doubt.HeavyTail]);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0.01, false)]
    public void Jobs_on_nearly_constant_cycles_are_given_time_to_spread_out(double service, bool isAffordable)
    {
        var result = Model.Parse($$"""
            stations:
              sleep: {servers: inf, service: const(30)}
              poll: {service: exp(mean={{service}})}
            classes:
              agents: {population: 3, routes: {sleep: poll, poll: sleep} }
            """).Run(new() { MaxJobs = 3_000_000, Precision = 0.05 });

        var wait = result[Metric.Wait, "poll"];
        if (isAffordable)
            AssertRight(result, wait, wait.Exact!.Value);
        else
            AssertFlagged(result, wait, Doubt.Unsettled, "which start in step");
    }

    [Fact]
    public void So_are_regular_streams()
    {
        var result = Model.Parse("""
            stations:
              q: {service: exp(mean=0.3)}
            classes:
              a: {interarrival: "normal(mean=1, sd=0.001)"}
              b: {interarrival: "normal(mean=1, sd=0.001)"}
            """).Simulate(new() { MaxJobs = 300_000 });

        AssertFlagged(result, result[Metric.Wait], Doubt.Unsettled, "which start in step");
    }

    [Fact]
    public void A_backlog_that_drains_slowly_and_smoothly_is_a_drift()
    {
        var result = Queue("initial: 20, service: 'normal(mean=0.9999, sd=0.001)'", "interarrival: const(1)")
            .Simulate(new() { MaxJobs = 100_000 });

        AssertFlagged(result, result[Metric.InSystem], Doubt.Unsettled, "drifts");
    }

    [Fact]
    public void A_cycle_with_little_chance_in_it_allows_for_where_it_was_cut()
    {
        var result = Model.Parse("""
            stations:
              a: {servers: inf, service: const(1200)}
              b: {servers: inf, service: const(1884)}
              c: {servers: inf, service: "empirical(values=[1, 3])"}
            classes:
              x: {population: 1, routes: {a: b, b: c, c: a}}
            """).Run();

        Assert.All("abc", station => AssertRight(result, result[Metric.Throughput, $"{station}"], 1 / 3086.0));
    }

    [Fact]
    public void A_path_with_nothing_random_gets_an_interval_for_where_it_was_cut()
    {
        var result = Model.Parse("""
            stations:
              q: {servers: inf, service: {a: const(5), b: const(1)}}
            classes:
              a: {interarrival: const(37)}
              b: {interarrival: const(3)}
            """).Simulate();

        Assert.InRange(5.0 / 37 + 1.0 / 3, result[Metric.InSystem].Low!.Value, result[Metric.InSystem].High!.Value);
        Assert.Equal(5, result[Metric.Sojourn, "q", "a"].High!.Value, 6);
    }
}
