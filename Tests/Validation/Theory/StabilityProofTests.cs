using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

/// <summary>A model is refused only if it is surely unstable, and has exact flows only if it is surely stable.</summary>
public class StabilityProofTests
{
    private const string Think = "think: {servers: inf, service_rate: 1}";
    private const string Users = "users: {population: 3, enters: think, routes: {think: a, a: think}}";
    private const string Crossing =
        "x: {arrival_rate: 1, routes: {a: b}}, y: {arrival_rate: 1, priority: 1, enters: b, routes: {b: a}}";
    private const string Loop = "x: {arrival_rate: 0.5, routes: {a: b, b: {a: 0.5}}}";
    private const string Shortest = "enters: {policy: shortest-queue, among: [a, b]}";

    [Theory]
    [InlineData(
        "a: {service_rate: 1, capacity: 2, retry: exp(mean=1), speed: [2, 0.1]}", "x: {arrival_rate: 1}", "load 10,")]
    [InlineData(
        "a: {service_rate: 1, capacity: 2, retry: exp(mean=1), join: [0.1, 1]}", "x: {arrival_rate: 2}", "load 2,")]
    [InlineData("a: {service_rate: 1, discipline: lifo-pr, patience: exp(mean=1)}", "x: {arrival_rate: 2}", "load 2,")]
    [InlineData("a: {service: const(1)}", "x: {interarrival: const(0.999)}", "load 1.001,")]
    [InlineData("a: {service: const(1)}", "x: {arrival_rate: 1}", "load 1,")]
    [InlineData("a: {service: const(1)}", "x: {interarrival: const(2), routes: {a: {a: 0.5}}}", "load 1,")]
    [InlineData(
        $"a: {{discipline: priority-pr, service_rate: 1}}, {Think}", $"{Users}, x: {{arrival_rate: 0.5, priority: 1}}",
        "from class \"x\", but only 0.0625 of its time is left by class \"users\"")]
    public void What_is_surely_unstable_is_refused(string stations, string classes, string says) =>
        Assert.Contains(says, Assert.Throws<UnstableModelException>(Parse(stations, classes).Solve).Message);

    [Theory]
    [InlineData(
        "capacity: 2, discipline: lifo-pr, retry: exp(mean=1), patience: exp(mean=1), service_rate: 1", "arrival_rate: 1.5")]
    [InlineData("service: const(1)", "interarrival: const(1)")]
    [InlineData(
        "servers: {every: 100, from: {0: 1, 10: 0}}, discipline: lifo-pr, patience: const(1), service_rate: 1",
        "arrival_rate: 0.5")]
    public void What_is_stable_at_a_load_of_one_or_more_is_run(string station, string jobs)
    {
        var model = Parse($"a: {{{station}}}", $"x: {{{jobs}}}");
        Assert.InRange(model.Run(new() { MaxJobs = 100_000 })[Metric.InSystem].Estimate.Value, 0.5, 10);
    }

    [Fact]
    public void Jobs_that_give_up_in_orbit_keep_it_short()
    {
        var model = Parse(
            "q: {capacity: 2, discipline: lifo-pr, retry: exp(mean=1), patience: exp(mean=1), service_rate: 1}",
            "x: {arrival_rate: 1.5}");
        var row = model.Run(new() { Metrics = [Metric.InSystem], Confidence = 0.999, MaxJobs = 300_000 })[Metric.InSystem];
        Assert.InRange(2.03, row.Low.Value, row.High.Value);
    }

    [Theory]
    [InlineData(
        "a: {service: {x: const(0.1), y: const(0.6)}, discipline: fcfs}, b: {service: {x: const(0.6), y: const(0.1)}}",
        Crossing)]
    [InlineData("a: {service_rate: 1.1}, b: {service_rate: 1.1, capacity: 1, when_full: block}", Loop)]
    [InlineData("a: {service: const(1), capacity: 1, retry: const(1.5)}", "x: {interarrival: const(1.2)}")]
    [InlineData(
        "a: {service_rate: 1, capacity: 3, retry: exp(mean=1), bulk: {size: 3, mode: partial}}", "x: {arrival_rate: 2}")]
    [InlineData($"a: {{discipline: priority, service_rate: 1}}, {Think}", $"{Users}, x: {{arrival_rate: 0.5, priority: 1}}")]
    [InlineData(
        "a: {service: const(1), servers: {every: 10, from: {0: 1, 5: 0}}}, b: {servers: inf, service_rate: 1}",
        "x: {arrival_rate: 0.55, routes: {a: b}}")]
    public void What_may_be_unstable_has_no_exact_flow(string stations, string classes)
    {
        var model = Parse(stations, classes);
        var solution = model.Solve();
        var rows = solution.ToResult(Metric.Throughput, Metric.Utilization, Metric.InSystem).Rows;
        Assert.All(rows, row => Assert.Null(row.Exact));
        Assert.All(model.Stations.Skip(1), station => Assert.Null(solution.Flow(station.Name)));
    }

    [Fact]
    public void Rybko_and_Stolyars_network_has_no_exact_flow_and_falls_behind_at_a_load_of_seven_tenths()
    {
        var longest = Discipline.ByRank("longest", job => -job.Work, preemptive: true);
        var crossing = Parse(
            "a: {discipline: fcfs, service: {x: const(0.1), y: const(0.6)}}, b: {service: {x: const(0.6), y: const(0.1)}}",
            Crossing);
        var model = new Model(crossing.Stations.Select(station => station with { Discipline = longest }), crossing.Classes);
        Assert.Null(model.Solve().Find(Metric.Throughput));
        Assert.InRange(model.Simulate(new() { Until = 5000, Replications = 4 })[Metric.Throughput].Estimate.Value, 1, 1.9);
    }

    [Theory]
    [InlineData("a: {service: const(0.9)}, b: {service: const(0.8), discipline: ps}", Loop, 0.5)]
    [InlineData("a: {service: const(0.4), discipline: srpt}, b: {service: const(0.5), discipline: sjf}", Loop, 0.5)]
    [InlineData(
        "a: {discipline: priority, service: {x: const(0.1), y: const(0.6)}}, "
            + "b: {discipline: priority-pr, service: {x: const(0.6), y: const(0.1)}}",
        Crossing, 1)]
    [InlineData("a: {service: const(0.4), discipline: fcfs}, b: {service: const(0.45)}", Crossing, 1)]
    [InlineData("a: {service_rate: 1, capacity: 2, retry: exp(mean=1), speed: [0.1, 2]}", "x: {arrival_rate: 1.5}", 1.5)]
    [InlineData("a: {service_rate: 1}, b: {service_rate: 2}", $"x: {{arrival_rate: 2.7, {Shortest}}}", 2.7)]
    [InlineData($"a: {{service: const(1)}}, {Think}", $"{Users}, x: {{arrival_rate: 0.5}}", 0.5)]
    [InlineData(
        $"a: {{discipline: priority-pr, service_rate: 1}}, {Think}", $"{Users}, x: {{arrival_rate: 0.06, priority: 1}}",
        0.06)]
    public void What_is_surely_stable_passes_all_that_it_is_offered(string stations, string classes, double flow) =>
        Near.Equal(flow, Parse(stations, classes).Solve()[Metric.Throughput, jobClass: "x"]);

    [Fact]
    public void Strong_components_are_the_sets_of_nodes_that_reach_each_other() => ForRandom(200, random =>
    {
        var next = Enumerable.Range(0, 8).Select(_ => random.GetItems([0, 1, 2, 3, 4, 5, 6, 7], random.Next(3))).ToList();
        var components = StrongComponents.Of(8, node => next[node]).ToList();
        Assert.All(Enumerable.Range(0, 8), node => Assert.Equal(
            Reached(node).Where(other => Reached(other).Contains(node)).Order(),
            Assert.Single(components, component => component.Contains(node)).Order()));

        IEnumerable<int> Reached(int node) => VisitGraph.Reachable([node], from => next[from]).Keys;
    });
}
