using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class VerdictTests
{
    private static readonly Model Queue = Model.Kendall("M/M/1", 0.8, 1);

    [Fact]
    public void A_wide_interval_never_passes_as_agreement()
    {
        var result = Queue.Run(new() { Jobs = 50_000 });

        Assert.Equal((Verdict.Inconclusive, Verdict.Inconclusive), (result.Verdict, result[Metric.Sojourn].Verdict));
        Assert.Equal(5, result[Metric.Sojourn].Exact!.Value, 12);
    }

    [Fact]
    public void A_result_carries_the_solution_that_gave_its_exact_values()
    {
        var solution = Queue.Solve();

        Assert.Same(solution, solution.ToResult().Solution);
        Assert.Equal(0.2 * 0.8, Queue.Run(new() { Jobs = 1000 }).Solution[Metric.Occupancy(1)], 12);
        Assert.Equal(1, Queue.Run(new() { AtTime = 0, Replications = 2 }).Solution[Metric.Occupancy(0)], 12);
        Assert.Null(Queue.Simulate(new() { Jobs = 1000 }).Solution);
    }

    [Fact]
    public void No_events_are_inconclusive_for_a_tiny_value_and_refute_a_large_one()
    {
        var (roomy, options) = (Model.Kendall("M/M/1/13", 0.25, 1), new RunOptions { Jobs = 200_000 });

        Assert.Equal(Verdict.Inconclusive, roomy.Run(options)[Metric.PBlock].Verdict);
        var misjudged = Judge.Run(roomy, options, Model.Kendall("M/M/1/3", 0.25, 1), Judge.FamilyError);
        Assert.Equal(Verdict.Disagrees, misjudged[Metric.PBlock].Verdict);
    }

    [Fact]
    public void A_wait_too_rare_to_be_seen_is_no_disagreement()
    {
        var result = Model.Kendall("M/D/12", 2, 1).Run();

        Assert.Equal(Verdict.Agrees, result.Verdict);
        Assert.Equal(Verdict.Inconclusive, result[Metric.Wait].Verdict);
    }

    [Fact]
    public void An_infinite_mean_is_inconclusive_and_says_why()
    {
        var result = Model.Kendall("M/G/1", Distribution.Exponential(2), Distribution.Pareto(shape: 1.5, min: 0.3))
            .Run(new() { Jobs = 300_000 });

        Assert.Equal((double.PositiveInfinity, Verdict.Inconclusive), (result[Metric.Wait].Exact, result.Verdict));
        Assert.Contains(result.Warnings, warning => warning.Contains("too heavy"));
    }

    [Fact]
    public void Without_a_formula_there_is_no_verdict()
    {
        var unsolved = Model.Kendall("G/G/2", Distribution.Uniform(0, 2), Distribution.Uniform(1, 2));
        Assert.Null(unsolved.Run(new() { Precision = 0.05 }).Verdict);
    }

    [Fact]
    public void An_overloaded_model_has_a_horizon_but_no_steady_state()
    {
        var overloaded = Model.Kendall("M/M/1", 1.2, 1);

        Assert.Throws<UnstableModelException>(() => overloaded.Run());
        Agreement.Holds(overloaded.Run(new() { AtTime = 10, Precision = 0.02 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(300)]
    [InlineData(5000)]
    public void Tiny_budgets_raise_no_false_alarms(long jobs)
    {
        var alarms = Enumerable.Range(1, 300)
            .Count(seed => Queue.Run(new() { Jobs = jobs, Seed = seed, Threads = 1 }).Verdict == Verdict.Disagrees);

        // At the design rate of 0.1%, three or more in 300 has a chance of 0.4%.
        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void A_class_that_sends_a_job_or_two_refutes_nothing()
    {
        var model = new Model(
            [new Station("desk", Distribution.Exponential(1))],
            [new JobClass("usual") { ArrivalRate = 0.5 }, new JobClass("rare") { ArrivalRate = 5e-6 }]);

        var rows = Enumerable.Range(1, 20).SelectMany(seed => model.Run(new() { Jobs = 100_000, Seed = seed }).Rows);

        Assert.DoesNotContain(rows, row => row is { Class: "rare", Verdict: Verdict.Disagrees });
    }
}
