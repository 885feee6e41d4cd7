using Sojourn.Engine;

namespace Sojourn.Models.Tests;

public class ModelCheckTests
{
    private const string Open = "arrival_rate: 1; routes: {a: b}";
    private const string Closed = "population: 3; routes: {a: b, b: a}";
    private static readonly Station Desk = new("desk", Distribution.Exponential(1));
    private static readonly JobClass Jobs = new("jobs") { ArrivalRate = 0.5 };
    private static readonly JobClass Replayed = new("log") { Replay = new([0, 1], [2, 2]) };

    [Theory]
    [InlineData("servers: 0", "line 4, stations.a.servers|Station \"a\" has servers 0|1 or more")]
    [InlineData("capacity: 0", "stations.a.capacity|1 or more")]
    [InlineData("servers: 4; capacity: 3", "line 5, stations.a.capacity|capacity 3, under its 4 servers")]
    [InlineData("servers: inf; capacity: 3", "infinite servers but capacity 3")]
    [InlineData("capacity: 3; initial: 4", "stations.a.initial|at most 3")]
    [InlineData("initial: 1e9", "the limit is 10,000,000")]
    [InlineData("speed: [1, 0]", "has speed 0")]
    [InlineData("speed: []", "empty list for speed")]
    [InlineData("join: [0, 1]", "no job ever joins")]
    [InlineData("patience: const(1); discipline: ps", "line 4|patience with discipline ps")]
    [InlineData("patience: const(1); servers: inf", "patience with infinite servers")]
    [InlineData("bulk: {size: 0, mode: join}", "bulk size 0")]
    [InlineData("bulk: {size: 2, mode: join}; discipline: ps", "bulk with discipline ps")]
    [InlineData("bulk: {size: 2, mode: join}; discipline: lifo-pr", "bulk with discipline lifo-pr")]
    [InlineData("bulk: {size: 2, mode: join}; discipline: sjf", "bulk with discipline sjf")]
    [InlineData("bulk: {size: 2, mode: join}; servers: inf", "bulk with infinite servers")]
    [InlineData("bulk: {size: 4, mode: full}; capacity: 3", "full bulk of 4, but has capacity 3")]
    [InlineData("retry: const(1)", "retry but no capacity")]
    [InlineData("retry: const(0); capacity: 1", "clock would stop")]
    [InlineData("retry: const(1); capacity: 1; when_full: block", "both retry and when_full")]
    [InlineData("when_full: block", "block but no capacity")]
    [InlineData("servers: {every: 8, from: {0: 0}}", "no server on any shift")]
    [InlineData("servers: {every: 8, from: {0: 1.5}}", "stations.a.servers.from.0|whole number")]
    [InlineData("servers: {every: 8, from: {0: 1, 4: 5}}; capacity: 4", "under its 5 servers")]
    public void A_station_without_meaning_is_refused(string keys, string says) => Refusal.Says(says, () => Read(keys, Open));

    [Theory]
    [InlineData("routes: {a: b}", "line 8, classes.jobs|has no arrivals")]
    [InlineData("arrival_rate: 0", "classes.jobs.arrival_rate|above 0")]
    [InlineData("arrival_rate: 1; interarrival: const(1)", "line 10|both arrival_rate and interarrival")]
    [InlineData("interarrival: const(0)", "Class \"jobs\" has gaps that are all zero|batch")]
    [InlineData("interarrival: pareto(shape=1, min=1)", "mean is infinite")]
    [InlineData("arrival_rate: {every: 8, from: {0: 0, 4: 0}}", "0 in every period")]
    [InlineData("arrival_rate: {every: 8, from: {0: 1}}; sources: 3", "sources with a schedule")]
    [InlineData("arrival_rate: 1; sources: 3; batch: 2", "batch with sources")]
    [InlineData("arrival_rate: 1; sources: 0", "sources 0")]
    [InlineData("population: 0", "population 0")]
    [InlineData(Closed + "; batch: 2", "batch with population")]
    [InlineData(Closed + "; sources: 2", "sources with population")]
    [InlineData(Open + "; priority: 1", "classes.jobs.priority|no station uses")]
    [InlineData("arrival_rate: 1", "line 5, stations.b|visited by no class")]
    [InlineData("arrival_rate: 1; routes: {a: {b: 0}}", "visited by no class")]
    [InlineData("arrival_rate: 1; enters: {a: 0.5, b: 0.4}", "classes.jobs.enters|sum to 0.9")]
    [InlineData("arrival_rate: 1; enters: B", "Did you mean \"b\"")]
    [InlineData("arrival_rate: 1; routes: {aa: b}", "classes.jobs.routes.aa|Did you mean \"a\"")]
    [InlineData("arrival_rate: 1; routes: {a: {b: 0.5, exit: 0.5}}", "what is left over leaves")]
    [InlineData("arrival_rate: 1; routes: {a: {a: 0.5, b: 0.6}}", "line 10, classes.jobs.routes.a|sum to 1.1")]
    [InlineData("arrival_rate: 1; enters: {policy: round-robin, among: []}", "nothing to choose from")]
    [InlineData("arrival_rate: 1; enters: {policy: round-robin, among: [a, b, a]}", "\"a\" twice")]
    [InlineData("arrival_rate: 1; routes: {a: {b: 0.5}, b: b}", "routes.b|never leave once they reach \"b\"")]
    [InlineData("arrival_rate: 1; routes: {a: b, b: {a: 0.9999999999}}", "never leave")]
    [InlineData("population: 3; routes: {a: b}", "is closed|after \"b\" with probability 1")]
    [InlineData("population: 3; routes: {a: b, b: {a: 0.99}}", "routes.b|probability 0.01")]
    public void A_class_without_meaning_is_refused(string keys, string says) =>
        Refusal.Says(says, () => Read("servers: 1", keys));

    [Theory]
    [InlineData("capacity: 2", Closed, "", "stations.a.capacity|lose jobs of the closed class|when_full: block")]
    [InlineData("join: [1, 0.5]", Closed, "", "stations.a.join|lose jobs")]
    [InlineData("patience: const(1)", Closed, "", "stations.a.patience|lose jobs")]
    [InlineData("initial: 1", Closed, "", "no open class")]
    [InlineData("initial: 2", Open + "; sources: 3", "initial: 2", "stations.b.initial|to 4|3 sources")]
    [InlineData("bulk: {size: 4, mode: full}", Closed, "", "population is 3")]
    [InlineData("bulk: {size: 4, mode: full}", Open + "; sources: 2", "", "population is 2")]
    [InlineData("capacity: 1; when_full: block", Closed, "capacity: 1; when_full: block", "population to 3|2 places")]
    [InlineData("discipline: ps", Open, "capacity: 1; when_full: block", "stations.a.discipline|\"b\" blocks it")]
    [InlineData(
        "servers: {every: 7, from: {0: 1}}", Open, "servers: {every: 24, from: {0: 1}}",
        "every 7|longest cycle, 24")]
    [InlineData("servers: {every: 1e-30, from: {0: 1}}", Open, "servers: {every: 1, from: {0: 1}}", "1,000 periods")]
    public void Parts_that_do_not_fit_together_are_refused(string a, string jobs, string b, string says) =>
        Refusal.Says(says, () => Read(a, jobs, b));

    [Theory]
    [InlineData("capacity: 3", Closed, "")]
    [InlineData("capacity: 1; retry: const(1)", Closed, "capacity: 1; when_full: block")]
    [InlineData("discipline: fcfs", Open + "; priority: 1", "")]
    [InlineData("capacity: 2; when_full: block", Open, "discipline: ps")]
    [InlineData("servers: {every: 0.1, from: {0: 0, 0.05: 1}}", Open, "servers: {every: 0.3, from: {0: 1}}")]
    [InlineData("", "arrival_rate: 1; enters: {a: 1/3, b: 0.6666666667}", "")]
    [InlineData("", "arrival_rate: 100; routes: {a: b}", "")]
    public void Near_misses_are_accepted(string a, string jobs, string b) =>
        Assert.Equal(2, Read(a, jobs, b).Stations.Count);

    [Fact]
    public void Values_that_only_code_can_give_are_checked()
    {
        Refusal.Says("0 stations", () => new Model([], [Jobs]));
        Refusal.Says("\"desk\" is given twice", () => new Model([Desk, Desk], [Jobs]));
        Refusal.Says("has no name", () => new Model([Desk], [Jobs with { Name = " " }]));
        Refusal.Says("unusable name", () => new Model([Desk with { Name = "a\nb" }], [Jobs]));
        Refusal.Says("arrival rate NaN", () => new Model([Desk], [Jobs with { ArrivalRate = double.NaN }]));
        Refusal.Says("join 1.5", () => new Model([Desk with { Join = [1.5] }], [Jobs]));
        Refusal.Says("shift of 0.5 servers", () => new Model([Desk with { Shifts = new(1, [(0, 0.5)]) }], [Jobs]));
        Refusal.Says("probability -0.1", () =>
            new ModelBuilder().Station(Desk).Class(Jobs).Route("desk", "desk", -0.1).Build());
        Refusal.Says("no service for class \"jobs\"", () => new Model([new("desk")], [Jobs]));
        Refusal.Says("Did you mean \"jobs\"", () => new Model(
            [Desk with { ServiceByClass = new Dictionary<string, Distribution> { ["job"] = Desk.Service } }], [Jobs]));
        Refusal.Says("clock would stop", () => new ModelBuilder().Station(new("desk", Distribution.Constant(0)))
            .Class(new("jobs") { Population = 1 }).Route("desk", "desk").Build());
    }

    [Fact]
    public void A_replay_stands_alone_and_brings_the_work_of_one_visit()
    {
        Assert.Null(new Model([new("desk")], [Replayed]).Stations[0].Service);
        Refusal.Says("no service", () =>
            new ModelBuilder().Station(new("desk")).Class(Replayed).Route("desk", "desk", 0.5).Build());
        Refusal.Says("Replay all classes", () => new Model([Desk], [Replayed, Jobs]));
        Refusal.Says("batch with replay", () => new Model([Desk], [Replayed with { Batch = BatchSize.Constant(2) }]));
        Refusal.Says("sources with replay", () => new Model([Desk], [Replayed with { Sources = 2 }]));
    }

    [Fact]
    public void A_line_of_the_most_stations_is_checked_and_a_longer_one_refused()
    {
        static Model Line(int length) => new(
            Enumerable.Range(0, length).Select(i => Desk with { Name = $"s{i}" }),
            [Jobs with { Routes = Enumerable.Range(1, length - 1).ToDictionary(i => $"s{i - 1}", i => Route.To($"s{i}")) }]);

        Assert.True(Line(100_000).Graph.Visits(0, 99_999));
        Refusal.Says("100001 stations|to 100000", () => Line(100_001));
    }

    private static Model Read(string a, string jobs, string b = "") => Model.Parse($"""
        stations:
          a:
            service: exp(mean=0.5)
            {a}
          b:
            service: exp(mean=0.5); {b}
        classes:
          jobs:
            {jobs}
        """.Replace("; \n", "\n").Replace("; ", "\n    "));
}
