using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Studies.Tests;

/// <summary>Differences that the runs have had little chance to see, and those that there cannot be.</summary>
public class UnseenDifferenceTests
{
    private const string Support = """
        stations:
          tier1: {servers: 14, service: "lognormal(mean=4min, sd=3min)", patience: exp(mean=5min)}
          tier2: {servers: 5, service: "lognormal(mean=12min, sd=8min)"}
        classes:
          calls: {arrival_rate: 180/h, routes: {tier1: {tier2: 12%}}}
        """;

    private static readonly RunOptions Short = new() { Jobs = 100_000, Seed = 2 };

    [Theory]
    [InlineData("capacity: 16", "capacity: 40", "sojourn", null)]
    [InlineData("capacity: 16", "capacity: 40", "sojourn_quantile(0.99)", null)]
    [InlineData("capacity: 16", "capacity: 40", "sojourn_tail(8)", null)]
    [InlineData("capacity: 12", "capacity: 40", "in_system", 10.0)]
    [InlineData("capacity: 16", "capacity: 40, speed: 1.00001", "sojourn", null)]
    [InlineData("servers: 7", "servers: 9", "sojourn", null)]
    public void A_rare_difference_is_within_the_interval(string keys, string others, string name, double? until)
    {
        var metric = Metric.Parse(name);
        var difference = Queue(keys).Compare(Queue(others), Short with { Metrics = [metric], Until = until })[metric];

        Assert.Equal((Finding.Unclear, Doubt.FewEvents), (difference.Finding, difference.Doubt));
        Assert.InRange(difference.Exact.Value, difference.Low.Value, difference.High.Value);
    }

    [Fact]
    public void A_difference_that_is_seen_often_enough_is_found()
    {
        var difference = Queue("capacity: 7").Compare(Queue("capacity: 40"), Short)[Metric.Sojourn];

        Assert.Equal(Finding.Worse, difference.Finding);
    }

    [Fact]
    public void Nothing_bounds_a_change_at_a_station_that_no_job_reached()
    {
        var model = Model.Parse("""
            stations: {front: {service_rate: 1}, audit: {servers: inf, service: const(1)}}
            classes: {x: {arrival_rate: 0.5, routes: {front: {audit: 1e-8}}}}
            """);

        var slower = model.With(model.Stations[1] with { Service = Distribution.Constant(1e9) });
        var comparison = model.Compare(slower, Short);

        Assert.True(comparison[Metric.Sojourn] is { Finding: Finding.Unclear, Low: null, High: null });
        Assert.Equal(Finding.Same, comparison[Metric.Sojourn, "front"].Finding);
    }

    [Theory]
    [InlineData("lifo")]
    [InlineData("ps")]
    [InlineData("srpt")]
    public void The_order_at_one_server_leaves_the_work_the_same(string discipline)
    {
        var options = Short with { Metrics = [Metric.Work, Metric.Utilization] };

        var comparison = Queue("discipline: fcfs").Compare(Queue($"discipline: {discipline}"), options);

        Assert.Empty(comparison.Warnings);
        Assert.All(comparison.Differences, each =>
        {
            Assert.Equal(Finding.Same, each.Finding);
            Assert.Equal(each.Baseline.Estimate.Value, each.Row.Estimate.Value, 1e-9);
        });
    }

    [Theory]
    [InlineData("servers: 2", "servers: 2, discipline: srpt")]
    [InlineData("capacity: 3", "capacity: 3, discipline: srpt")]
    [InlineData("speed: 1", "speed: 2, discipline: srpt")]
    public void Another_order_may_change_the_work_otherwise(string keys, string others) => Assert.NotEqual(
        Finding.Same, Queue(keys).Compare(Queue(others), Short with { Metrics = [Metric.Work] })[Metric.Work].Finding);

    [Theory]
    [InlineData("capacity: 16", "capacity: 40", "happened too seldom")]
    [InlineData("capacity: 40", "capacity: 40, discipline: lifo", "There may be no difference")]
    public void Only_a_change_that_is_rare_is_called_so(string keys, string others, string warning) => Assert.Contains(
        warning, Assert.Single(Queue(keys).Compare(Queue(others), Short with { Metrics = [Metric.Work] }).Warnings));

    [Fact]
    public void A_wait_that_cannot_occur_is_the_same() => Assert.Equal(
        Finding.Same,
        Queue("discipline: ps").Compare(Queue("discipline: ps, speed: 2"), Short)[Metric.Wait].Finding);

    [Theory]
    [InlineData("180/h", null, null)]
    [InlineData("180/h", 3600.0, null)]
    [InlineData("180/h", 3600.0, 36000.0)]
    [InlineData("{every: 2h, from: {0h: 120/h, 1h: 200/h}}", null, null)]
    public void A_server_downstream_moves_nothing_upstream(string rate, double? warmUp, double? until)
    {
        var model = Model.Parse(Support.Replace("180/h", rate));
        var options = new RunOptions { Precision = 0.05, MaxJobs = 40_000, WarmUp = warmUp, Until = until };

        var comparison = model.Compare(model.With(model.Stations[1] with { Servers = 6 }), options);

        Assert.All(comparison.Differences.Where(each => each.Row.Station == "tier1"), each =>
        {
            Assert.Equal((0, 0, 0, Finding.Same), (each.Estimate, each.Low, each.High, each.Finding));
            Assert.Equal(each.Baseline.Estimate.Value, each.Row.Estimate.Value, 1e-9 * each.Row.Estimate.Value);
        });
        Assert.Equal(Finding.Same, comparison[Metric.PAbandon].Finding);
        Assert.NotEqual(Finding.Same, comparison[Metric.Wait, "tier2"].Finding);
    }

    [Theory]
    [InlineData("", "{arrival_rate: 0.5, routes: {a: b}}", "servers: 2", "servers: 3", false)]
    [InlineData("", "{arrival_rate: 0.5, routes: {a: b}}", "0.1", "0.3", false)]
    [InlineData("", "{population: 3, routes: {a: a}}", "0.1", "0.3", false)]
    [InlineData("", "{arrival_rate: 0.5, routes: {a: b}}", "0.5", "0.51", true)]
    [InlineData("", "{arrival_rate: 0.5, routes: {a: b, b: {a: 1e-9}}}", "servers: 2", "servers: 3", true)]
    [InlineData("", "{arrival_rate: 0.2, sources: 3, routes: {a: b}}", "servers: 2", "servers: 9", true)]
    [InlineData("", "{population: 3, routes: {a: b, b: a}}", "0.1", "0.11", true)]
    [InlineData("", "{arrival_rate: 0.5, enters: {policy: shortest-queue, among: [a, b]}}", "0.1", "0.3", true)]
    [InlineData(", capacity: 50, when_full: block", "{arrival_rate: 0.5, routes: {a: b}}", "0.1", "0.3", true)]
    public void A_station_is_the_same_only_if_no_change_can_reach_it(
        string keys, string jobs, string before, string after, bool isReached)
    {
        var text = $$"""
            stations: {a: {service_rate: 1}, b: {service_rate: 1, servers: 2{{keys}} } }
            classes: {x: {{jobs}}, y: {arrival_rate: 0.1, enters: b} }
            """;

        var comparison = Model.Parse(text).Compare(Model.Parse(text.Replace(before, after)), new() { Jobs = 10_000 });

        Assert.Equal(isReached, comparison[Metric.Wait, "a"].Finding != Finding.Same);
    }

    [Fact]
    public void Among_many_designs_that_are_no_better_chance_names_no_winner()
    {
        // A class's name keys its random numbers, so these designs differ by chance alone.
        var designs = Enumerable.Range(0, 20).Select(index =>
            new Design($"{index}", new([new("q", Distribution.Exponential(1))], [new($"{index}") { ArrivalRate = 0.3 }])));

        var differences = designs.Compare(new() { Jobs = 10_000, Replications = 20, Confidence = 0.8 }).Differences;

        Assert.Contains(differences, each => each.Low > 0 || each.High < 0);
        Assert.All(differences, each => Assert.Equal(Finding.Unclear, each.Finding));
    }

    [Fact]
    public void Rows_in_doubt_name_no_winner()
    {
        var heavy = new Model([new("q", Distribution.Pareto(shape: 2.5, min: 0.6))], [new("x") { ArrivalRate = 0.5 }]);

        var difference = heavy.Compare(heavy.With(heavy.Stations[0] with { Speed = [2] }), Short)[Metric.Wait];

        Assert.Equal((Finding.Unclear, Doubt.InfiniteVariance), (difference.Finding, difference.Doubt));
    }

    [Fact]
    public void Jobs_that_are_stuck_do_not_make_the_last_in_first_out_order_better()
    {
        // The order of service changes neither the number present nor the losses, so by Little's law the means are equal.
        var fcfs = new Model(
            [new("q", Distribution.Erlang(2, mean: 2)) { Servers = 2, Capacity = 40 }], [new("x") { ArrivalRate = 2 }]);
        var lifo = fcfs.With(fcfs.Stations[0] with { Discipline = Discipline.Lifo });

        var difference = fcfs.Compare(lifo, new() { Precision = 0.05, MaxJobs = 300_000 })[Metric.Sojourn];

        Assert.Equal(Finding.Unclear, difference.Finding);
        Assert.InRange(difference.Estimate, -0.5, 0.5);
    }

    private static Model Queue(string keys) =>
        Model.Parse($"stations: {{q: {{service_rate: 1, {keys}}}}}\nclasses: {{x: {{arrival_rate: 0.5}}}}");
}
