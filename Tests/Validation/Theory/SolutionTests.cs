using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

public class SolutionTests
{
    [Fact]
    public void The_router_the_gateway_and_the_switch()
    {
        var router = Parse("line: {service: exp(mean=400B), speed: 64kbit/s}", "packets: {arrival_rate: 8/s}").Solve();
        Near.Equal(2.0 / 3, router[Metric.InSystem]);
        Near.Equal(Math.Pow(0.4, 10), router[Metric.OccupancyTail(10)]);

        double Loss(double rate, int places) => Model.Kendall($"M/M/1/{places}", rate, 500).Solve()[Metric.PBlock];
        Near.Equal(1.1176e-8, Loss(125, 13), 1e-4);
        Assert.Equal(10, Enumerable.Range(1, 20).First(places => Loss(125, places) < 1e-6));
        Assert.Equal(13, Enumerable.Range(1, 20).First(places => Loss(175, places) < 1e-6));

        Assert.Equal(54, Enumerable.Range(41, 20)
            .First(c => Model.Kendall($"M/M/{c}", 10, 0.25).Solve()[Metric.WaitTail(0.25)] < 0.01));
    }

    [Fact]
    public void Erlang_C_neither_overflows_nor_misstaffs()
    {
        Assert.Equal(0.901283, Model.Kendall("M/M/144", 143, 1).Solve()[Metric.PWait], 6);
        Assert.Equal(0.412200, Model.Kendall("M/M/1000", 980, 1).Solve()[Metric.PWait], 6);
        Assert.Equal(0.795595, 1 - Model.Kendall("M/M/13", 10.0 / 180, 1.0 / 180).Solve()[Metric.WaitTail(20)], 6);
        Assert.Equal(0.888350, 1 - Model.Kendall("M/M/14", 10.0 / 180, 1.0 / 180).Solve()[Metric.WaitTail(20)], 6);
    }

    [Fact]
    public void A_load_near_one_keeps_its_digits_whether_a_rate_or_a_mean_was_given()
    {
        const double Rate = 2.999999997;
        Near.Equal(1 / (3 - Rate), Model.Kendall("M/M/1", Rate, 3).Solve()[Metric.Sojourn], 1e-13);
        var byMeans = Solve(Server with { Service = Distribution.Exponential(Rate) }, Gaps(Distribution.Exponential(3)));
        Near.Equal(Rate / (3 - Rate), byMeans[Metric.InSystem], 1e-13);
    }

    [Theory]
    [InlineData("M/M/1000000", 999_999.999)]
    [InlineData("M/M/1000000/1010000", 1e6)]
    [InlineData("M/M/2/10000", 3)]
    [InlineData("M/M/1/2000000000", 1.5)]
    [InlineData("M/M/inf", 1e9)]
    [InlineData("M/M/500000/inf/1000000", 1)]
    [InlineData("M/M/1000000/LIFO", 999_000)]
    [InlineData("M/D/10000", 9_999.99999)]
    [InlineData("M/D/1000000", 5)]
    [InlineData("D/M/1000000", 999_000)]
    [InlineData("D/M/50", 0.001)]
    [InlineData("E3/E5/1", 0.999999999)]
    [InlineData("E2/E3/1", 1e-9)]
    public void Extreme_queues_give_every_usual_row_in_range(string kendall, double rate)
    {
        var solution = Model.Kendall(kendall, rate, 1).Solve();
        Assert.All(solution.ToResult().Rows, row => Assert.InRange(row.Exact ?? -1, 0, row.Metric.IsShare ? 1 : 1e19));
        Near.Equal(solution[Metric.InSystem], solution[Metric.Throughput] * solution[Metric.Sojourn]);
        Near.Equal(solution[Metric.Sojourn], solution[Metric.Wait] + 1);
    }

    [Theory]
    [InlineData("M/M/1", "M/M/1")]
    [InlineData("M/M/3/7", "M/M/c/K")]
    [InlineData("M/D/3/3", "Erlang B")]
    [InlineData("M/E2/1", "Pollaczek–Khinchine")]
    [InlineData("M/D/1/inf/PS", "M/G/1/PS")]
    [InlineData("M/D/2", "M/D/c")]
    [InlineData("D/E2/1", "G/PH/1")]
    public void Each_value_names_its_formula(string kendall, string formula) =>
        Assert.Equal(formula, Model.Kendall(kendall, 0.5, 1).Solve().Find(Metric.InSystem).Formula);

    [Theory]
    [InlineData("M/E2/3", "needs one server, but station \"queue\" has 3 servers")]
    [InlineData("D/M/1/5", "needs Poisson arrivals, but station \"queue\" has gaps of const(2)")]
    [InlineData("M/D/2/inf/LIFO-PR", "one server under lifo-pr")]
    public void With_no_formula_the_failing_assumption_is_named(string kendall, string reason)
    {
        var solution = Model.Kendall(kendall, 0.5, 1).Solve();
        Assert.Null(solution.Find(Metric.Sojourn));
        Assert.Contains(solution.Reasons, text => text.Contains(reason, StringComparison.Ordinal));
        Assert.Contains(
            reason, Assert.Throws<ModelException>(() => solution[Metric.Wait]).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_always_holds_is_given_without_a_formula_for_the_queue() =>
        Assert.Equal(new ExactValue(0.5, "Utilization law"), Model.Kendall("D/E2/4", 2, 1).Solve().Find(Metric.Utilization));

    [Fact]
    public void A_formula_past_its_limit_gives_a_reason_and_no_value()
    {
        var solution = Model.Kendall("M/D/1/100000", 1, 1).Solve();
        Assert.Null(solution.Find(Metric.InSystem));
        Assert.Contains("limit of 20,000 places", Assert.Single(solution.Reasons), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1.5, "variance")]
    [InlineData(2.5, "third moment")]
    public void Heavy_tails_give_infinite_values_and_a_warning(double shape, string lacks)
    {
        var solution = Solve(Server with { Service = Distribution.Pareto(shape, 1) }, Poisson(0.2));
        Assert.Equal(shape < 2, double.IsPositiveInfinity(solution[Metric.Wait]));
        Assert.Equal(double.PositiveInfinity, solution[Metric.WaitVariance]);
        Assert.Contains($"no finite {lacks}", Assert.Single(solution.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_law_that_knows_only_its_mean_gets_only_what_needs_no_more()
    {
        var station = Server with { Service = new MeanOnly() };
        Assert.Null(Solve(station, Poisson(0.5)).Find(Metric.Wait));
        Assert.NotEmpty(Solve(station, Poisson(0.5)).Reasons);
        Near.Equal(2, Solve(station with { Discipline = Discipline.ProcessorSharing }, Poisson(0.5))[Metric.Sojourn]);
    }

    [Fact]
    public void Threads_may_share_a_solution()
    {
        var (shared, alone) = (Model.Kendall("E2/E3/1", 0.8, 1).Solve(), Model.Kendall("E2/E3/1", 0.8, 1).Solve());
        var metrics = Enumerable.Range(0, 200).Select(n => n % 2 == 0 ? Metric.Occupancy(n) : Metric.WaitTail(n)).ToList();
        Assert.Equal(
            metrics.Select(metric => alone[metric]), metrics.AsParallel().AsOrdered().Select(metric => shared[metric]));
    }

    private sealed class MeanOnly : Distribution
    {
        public override double Mean => 1;

        public override double Sample(RandomStream stream) => 1;
    }
}
