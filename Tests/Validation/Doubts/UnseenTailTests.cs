using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Case;

namespace Sojourn.Validation.Tests;

public class UnseenTailTests
{
    private const string RarePhase = "service: 'hyperexp(probs=[0.999999, 0.000001], rates=[1, 0.0005])'";
    private const string BoundedPareto = "service: 'pareto(shape=2.5, min=0.6, max=1e5)'";

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_rare_phase_is_flagged_without_a_long_run(int seed)
    {
        var result = Queue($"servers: 2, {RarePhase}", "arrival_rate: 1.2")
            .Run(new() { Metrics = [Metric.Sojourn], Precision = 0.02, Seed = seed });

        AssertFlagged(result, result[Metric.Sojourn], Doubt.HeavyTail, "the service at \"q\", hyperexp");
        Assert.InRange(result.Events, 1, 200_000_000);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_bounded_tail_is_flagged_also_behind_a_large_capacity(int seed)
    {
        foreach (var capacity in (string[])["inf", "100000"])
        {
            var result = Queue($"capacity: {capacity}, {BoundedPareto}", "arrival_rate: 0.5")
                .Simulate(new() { Metrics = [Metric.Wait], MaxJobs = 1_000_000, Precision = 0.05, Seed = seed });

            AssertFlagged(result, result[Metric.Wait], Doubt.HeavyTail, "pareto(shape=2.5");
        }
    }

    [Theory]
    [InlineData($"capacity: 5, {BoundedPareto}", "arrival_rate: 0.5")]
    [InlineData($"servers: 20, {BoundedPareto}", "arrival_rate: 10")]
    [InlineData($"discipline: ps, {BoundedPareto}", "arrival_rate: 0.5")]
    [InlineData("service_rate: 1, patience: 'pareto(shape=1.5, mean=1e6)'", "arrival_rate: 0.5")]
    public void A_tail_that_holds_up_few_is_no_doubt(string station, string jobs) =>
        Assert.True(Queue(station, jobs).Simulate(new() { MaxJobs = 1_000_000, Precision = 0.05 }).Converged);

    [Theory]
    [InlineData("sojourn_quantile(0.99)", $"{RarePhase}", "arrival_rate: 0.6")]
    [InlineData("p_block", "capacity: 12, service: 'hyperexp(probs=[0.9999998, 2e-7], rates=[1, 0.001])'",
        "arrival_rate: 0.5")]
    [InlineData("wait", "service_rate: 1", "arrival_rate: 0.5, batch: 'discrete(values=[1, 2000], probs=[0.999999, 1e-6])'")]
    [InlineData("throughput", "service_rate: 1", "interarrival: 'hyperexp(probs=[0.9999999, 1e-7], rates=[0.5, 1e-6])'")]
    [InlineData("wait", "service_rate: 1, capacity: 1, retry: 'hyperexp(probs=[0.9999999, 1e-7], rates=[1, 1e-6])'",
        "arrival_rate: 0.5")]
    public void Any_input_can_hide_a_tail_from_any_metric(string name, string station, string jobs)
    {
        var metric = Metric.Parse(name);
        var result = Queue(station, jobs).Simulate(new() { Metrics = [metric], MaxJobs = 2_000_000, Precision = 0.05 });

        AssertFlagged(result, result[metric], Doubt.HeavyTail, "rare, long values");
    }

    [Fact]
    public void A_tail_is_flagged_up_to_a_horizon_and_at_an_instant()
    {
        var model = Queue(RarePhase, "arrival_rate: 0.6");
        var until = model.Simulate(new() { Until = 10_000, Replications = 64 });
        var instant = model.Simulate(new() { AtTime = 1000, Replications = 1000 });

        AssertFlagged(until, until[Metric.InSystem], Doubt.HeavyTail, "hyperexp");
        AssertFlagged(instant, instant[Metric.InSystem], Doubt.HeavyTail, "hyperexp");
    }

    [Theory]
    [InlineData("in_system", "service_rate: 1", "batch: 'discrete(values=[1, 1000000], probs=[0.9999999, 1e-7])',")]
    [InlineData("work", "service: 'hyperexp(probs=[0.9999999, 1e-7], rates=[1, 1e-8])'", "")]
    [InlineData("work", "service: 'pareto(shape=0.9, min=1e-4)'", "")]
    public void A_horizon_does_not_cut_a_batch_or_the_work_left(string name, string station, string batch)
    {
        var (metric, model) = (Metric.Parse(name), Queue(station, $"{batch} arrival_rate: 0.5"));
        var result = model.Simulate(new() { Metrics = [metric], Until = 10, Replications = 10_000 });

        AssertFlagged(result, result[metric], Doubt.HeavyTail, "rare, long values");
    }

    [Fact]
    public void A_rare_loss_is_flagged_if_a_rarer_service_would_cause_it()
    {
        var service = "service: 'hyperexp(probs=[0.999999999, 1e-9], rates=[1, 1e-5])'";
        var result = Queue($"capacity: 8, {service}", "arrival_rate: 0.2")
            .Simulate(new() { RareEvents = true, Jobs = 300_000 });

        AssertFlagged(result, result[Metric.PBlock], Doubt.HeavyTail, "hyperexp");
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void An_infinite_variance_is_felt_downstream_and_in_orbit(int seed)
    {
        var options = new RunOptions { MaxJobs = 300_000, Seed = seed };
        var line = Model.Parse("""
            stations:
              before: {service: exp(mean=0.5)}
              a: {service: "pareto(shape=1.5, mean=0.2)"}
              b: {service: exp(mean=0.5)}
            classes:
              j: {arrival_rate: 1, routes: {before: a, a: b}}
            """).Run(options);
        var orbit = Queue("service_rate: 1, capacity: 1, retry: 'pareto(shape=1.5, mean=1)'", "arrival_rate: 0.5")
            .Run(options);

        AssertFlagged(line, line[Metric.Sojourn, "b"], Doubt.InfiniteVariance, "the service at \"a\", pareto");
        AssertRight(line, line[Metric.Sojourn, "before"], 1);
        AssertFlagged(orbit, orbit[Metric.Sojourn], Doubt.InfiniteVariance, "the retry time at \"q\"");
    }

    [Theory]
    [InlineData("a: {service: {x: exp(mean=1), y: exp(mean=2000)}}", "x: {arrival_rate: 0.5}, y: {arrival_rate: 1e-7}")]
    [InlineData("a: {service_rate: 1}, b: {servers: inf, service_rate: 1e-7}",
        "x: {arrival_rate: 0.5, routes: {a: {b: 1e-7}}}")]
    [InlineData("a: {service_rate: 1}, b: {service_rate: 1}",
        "x: {population: 3, routes: {a: {a: 0.99999999, b: 1e-8}, b: {b: 0.99999999, a: 1e-8}}}")]
    public void A_class_or_a_branch_that_has_not_come_yet_is_a_tail(string stations, string classes)
    {
        var result = Model.Parse($"stations: {{{stations}}}\nclasses: {{{classes}}}").Run(new() { MaxJobs = 500_000 });

        Assert.Equal(Doubt.HeavyTail, result[Metric.Sojourn].Doubt);
        Assert.NotEqual(Verdict.Disagrees, result.Verdict);
    }

    [Theory]
    [InlineData("a: {service_rate: 1}, b: {service_rate: 1}",
        "x: {population: 3, routes: {a: {a: 0.999997, b: 3e-6}, b: {b: 0.999997, a: 3e-6}}}")]
    [InlineData("a: {service_rate: 1}, b: {service_rate: 1}",
        "x: {population: 3, routes: {a: {a: 0.99999999, b: 1e-8}, b: b}}")]
    [InlineData("a: {service_rate: 1}", "x: {arrival_rate: 0.5}, y: {arrival_rate: 2e-6, routes: {a: {a: 0.99999}}}")]
    [InlineData("a: {service_rate: 1, capacity: 18, retry: exp(mean=1e6)}", "x: {arrival_rate: 0.5}")]
    [InlineData("a: {service: const(1), servers: 7, capacity: 7, retry: exp(mean=1e5)}", "x: {arrival_rate: 0.5}")]
    [InlineData("a: {service_rate: 1}, b: {service: exp(mean=1e4), capacity: 2, when_full: block}",
        "x: {arrival_rate: 0.5, routes: {a: {b: 8e-6}}}")]
    public void So_is_a_long_loop_an_orbit_or_a_blockage_that_is_seldom_entered(string stations, string classes)
    {
        var model = Model.Parse($"stations: {{{stations}}}\nclasses: {{{classes}}}");

        foreach (var seed in (int[])[1, 2])
        {
            var result = model.Run(new() { Metrics = [Metric.InSystem], Precision = 0.05, MaxJobs = 500_000, Seed = seed });
            Assert.Contains(result[Metric.InSystem, "a"].Doubt, (Doubt[])[Doubt.HeavyTail, Doubt.Unsettled]);
        }
    }

    [Fact]
    public void An_orbit_that_is_far_out_of_reach_is_no_doubt() => Assert.True(
        Queue("service_rate: 1, capacity: 80, retry: exp(mean=1e6)", "arrival_rate: 0.5")
            .Simulate(new() { Precision = 0.05, MaxJobs = 500_000 }).Converged);

    [Fact]
    public void A_rare_branch_that_takes_no_time_is_no_doubt_for_the_rest()
    {
        var result = Model.Parse("""
            stations: {a: {service_rate: 1}, b: {service_rate: 1}, c: {service_rate: 1}}
            classes: {x: {arrival_rate: 0.5, routes: {a: {b: 1e-9, c: 0.5}, b: c}}}
            """).Run(new() { MaxJobs = 500_000 });

        AssertRight(result, result[Metric.Sojourn], 2 + 0.5 / 0.75);
    }
}
