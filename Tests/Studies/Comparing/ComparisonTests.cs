using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

public class ComparisonTests(Xunit.Abstractions.ITestOutputHelper log)
{
    private static readonly RunOptions Short = new() { Jobs = 200_000 };
    private static readonly Model Baseline = Model.Kendall("M/M/1", 0.8, 1);
    private static readonly Model Faster = Model.Kendall("M/M/1", 0.8, 1.05);

    [Fact]
    public void Pairing_at_least_halves_the_interval_of_independent_runs()
    {
        var options = new RunOptions { Jobs = 1_000_000 };
        var paired = Baseline.Compare(Faster, options)[Metric.Sojourn];
        var (a, b) = (Baseline.Run(options)[Metric.Sojourn], Faster.Run(options with { Seed = 2 })[Metric.Sojourn]);
        var ratio = (paired.High - paired.Low) / double.Hypot((a.High - a.Low).Value, (b.High - b.Low).Value);
        log.WriteLine($"The paired interval is {ratio:F3} as wide.");
        Assert.InRange(ratio.Value, 0.01, 0.5);
        Assert.Equal(Finding.Better, paired.Finding);
        Assert.Equal(-1, paired.Exact.Value, tolerance: 1e-9);
    }

    [Fact]
    public void Paired_intervals_cover_the_exact_difference()
    {
        var (a, b) = (Model.Kendall("M/M/1", 0.5, 1), Model.Kendall("M/D/1", 0.5, 1));
        var covered = Enumerable.Range(1, 200)
            .Select(
                seed =>
                    Comparing.Compare(
                        a, b, new() { Seed = seed, Jobs = 30_000, Threads = 1, Metrics = [Metric.Wait] })[Metric.Wait])
            .Count(difference => difference.Low <= -0.5 && -0.5 <= difference.High);
        log.WriteLine($"{covered} of 200 cover.");

        // Three standard deviations around 95% of 200.
        Assert.InRange(covered, 181, 199);
    }

    [Fact]
    public void A_model_does_the_same_as_itself() =>
        Assert.All(
            Baseline.Compare(Baseline, Short).Differences, each =>
                Assert.Equal((0, Finding.Same), (each.Estimate, each.Finding)));

    [Fact]
    public void Equal_means_cannot_be_told_apart_but_their_tails_can()
    {
        var comparison = Comparing.Compare(
            Baseline, Model.Kendall("M/M/1/inf/LIFO", 0.8, 1), new() { Jobs = 1_000_000, Confidence = 0.999 });
        Assert.Equal(Finding.Unclear, comparison[Metric.Sojourn].Finding);
        Assert.Equal(Finding.Better, comparison[Metric.SojournQuantile(0.5)].Finding);
        Assert.Equal(Finding.Worse, comparison[Metric.SojournQuantile(0.99)].Finding);
    }

    [Fact]
    public void Losses_count_against_a_design_that_buys_speed_with_them()
    {
        var comparison = Baseline.Compare(Model.Kendall("M/M/1/3", 0.8, 1), Short);
        Assert.Equal(
            [(Metric.Sojourn, Finding.Better), (Metric.PBlock, Finding.Worse)],
            comparison.Headlines(comparison.Designs[1]).Select(each => (each.Row.Metric, each.Finding)));
        Assert.Equal(
            (Finding.Worse, Finding.Lower), (comparison[Metric.Throughput].Finding, comparison[Metric.InSystem].Finding));
    }

    [Fact]
    public void The_budget_grows_until_each_run_is_precise_or_says_why_not()
    {
        var comparison = Baseline.Compare(Faster, new() { Precision = 0.012 });
        Assert.All(
            comparison.Runs, run =>
                Assert.Equal((true, comparison.Runs[0].Jobs, Verdict.Agrees), (run.Converged, run.Jobs, run.Verdict)));
        Assert.Contains("cap of 50,000 jobs", Baseline.Compare(Faster, new() { MaxJobs = 50_000 }).Warnings[0]);
    }

    [Fact]
    public void Designs_share_a_warm_up_so_a_change_downstream_moves_nothing_upstream()
    {
        var tandem = Model.Parse("""
            stations: {first: {service_rate: 1}, second: {service_rate: 0.54}}
            classes: {jobs: {arrival_rate: 0.5, routes: {first: second}}}
            """);

        var comparison = tandem.Compare(tandem.With(tandem.Stations[1] with { Servers = 3 }), new() { Precision = 0.05 });

        Assert.Equal(comparison.Runs[0].WarmUpTime, comparison.Runs[1].WarmUpTime);
        Assert.Equal(0, comparison[Metric.Wait, "first"].Estimate);
        Assert.Equal(Finding.Better, comparison[Metric.Wait, "second"].Finding);
    }

    [Fact]
    public void A_design_that_cannot_warm_up_casts_no_doubt_on_the_others()
    {
        var crowded = Baseline.With(Baseline.Stations[0] with { Initial = 20_000 });
        Design[] designs = [new("baseline", Baseline), new("faster", Faster), new("crowded", crowded)];

        var comparison = designs.Compare(new() { Jobs = 500_000 });

        Assert.Equal([false, false, true], comparison.Runs.Select(run => run[Metric.Sojourn].InDoubt));
        Assert.Equal(Finding.Better, comparison[Metric.Sojourn].Finding);
        Assert.StartsWith("crowded: ", Assert.Single(comparison.Warnings));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1000.0)]
    public void A_fault_during_the_run_names_its_design(double? until)
    {
        var loop = Model.Parse("""
            stations:
              a: {service_rate: 1, capacity: 1, when_full: block}
              b: {service_rate: 1, capacity: 1, when_full: block}
            classes: {jobs: {arrival_rate: 1, routes: {a: b, b: {a: 0.5}}}}
            """);

        var fault = Assert.Throws<ModelException>(() => Baseline.Compare(loop, new() { Until = until }));

        Assert.StartsWith("alternative: Deadlock", fault.Message);
    }

    [Fact]
    public void Runs_to_a_horizon_stay_paired_at_different_loads()
    {
        var comparison = Baseline.Compare(Model.Kendall("M/M/1", 2, 1), Short with { Until = 50 });
        Assert.Equal(comparison.Runs[0].Replications, comparison.Runs[1].Replications);
        Assert.Equal(Finding.Worse, comparison[Metric.InSystem].Finding);
    }

    [Fact]
    public void A_single_queue_is_set_against_a_network_end_to_end()
    {
        var split = Model.Parse("""
            stations: {a: {service: exp(mean=2)}, b: {service: exp(mean=2)}}
            classes: {jobs: {arrival_rate: 0.8, enters: {a: 0.5, b: 0.5}}}
            """);
        var comparison = Baseline.Compare(split, Short with { Confidence = 0.999 });

        // Two queues of half the speed double the sojourn of 5.
        Assert.True(comparison[Metric.Sojourn] is { Finding: Finding.Worse, Low: < 5, High: > 5 });
        Assert.Contains(comparison.Warnings, warning => warning.Contains("common names"));
    }

    [Fact]
    public void Replays_differ_by_what_would_have_happened()
    {
        // Work of 3 at time 0 and 1 at time 1 ends at 3 and 4 in order, and at 4 and 3 when shared.
        var fcfs = new Model([new("cpu")], [new("log") { Replay = new([0, 1], [3, 1]) }]);
        var comparison = Comparing.Compare(
            [new("fcfs", fcfs), new("ps", fcfs.With(fcfs.Stations[0] with { Discipline = Discipline.ProcessorSharing })),
             new("two", fcfs.With(fcfs.Stations[0] with { Servers = 2 }))]);
        Assert.Equal(Finding.Same, comparison[Metric.Sojourn].Finding);
        Assert.True(comparison[Metric.Sojourn, design: 2] is { Estimate: -1, Low: null, Finding: Finding.Better });
        Assert.Contains("one sample path", Assert.Single(comparison.Warnings));
    }

    [Fact]
    public void A_replay_stands_as_a_constant_against_a_model()
    {
        var replay = new Model([new("queue")], [new("jobs") { Replay = new([0, 1], [3, 1]) }]);
        var comparison = replay.Compare(Baseline, Short);
        var (own, difference) = (comparison.Runs[1][Metric.Sojourn], comparison[Metric.Sojourn]);
        Assert.Equal(own.Low.Value - 3, difference.Low.Value, tolerance: 1e-6);
    }

    [Fact]
    public void Output_does_not_depend_on_threads() => Assert.Equal(
        Baseline.Compare(Faster, Short with { Threads = 1 }).ToJson(),
        Baseline.Compare(Faster, Short with { Threads = 2 }).ToJson());

    [Fact]
    public void What_cannot_be_compared_is_refused()
    {
        Assert.Contains("two designs", Refusal([new("a", Baseline)]));
        Assert.Contains("given twice", Refusal([new("a", Baseline), new("a", Faster)]));
        Assert.Contains(
            "has units", Refusal([new("a", Baseline), new("b", new(Faster.Stations, Faster.Classes) { InSeconds = true })]));
        Assert.StartsWith("b: Station", Refusal([new("a", Baseline), new("b", Model.Kendall("M/M/1", 2, 1))]));

        static string Refusal(Design[] designs) => Assert.Throws<ModelException>(() => designs.Compare()).Message;
    }
}
