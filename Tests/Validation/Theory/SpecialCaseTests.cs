using System.Numerics;
using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

/// <summary>Where two formulas hold at once, or one tends to another, they must meet.</summary>
public class SpecialCaseTests
{
    private const string Times = "in_system in_queue sojourn wait p_wait wait_variance sojourn_variance";
    private const string Laws =
        "wait_tail(0.8) sojourn_tail(2.5) sojourn_quantile(0.9) occupancy(0) occupancy(3) occupancy_tail(5)";

    /// <summary>An exponential law with a second phase that is never reached, so it takes the general formulas.</summary>
    private static Distribution Disguised(double mean) => Distribution.Phase([1, 0], [[-1 / mean, 0], [0, -0.01 / mean]]);

    [Fact]
    public void A_large_capacity_is_no_capacity() => ForRandom(20, random =>
    {
        var station = Server with { Servers = random.Next(1, 9) };
        var jobs = Poisson(random.Between(0.2, 0.97) * station.Servers);
        AssertSame(Solve(station, jobs), Solve(station with { Capacity = 3000 }, jobs), $"{Times} {Laws} work work_tail(2)");
    });

    [Fact]
    public void Renewal_arrivals_with_exponential_gaps_are_Poisson() => ForRandom(8, random =>
    {
        var station = Server with { Servers = random.Next(1, 30) };
        var rate = random.Between(0.2, 0.97) * station.Servers;
        var general = Solve(station, Gaps(Disguised(1 / rate)));
        Assert.StartsWith("G/M/", general.Find(Metric.Wait).Formula, StringComparison.Ordinal);
        AssertSame(Solve(station, Poisson(rate)), general, $"{Times} {Laws} arrival_occupancy(1) work");
    });

    [Fact]
    public void Phase_type_queues_meet_Pollaczek_Khinchine() => ForRandom(8, random =>
    {
        var service = random.Next(2) == 0
            ? Distribution.Erlang(random.Next(2, 9), 1)
            : Distribution.HyperExponential(1, random.Between(1.1, 3));
        var rate = random.Between(0.1, 0.99);
        var general = Solve(Server with { Service = service }, Gaps(Disguised(1 / rate)));
        Assert.Equal("PH/PH/1", general.Find(Metric.Wait).Formula);
        AssertSame(
            Solve(Server with { Service = service }, Poisson(rate)), general, $"{Times} {Laws} arrival_occupancy(2) work");
    });

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.7)]
    [InlineData(1 - 1e-9)]
    public void Phase_type_queues_meet_G_M_1(double load)
    {
        Distribution[] gaps =
            [Distribution.Constant(1 / load), Distribution.Gamma(1 / load, 4), Distribution.Uniform(0, 2 / load)];
        foreach (var gap in gaps)
        {
            AssertSame(
                Solve(Server, Gaps(gap)), Solve(Server with { Service = Disguised(1) }, Gaps(gap)), $"{Times} {Laws}");
        }
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.6)]
    [InlineData(1 - 1e-9)]
    public void M_D_c_with_one_server_is_Pollaczek_Khinchine(double load)
    {
        var model = Model.Kendall("M/D/1", load, 1);
        var ladder = ConstantService.Rule.Make(OutsideArrivals.QueueAt(model, 0));
        foreach (var metric in $"{Times} occupancy(0) occupancy(4) occupancy_tail(9)".Split(' ').Select(Metric.Parse))
            Near.Equal(model.Solve()[metric], ladder.Find(metric, null).Value, what: $"{metric}");
    }

    [Theory]
    [InlineData(1_000_000, 999_000)]
    [InlineData(3_000, 2_999.999997)]
    public void M_D_c_meets_the_sum_over_Crommelins_roots(int c, double a)
    {
        // Each root is exp(u), where u = iθ + ρ(exp(u) − 1). Newton's method starts from the root before.
        var (u, sum) = (Complex.Zero, 0.0);
        for (var k = c / 2; k >= 1; k--)
        {
            var turn = new Complex(0, 2 * Math.PI * k / c);
            u = k == c / 2 ? turn - 1 : u;
            for (var step = 0; step < (k == c / 2 || k < 100 ? 10 : 3); step++)
                u -= (u - turn - a / c * (Complex.Exp(u) - 1)) / (1 - a / c * Complex.Exp(u));
            sum += (2 * k == c ? 1 : 2) * ((1 / (1 - Complex.Exp(u))).Real - 0.5);
        }

        Near.Equal(sum + a / (2 * (c - a)) - a / 2, Model.Kendall($"M/D/{c}", a, 1).Solve()[Metric.InQueue]);
    }

    [Theory]
    [InlineData(995_000)]
    [InlineData(999_999.999)]
    public void Takacs_sum_is_Erlang_C_at_a_million_servers(double rate)
    {
        var model = new Model([Server with { Servers = 1_000_000 }], [Gaps(Distribution.Erlang(1, 1 / rate))]);
        var takacs = RenewalArrivals.Rule.Make(OutsideArrivals.QueueAt(model, 0));
        Near.Equal(model.Solve()[Metric.Wait], takacs.Find(Metric.Wait, null).Value);
    }

    [Fact]
    public void General_patience_meets_Erlang_A() => ForRandom(8, random =>
    {
        var (station, patience) = (Server with { Servers = random.Next(1, 60) }, random.Between(0.3, 10));
        var jobs = Poisson(random.Between(0.7, 1.5) * station.Servers);
        AssertSame(
            Solve(station with { Patience = Distribution.Exponential(patience) }, jobs),
            Solve(station with { Patience = Disguised(patience) }, jobs),
            "in_system wait p_wait p_abandon throughput utilization wait_tail(0.2) wait_quantile(0.99)");
    });

    [Fact]
    public void Batches_at_one_exponential_server_meet_the_general_formula() => ForRandom(10, random =>
    {
        var batch = random.Next(2) == 0
            ? BatchSize.Geometric(random.Between(1.1, 6))
            : BatchSize.Discrete([2, 7], [0.7, 0.3]);
        var jobs = Poisson((1 - Math.Pow(10, -random.Between(0.1, 9))) / batch.Mean) with { Batch = batch };
        AssertSame(Solve(Server, jobs), Solve(Server with { Service = Disguised(1) }, jobs), $"{Times} work");
    });

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.75)]
    [InlineData(1 - 1e-9)]
    public void The_spectral_laws_have_the_known_variances(double rho)
    {
        var slack = 1 - rho;
        double Variance(Discipline order) => Solve(Server with { Discipline = order }, Poisson(rho))[Metric.SojournVariance];
        Near.Equal((2 + rho) / ((2 - rho) * slack * slack), Variance(Discipline.ProcessorSharing));
        Near.Equal((1 + rho) / Math.Pow(slack, 3), Variance(Discipline.LifoPreemptive));
        Near.Equal(1 + rho * (2 - rho * slack) / Math.Pow(slack, 3), Variance(Discipline.Lifo));
        Near.Equal(1 + rho * (4 / (2 - rho) - rho) / (slack * slack), Variance(Discipline.RandomOrder));
    }

    [Fact]
    public void Shortest_first_is_priority_by_size()
    {
        var bySize = new Dictionary<string,
            Distribution>
        { ["short"] = Distribution.Constant(1), ["long"] = Distribution.Constant(3) };
        AssertSame(
            Solve(Server with { ServiceByClass = bySize, Discipline = Discipline.Priority }, Poisson(0.3, "short"),
                Poisson(0.15, "long") with { Priority = 1 }),
            Solve(Server with { Service = Distribution.Empirical([1, 1, 3]), Discipline = Discipline.ShortestJobFirst },
                Poisson(0.45)),
            Times);
    }

    [Fact]
    public void Quick_retrials_are_service_in_random_order()
    {
        var station = Server with { Service = Distribution.Erlang(2, 1) };
        AssertSame(
            Solve(station with { Discipline = Discipline.RandomOrder }, Poisson(0.7)),
            Solve(station with { Capacity = 1, Retry = Distribution.Exponential(1e-12) }, Poisson(0.7)),
            Times);
    }

    [Theory]
    [InlineData("service: exp(mean=1), servers: 2, capacity: 9", "arrival_rate: 2.5")]
    [InlineData("service: exp(mean=1), servers: 3, join: [1, 1, 1, 0.9, 0.8, 0.7]", "arrival_rate: 3")]
    [InlineData("service: exp(mean=1), servers: 3", "arrival_rate: 0.6, batch: 3")]
    [InlineData("service: exp(mean=1), servers: 2, patience: 'uniform(min=0, max=2)'", "arrival_rate: 2")]
    [InlineData("service: exp(mean=1), bulk: {size: 4, mode: partial}", "arrival_rate: 2")]
    [InlineData("service: exp(mean=1), discipline: random, servers: 2", "arrival_rate: 0.8")]
    [InlineData("service: const(1), servers: 4", "arrival_rate: 3")]
    [InlineData("service: 'erlang(k=3, mean=1)'", "interarrival: 'lognormal(mean=2, cv=0.7)'")]
    public void Laws_sum_to_one_and_have_their_own_moments(string station, string jobs)
    {
        var solution = Parse($"queue: {{{station}}}", $"jobs: {{{jobs}}}").Solve();
        var times = GaussLegendre.Points([.. Enumerable.Range(0, 20).Select(t => t / 2.0),
            .. Enumerable.Range(1, 14).Select(t => t * 10.0)]).ToList();
        double Integral(Func<double, double> f) => times.Sum(point => point.Weight * f(point.X));

        Near.Equal(solution[Metric.Wait], Integral(t => solution[Metric.WaitTail(t)]));
        Near.Equal(solution[Metric.Sojourn], Integral(t => solution[Metric.SojournTail(t)]));
        Near.Equal(solution[Metric.SojournVariance]
            + Math.Pow(solution[Metric.Sojourn], 2), Integral(t => 2 * t * solution[Metric.SojournTail(t)]));
        Near.Equal(0.05, solution[Metric.SojournTail(solution[Metric.SojournQuantile(0.95)])]);
        if (station.Contains("patience", StringComparison.Ordinal))
            return;
        Near.Equal(1, Enumerable.Range(0, 250).Sum(n => solution[Metric.Occupancy(n)]));
        Near.Equal(solution[Metric.InSystem], Enumerable.Range(1, 250).Sum(n => solution[Metric.OccupancyTail(n)]));
    }
}
