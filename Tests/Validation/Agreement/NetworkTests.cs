using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class NetworkTests
{
    private static readonly Model Feedback = new ModelBuilder()
        .Station(new("first", Distribution.ExponentialWithRate(20)))
        .Station(new("second", Distribution.ExponentialWithRate(12.5)))
        .Class(new("jobs") { ArrivalRate = 10 }).Route("first", "second", 0.5).Route("second", "first", 0.4)
        .Build();

    [Fact]
    public void Feedback_multiplies_the_flows()
    {
        var result = Feedback.Run();

        Assert.Equal(12.5, result[Metric.Throughput, "first"].Exact!.Value, 12);
        Assert.Equal(6.25, result[Metric.Throughput, "second"].Exact!.Value, 12);
        Assert.All(
            result.Rows.Where(row => row.Metric == Metric.Throughput),
            row => Assert.Equal(Verdict.Agrees, row.Verdict));
    }

    [Fact]
    public void Joint_occupancy_is_the_product_of_the_marginals()
    {
        var runs = Enumerable.Range(0, 32).Select(replication => JointOccupancy(Feedback, replication)).ToList();
        var solution = Theory.Solve(Feedback);
        for (var cell = 0; cell < 16; cell++)
        {
            var product = solution[Metric.Occupancy(cell / 4), "first"] * solution[Metric.Occupancy(cell % 4), "second"];
            var (_, low, high, _) = IndependentMean.Of([.. runs.Select(run => run[cell])])
                .Interval(1 - Judge.FamilyError / 16);
            Assert.InRange(product, low, high);
            Assert.InRange(high - low, 0, 0.15 * product);
        }
    }

    [Fact]
    public void Without_product_form_the_operational_laws_are_checked()
    {
        var result = WithConstantService(Feedback).Run();

        Assert.Null(result.Verdict);
        Assert.Equal(
            ["Little's law", "flow balance", "utilization law"],
            result.Checks.Select(check => check.Law).Distinct());
        Assert.All(result.Checks, check => Assert.Equal(Verdict.Agrees, check.Verdict));
    }

    [Fact]
    public void The_laws_catch_a_wrong_route_and_a_wrong_service()
    {
        var claimed = WithConstantService(Catalogue.Feedback(0.6));
        var wrong = WithConstantService(Catalogue.Feedback(0.6, returning: 0.42));
        wrong = wrong.With(wrong.Stations[1] with { Speed = [1.02] });

        Assert.Equal(
            [("flow balance", "first"), ("utilization law", "second")],
            Judge.Run(wrong, new RunOptions(), claimed, Judge.FamilyError).Checks
                .Where(check => check.Verdict == Verdict.Disagrees).Select(check => (check.Law, check.Station)));
    }

    private static Model WithConstantService(Model model) =>
        model.With(model.Stations[0] with { Service = Distribution.Constant(model.Stations[0].Service!.Mean) });

    private static double[] JointOccupancy(Model model, int replication)
    {
        var plan = new RunPlan(model, new RunOptions());
        var network = new Network(plan, replication, plan.NewTotals());
        network.RunUntil(50);
        var times = new double[16];
        while (network.Simulation.Now < 2000)
        {
            var before = network.Simulation.Now;
            var (first, second) = (network.Centres[0].Meter.Present, network.Centres[1].Meter.Present);
            network.Simulation.AdvanceOne();
            if (first < 4 && second < 4)
                times[4 * first + second] += network.Simulation.Now - before;
        }

        return [.. times.Select(time => time / (network.Simulation.Now - 50))];
    }

    [Fact]
    public void A_branch_too_rare_to_be_taken_does_not_break_flow_balance()
    {
        var result = new ModelBuilder()
            .Station(new("desk", Distribution.Constant(1))).Station(new("appeal", Distribution.Constant(1)))
            .Class(new("jobs") { ArrivalRate = 0.5 }).Route("desk", "appeal", 1e-9)
            .Build().Run(new() { Jobs = 100_000 });

        var balance = result.Checks.Single(check => check is { Law: "flow balance", Station: "appeal" });
        Assert.Equal(Verdict.Inconclusive, balance.Verdict);
    }
}
