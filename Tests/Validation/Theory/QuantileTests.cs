using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

/// <summary>Quantiles and tails where the distribution jumps or is flat, so that a last digit decides the answer.</summary>
public class QuantileTests
{
    private const string OneToTen = "q: {servers: inf, service: 'empirical(values=[1,2,3,4,5,6,7,8,9,10])'}";

    [Fact]
    public void On_a_plateau_it_is_the_near_end()
    {
        var solution = Parse(OneToTen, "x: {arrival_rate: 1}").Solve();
        for (var tenths = 1; tenths < 10; tenths++)
        {
            Assert.Equal(tenths, solution[Metric.SojournQuantile(tenths / 10.0)]);
            Assert.Equal(tenths + 1, solution[Metric.SojournQuantile(tenths / 10.0 + 1e-12)]);
        }
    }

    [Fact]
    public void So_it_is_in_the_gap_between_two_classes_and_at_the_atom_of_no_wait()
    {
        for (var tenths = 1; tenths < 10; tenths++)
        {
            var (share, rest) = (tenths / 10.0, (10 - tenths) / 10.0);
            var apart = new Station("queue", Distribution.Uniform(5, 6))
            {
                Servers = Station.Unlimited,
                ServiceByClass = new Dictionary<string, Distribution> { ["quick"] = Distribution.Uniform(1, 2) },
            };
            Near.Equal(2, Solve(apart, Queues.Poisson(share, "quick"), Queues.Poisson(rest))[Metric.SojournQuantile(share)]);
            Assert.Equal(0, Solve(Server, Queues.Poisson(rest))[Metric.WaitQuantile(share)]);
        }
    }

    [Fact]
    public void Far_in_a_smooth_tail_the_allowance_for_rounding_costs_no_digits()
    {
        const double Q = 1 - 1e-15;
        Near.Equal(-2 * Math.Log(1 - Q), Solve(Server, Queues.Poisson(0.5))[Metric.SojournQuantile(Q)], 1e-12);
    }

    [Theory]
    [InlineData("inf", 0)]
    [InlineData("1", 0.35)]
    public void A_time_that_rounds_to_an_atom_is_at_it(string servers, double beyond) =>
        Near.Equal(
            beyond,
            Parse($"q: {{servers: {servers}, service: const(2.1), speed: 3}}", "x: {arrival_rate: 0.5}")
                .Solve()[Metric.SojournTail(0.7)]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_run_that_lands_on_either_end_of_a_plateau_is_no_false_alarm(long seed)
    {
        Metric[] tenths = [.. Enumerable.Range(1, 9).Select(count => Metric.SojournQuantile(count / 10.0))];
        var result = Parse(OneToTen, "x: {arrival_rate: 1}").Run(new() { Metrics = tenths, MaxJobs = 200_000, Seed = seed });
        Assert.Contains(result.Rows, row => row.Estimate > row.Exact + 0.5);
        Assert.NotEqual(Verdict.Disagrees, result.Verdict);
    }
}
