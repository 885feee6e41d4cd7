using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

public class TransientTheoryTests
{
    private const string State = "in_system in_queue utilization occupancy_tail(2)";

    private static readonly JobClass Daily = new("jobs") { ArrivalSchedule = new Schedule(10, [(0, 4), (3, 0), (6, 1)]) };
    private static readonly Station Delay = Server with { Servers = Station.Unlimited };

    [Fact]
    public void Bessel_functions_and_uniformization_agree() => ForRandom(25, random =>
    {
        var (station, jobs) = (Server with { Initial = random.Next(15) }, Poisson(random.Between(0.1, 2)));
        var time = Math.Exp(random.Between(-2, 5));
        var bessel = new Model([station], [jobs]).SolveAt(time);
        var uniformized = new Model([station with { Capacity = 100_000 }], [jobs]).SolveAt(time);

        Assert.Equal(
            ("M/M/1 transient", "Uniformization"),
            (bessel.ToResult().Rows[0].Formula, uniformized.ToResult().Rows[0].Formula));
        AssertSame(bessel, uniformized, State);
        for (var n = 0; n < 30; n++)
            Assert.Equal(bessel[Metric.Occupancy(n)], uniformized[Metric.Occupancy(n)], 1e-11);
    });

    [Theory]
    [InlineData("M/M/1", 3e3)]
    [InlineData("M/M/1", 1e15)]
    [InlineData("M/M/3", 1e12)]
    [InlineData("M/M/2/7", 1e3)]
    [InlineData("M/M/2/inf/6", 1e3)]
    public void A_long_time_brings_the_steady_state(string kendall, double time)
    {
        var model = Model.Kendall(kendall, 0.7, 1);
        AssertSame(model.Solve(), model.With(model.Stations[0] with { Initial = 5 }).SolveAt(time), State);
    }

    [Fact]
    public void At_time_zero_the_initial_jobs_are_there()
    {
        foreach (var station in new[] { Server, Delay })
            Assert.Equal(1, new Model([station with { Initial = 4 }], [Poisson(3)]).SolveAt(0)[Metric.Occupancy(4)], 1e-15);
    }

    [Fact]
    public void An_average_over_a_horizon_is_the_integral_of_the_states()
    {
        var model = new Model([Server with { Initial = 3 }], [Poisson(1.4)]);
        var integral = GaussLegendre.Points([2, 4, 7]).Sum(point => point.Weight * model.SolveAt(point.X)[Metric.InSystem]);
        Near.Equal(integral / 5, model.SolveOver(2, 7)[Metric.InSystem]);
    }

    [Fact]
    public void A_scheduled_delay_with_exponential_service_is_also_a_birth_death_chain()
    {
        var station = new Station("queue", Distribution.Exponential(4)) { Initial = 6 };
        var delay = new Model([station with { Servers = Station.Unlimited }], [Daily]);
        var chain = new Model([station with { Servers = 200 }], [Daily]);
        Assert.Equal("M(t)/G/∞", delay.SolveAt(14).Find(Metric.InSystem).Formula);
        AssertSame(chain.SolveAt(14), delay.SolveAt(14), "in_system occupancy(2) occupancy_tail(9)");
        AssertSame(chain.SolveOver(1, 27), delay.SolveOver(1, 27), "in_system throughput");
        var (byChain, byDelay) = (chain.Solve(), delay.Solve());
        AssertSame(byChain, byDelay, "in_system sojourn throughput");
        foreach (var (metric, period) in Period.Of(delay)
            .SelectMany(period => new[] { (Metric.InSystem, period), (Metric.Throughput, period) }))
            Near.Equal(byChain.Find(metric, period: period).Value, byDelay.Find(metric, period: period).Value);
    }

    [Fact]
    public void With_constant_service_those_present_are_those_that_came_during_one()
    {
        var model = new Model([Delay with { Service = Distribution.Constant(2) }], [Daily]);
        Near.Equal(4 + 1, model.SolveAt(11)[Metric.InSystem]);
        Assert.Equal(0, model.SolveAt(15.5)[Metric.InSystem]);
        Near.Equal(8.0 / 3, model.Solve().Find(Metric.InSystem, period: new Period(3, 6)).Value);
    }

    [Theory]
    [InlineData(1.6)]
    [InlineData(3)]
    public void With_a_heavy_tail_the_periods_average_to_Littles_law(double shape)
    {
        var model = new Model([Delay with { Service = Distribution.Pareto(shape, 0.5) }], [Daily]);
        var solution = model.Solve();
        var total =
            Period.Of(model).Sum(period => (period.To - period.From) * solution.Find(Metric.InSystem, period: period).Value);
        Near.Equal(1.6 * 0.5 * shape / (shape - 1), total / 10);
    }

    [Fact]
    public void What_has_no_formula_in_time_says_why()
    {
        var solution = Model.Kendall("M/D/1", 2, 1).SolveAt(5);
        Assert.Null(solution.Find(Metric.InSystem));
        Assert.Contains("exponential service", Assert.Single(solution.Reasons), StringComparison.Ordinal);
        Assert.Throws<ModelException>(() => Model.Kendall("M/M/1", 2, 1).SolveAt(double.NaN));
        Assert.Throws<ModelException>(() => Model.Kendall("M/M/1", 2, 1).SolveOver(3, 3));
    }
}
