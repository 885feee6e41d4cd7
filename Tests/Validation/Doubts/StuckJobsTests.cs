using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Case;

namespace Sojourn.Validation.Tests;

public class StuckJobsTests
{
    private static readonly Model Overloaded =
        Queue("discipline: lifo, servers: 2, capacity: 40, service: 'erlang(k=2, mean=2)'", "arrival_rate: 2");

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void The_means_count_the_jobs_that_are_buried(int seed)
    {
        var result = Overloaded.Run(new() { Precision = 0.05, Seed = seed, AlsoReport = [Metric.SojournVariance] });

        AssertRight(result, result[Metric.Sojourn], 39.1645898);
        AssertRight(result, result[Metric.Wait], 37.1645898);
        Assert.Equal(Doubt.StuckJobs, result[Metric.SojournVariance].Doubt);
        Assert.Contains(result.Warnings, warning => warning.Contains("for longer than the run"));
    }

    [Fact]
    public void The_work_of_a_buffer_that_keeps_the_largest_jobs_is_in_doubt()
    {
        var result = Queue("discipline: sjf, capacity: 20, service_rate: 1", "arrival_rate: 1.5")
            .Simulate(new() { Metrics = [Metric.Work], Jobs = 200_000 });

        AssertFlagged(result, result[Metric.Work], Doubt.StuckJobs, "Do not trust work");
    }

    [Fact]
    public void A_horizon_warns_of_a_few_jobs_that_have_most_of_the_time() => Assert.Contains(
        Overloaded.Simulate(new() { Until = 10_000, Replications = 10 }).Warnings,
        warning => warning.Contains("still present at the horizon"));

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(Case))]
    public void A_starved_class_is_named_and_breaks_no_law(int seed)
    {
        var result = Model.Parse("""
            stations:
              think: {servers: inf, service_rate: 1}
              cpu: {discipline: priority, service_rate: 1}
            classes:
              high: {population: 15, routes: {think: cpu, cpu: think}}
              low: {population: 2, priority: 1, routes: {think: cpu, cpu: think}}
            """).Run(new() { MaxJobs = 1_000_000, Seed = seed });

        AssertFlagged(result, result[Metric.Sojourn], Doubt.StuckJobs, "Class \"low\" is starved at \"cpu\"");
        AssertRight(result, result[Metric.Throughput, "cpu", "high"], 1);
    }

    [Fact]
    public void A_class_that_slowly_takes_over_a_full_buffer_is_a_drift()
    {
        // In the end the buffer holds only jobs of the low class, and the high class is served at once.
        var result = Model.Parse("""
            stations:
              q: {discipline: priority, capacity: 100, service_rate: 1}
            classes:
              high: {arrival_rate: 3}
              low: {arrival_rate: 0.003, priority: 1}
            """).Simulate(new() { Jobs = 1_000_000 });

        Assert.Equal(Doubt.Unsettled, result[Metric.Sojourn, "q", "high"].Doubt);
    }

    [Fact]
    public void A_class_that_would_be_starved_is_a_doubt_before_it_has_come()
    {
        var result = Model.Parse("""
            stations:
              q: {discipline: priority, capacity: 40, service_rate: 1}
            classes:
              high: {arrival_rate: 2}
              low: {arrival_rate: 1e-9, priority: 1}
            """).Simulate(new() { Jobs = 300_000 });

        AssertFlagged(result, result[Metric.InSystem, "q", "high"], Doubt.StuckJobs, "class \"low\"");
    }

    [Fact]
    public void Only_the_ages_of_jobs_that_are_there_excuse_a_law()
    {
        var totals = ((NetworkEstimators)Overloaded.Simulate(new() { Jobs = 500_000 }).Estimators!).TotalsOf(0);
        var ended = totals.Each(own => own.Sojourn.Total);
        var law = new OperationalLaw("Little's law", "q", totals.PresentTimes, ended, totals, Doubt.None);

        Assert.Equal(Verdict.Disagrees, law.Check(0.999).Verdict);
        Assert.Equal(Verdict.Inconclusive, (law with { Slack = totals.PresentTimes.Sum() }).Check(0.999).Verdict);
    }

    [Fact]
    public void A_closed_class_that_leaves_its_start_for_good_still_has_cycles()
    {
        var result = Model.Parse("""
            stations:
              start: {service_rate: 1}
              a: {service: const(1), servers: inf}
              b: {service: exp(mean=2), servers: inf}
            classes:
              x: {population: 2, routes: {start: a, a: b, b: a}}
            """).Run(new() { MaxJobs = 500_000 });

        Assert.Equal(3, result[Metric.Sojourn].Estimate!.Value, 0.05);
        Assert.NotEqual(Verdict.Disagrees, result.Verdict);
    }
}
