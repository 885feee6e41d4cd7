using MathNet.Numerics.LinearAlgebra;
using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

public class NetworkTheoryTests
{
    private const string Tandem = "jobs: {arrival_rate: 1, routes: {a: {b: 1}}}";

    [Fact]
    public void The_feedback_network_has_its_flows_and_independent_stations()
    {
        var solution = Parse(
            "a: {service: exp(rate=25)}, b: {service: exp(rate=20)}",
                "jobs: {arrival_rate: 10, routes: {a: {b: 0.5}, b: {a: 0.4}}}").Solve();
        Near.Equal(12.5, solution.Flow("a").Value, 1e-15);
        Near.Equal(6.25, solution.Flow("b", "jobs").Value, 1e-15);
        Near.Equal(0.3125, solution.Load("b").Value);
        Assert.Equal("a", solution.Bottleneck);
        Assert.Equal("Jackson", solution.Find(Metric.Sojourn).Formula);
        Near.Equal(0.5 * 0.6875 * (0.5 + 0.3125), solution[Metric.Occupancy(1)]);
        Near.Equal(1 - 0.5 * 0.6875 * (1 + 0.5 + 0.3125), solution[Metric.OccupancyTail(2)]);
        Assert.Null(solution.Find(Metric.SojournVariance));
    }

    [Fact]
    public void Sparse_elimination_solves_the_traffic_equations()
    {
        const int Size = 400;
        var (random, builder, links) = (new Random(1), new ModelBuilder(), Matrix<double>.Build.DenseIdentity(Size));
        builder.Class(Poisson(1));
        for (var from = 0; from < Size; from++)
        {
            builder.Station(new($"s{from}", Distribution.Exponential(0.01)));
            foreach (var to in new[] { (from + 1) % Size, random.Next(Size), random.Next(Size) }.Distinct())
            {
                builder.Route($"s{from}", $"s{to}", 0.33);
                links[to, from] -= 0.33;
            }
        }

        var (solution, flows) =
            (builder.Build().Solve(), links.Solve(Vector<double>.Build.Dense(Size, at => at == 0 ? 1 : 0)));
        Assert.All(flows.Index(), flow => Near.Equal(flow.Item, solution.Flow($"s{flow.Index}").Value));
    }

    [Fact]
    public void Two_thousand_jobs_at_sixteen_servers_match_the_chain_that_they_form()
    {
        // With two stations the number at one is a birth–death chain, here in a decimal's 28 digits.
        var solution = Parse(
            "a: {service: exp(rate=1), servers: 16}, b: {service: exp(rate=1.001), servers: 16}",
            "jobs: {population: 2000, routes: {a: {b: 1}, b: {a: 1}}}").Solve();
        List<decimal> weights = [1];
        for (var n = 1; n <= 2000; n++)
            weights.Add(weights[^1] * 1.001m * Math.Min(16, 2001 - n) / Math.Min(16, n));
        double Mean(Func<int, int> value) =>
            (double)(weights.Select((weight, n) => weight * value(n)).Sum() / weights.Sum());

        Near.Equal(Mean(n => n), solution[Metric.InSystem, "a"], 1e-11);
        Near.Equal(Mean(n => Math.Min(n, 16)), solution[Metric.Throughput], 1e-11);
        Near.Equal(Mean(n => n == 0 ? 1 : 0), solution[Metric.Occupancy(0), "a"], 1e-11);
        Assert.Equal("a", solution.Bottleneck);
    }

    [Fact]
    public void Mean_value_analysis_and_convolution_agree() => ForRandom(10, random =>
    {
        var nodes = Enumerable.Range(0, 5)
            .Select(i => new ClosedNode(
                Server with { Servers = i == 0 ? Station.Unlimited : 1 },
                    [random.NextDouble(), random.NextDouble(), random.NextDouble()], 0, 99))
            .ToArray();
        int[] populations = [random.Next(1, 9), random.Next(1, 9), random.Next(1, 9)];
        var (means, convolution) = (new MeanValueAnalysis(nodes, populations), new Convolution(nodes, populations));
        for (var r = 0; r < 3; r++)
        {
            Near.Equal(means.Throughputs[r], convolution.Throughputs[r]);
            Assert.All(nodes.Index(), node => Near.Equal(means.Seen(node.Index, r), convolution.At(node.Item).Seen[r].Mean));
        }
    });

    [Fact]
    public void The_normalizing_constant_sums_the_states_of_a_cycle()
    {
        var solution = Parse("a: {service: exp(rate=1)}, b: {service: exp(rate=2)}",
            "jobs: {population: 2, routes: {a: {b: 1}, b: {a: 1}}}").Solve();
        Near.Equal(Math.Log(1 + 0.5 + 0.25), solution.LogNormalizingConstant.Value);
        Near.Equal(1 / 1.75, solution[Metric.Occupancy(2), "a"]);
        Near.Equal(2 * 1.75 / 1.5, solution[Metric.Sojourn]);
    }

    [Fact]
    public void Finite_sources_are_a_closed_class_with_a_delay()
    {
        var closed = Parse(
            "queue: {service: exp(rate=1), servers: 2}, idle: {service: 'uniform(min=0, max=8)', servers: inf}",
            "jobs: {population: 7, routes: {queue: {idle: 1}, idle: {queue: 1}}}").Solve();
        var sources = Solve(Server with { Servers = 2 }, Poisson(0.25) with { Sources = 7 });
        foreach (var metric in "wait p_wait throughput sojourn_quantile(0.9) arrival_occupancy(3) work".Split(' ')
            .Select(Metric.Parse))
            Near.Equal(sources[metric], closed[metric, "queue"], what: $"{metric}");
    }

    [Fact]
    public void A_tandem_has_the_sojourn_of_two_exponential_stages()
    {
        var solution = Parse("a: {service: exp(rate=2)}, b: {service: exp(rate=3)}", Tandem).Solve();
        Near.Equal(2 * Math.Exp(-3) - Math.Exp(-6), solution[Metric.SojournTail(3)]);
        Near.Equal(1.25, solution[Metric.SojournVariance]);
    }

    [Fact]
    public void Poisson_departures_give_the_next_station_its_own_formula()
    {
        var solution = Parse("a: {service: exp(rate=2)}, b: {service: const(0.9), capacity: 3}", Tandem).Solve();
        var alone = Model.Kendall("M/D/1/3", 1, 1 / 0.9).Solve();
        Near.Equal(alone[Metric.Wait], solution[Metric.Wait, "b"]);
        Near.Equal(alone[Metric.PBlock], solution[Metric.PBlock]);
        Near.Equal(alone[Metric.Throughput], solution[Metric.Throughput]);
    }

    [Theory]
    [InlineData("a: {service: const(0.5)}, b: {service: exp(rate=4)}", Tandem, "exponential service, but station \"a\"")]
    [InlineData("a: {service: exp(rate=2)}, b: {service: exp(rate=4)}",
        "jobs: {interarrival: const(1), routes: {a: {b: 1}}}", "Poisson")]
    [InlineData(
        "a: {service: exp(rate=2)}, b: {service: exp(rate=2)}, c: {service: exp(rate=5)}",
        "jobs: {arrival_rate: 2, enters: c, routes: {c: {policy: round-robin, among: [a, b]}}}",
        "routing by chance")]
    public void Without_product_form_the_assumption_is_named_and_the_flows_remain(
        string stations, string classes, string reason)
    {
        var solution = Parse(stations, classes).Solve();
        Assert.Null(solution.Find(Metric.InSystem, "b"));
        Assert.Contains(reason, solution.Reasons[0], StringComparison.Ordinal);
        Assert.Equal(new ExactValue(1, "Flow balance"), solution.Find(Metric.Throughput, "b"));
    }
}
