using Sojourn.Engine;
using Sojourn.Models;
using static Sojourn.Validation.Tests.Queues;

namespace Sojourn.Validation.Tests;

/// <summary>Closed networks whose long run depends on how they start, where a product form would be wrong.</summary>
public class ErgodicityTests
{
    private const string Cycle = "routes: {a: b, b: a}";
    private const string Delays =
        "a: {servers: inf, service: const(1)}, b: {servers: inf, service: 'empirical(values=[1,3])'}";

    [Theory]
    [InlineData(
        "a: {discipline: lifo-pr, service_rate: 1}, b: {servers: inf, service_rate: 1}",
        $"x: {{population: 1, {Cycle}}}, y: {{population: 1, routes: {{a: a}}}}", "pass each other")]
    [InlineData(
        "a: {discipline: lifo-pr, service_rate: 1}", "x: {arrival_rate: 0.5}, y: {population: 1, routes: {a: a}}",
        "pass each other")]
    [InlineData("a: {discipline: lifo-pr, servers: 3, service_rate: 1}", "x: {population: 6, routes: {a: a}}", "pass each")]
    [InlineData(
        "a: {discipline: ps, service: const(1)}, b: {servers: inf, service: 'empirical(values=[1,3])'}",
        $"x: {{population: 2, {Cycle}}}", "keep in step")]
    [InlineData(
        "a: {discipline: ps, service: const(1)}", "x: {sources: 2, interarrival: 'empirical(values=[1,3])'}", "in step")]
    [InlineData(
        "a: {capacity: 1, service: 'empirical(values=[1,3])'}", "x: {sources: 2, interarrival: const(1)}", "keep in step")]
    public void There_is_no_formula(string stations, string classes, string reason)
    {
        var solution = Parse(stations, classes).Solve();
        Assert.Null(solution.Find(Metric.InSystem, "a"));
        Assert.Null(solution.Find(Metric.Throughput, "a", "x"));
        Assert.Contains(solution.Reasons, why => why.Contains(reason, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Delays, $"population: 2, {Cycle}")]
    [InlineData("a: {servers: 2, service: const(1)}", "sources: 2, interarrival: 'empirical(values=[1,3])'")]
    public void Jobs_in_step_at_delays_keep_their_means_but_have_no_occupancy(string stations, string jobs)
    {
        var solution = Parse(stations, $"x: {{{jobs}}}").Solve();
        Near.Equal(2.0 / 3, solution[Metric.InSystem, "a"]);
        Near.Equal(2.0 / 3, solution[Metric.Throughput, "a"]);
        Assert.All(
            [Metric.Occupancy(2), Metric.OccupancyTail(1), Metric.ArrivalOccupancy(0)],
            metric => Assert.Null(solution.Find(metric, "a")));
    }

    [Theory]
    [InlineData(Delays, 1, 1.0 / 3)]
    [InlineData("a: {servers: inf, service: const(1)}, b: {servers: inf, service: 'uniform(min=1, max=3)'}", 2, 1.0 / 9)]
    public void One_job_alone_or_one_continuous_time_is_enough(string stations, int jobs, double allAtFirst) =>
        Near.Equal(allAtFirst, Parse(stations, $"x: {{population: {jobs}, {Cycle}}}").Solve()[Metric.Occupancy(jobs), "a"]);

    [Fact]
    public void Classes_in_single_file_keep_all_but_their_own_occupancy()
    {
        var model = Parse(
            "a: {service_rate: 1}, b: {service_rate: 2}", $"x: {{population: 2, {Cycle}}}, y: {{population: 2, {Cycle}}}");
        Assert.True(MatchesItsChain(model));
        Assert.Null(model.Solve().Find(Metric.Occupancy(1), "a", "x"));
        Near.Equal(16.0 / 31, model.Solve()[Metric.Occupancy(4), "a"]);
    }

    [Fact]
    public void Every_value_given_for_a_random_network_is_that_of_its_chain_of_ordered_queues()
    {
        var solved = 0;
        ForRandom(300, random => solved += RandomNetwork(random) is { } model && MatchesItsChain(model) ? 1 : 0);
        Assert.InRange(solved, 150, 300);
    }

    /// <summary>Mostly fixed routes and single servers, which is where jobs cannot pass.</summary>
    private static Model RandomNetwork(Random random)
    {
        Discipline[] orders =
            [Discipline.Fcfs, Discipline.Fcfs, Discipline.Lifo, Discipline.LifoPreemptive, Discipline.ProcessorSharing];
        var menu = random.GetItems(orders, random.Next(1, 4));
        var names = "abcd"[..random.Next(2, 5)].Select(name => $"{name}").ToArray();
        var classes = "xyz"[..random.Next(2, 4)].Select((name, index) =>
        {
            random.Shuffle(names);
            var path = names[..random.Next(1, names.Length + 1)];
            return new JobClass($"{name}")
            {
                Population = index < 2 ? random.Next(1, 3) : 1,
                Enters = Route.To(path[0]),
                Routes = path.Index().ToDictionary(stop => stop.Item, stop =>
                    (path[(stop.Index + 1) % path.Length], random.GetItems(path, 1)[0]) is var (next, other)
                        && other != next && random.Next(4) == 0
                        ? Route.Split((next, 0.6), (other, 0.4))
                        : Route.To(next)),
            };
        }).ToList();
        var stations = names.Select(name => new Station(name, Time()) { Discipline = random.GetItems(menu, 1)[0] })
            .Select(station => random.Next(4) == 0 ? station with { Speed = [1, 1.5, 0.7] } : station)
            .Select(station => station.Discipline.ServesArrivalsAtOnce
                ? station with { ServiceByClass = classes.ToDictionary(jobs => jobs.Name, _ => Time()) }
                : station with { Servers = random.Next(6) == 0 ? 2 : 1 });
        return ModelException.OrNull(() => new Model(stations, classes));

        Distribution Time() => Distribution.Exponential(random.Between(0.5, 2));
    }

    /// <summary>A state lists each station's jobs by class, those in service first. False if there is no formula.</summary>
    private static bool MatchesItsChain(Model model)
    {
        var solution = model.Solve();
        if (solution.Reasons.Count > 0)
            return false;
        var start = new string('|', model.Stations.Count - 1);
        foreach (var jobs in model.Classes.SelectMany(jobs => Enumerable.Repeat(jobs.Name, jobs.Population.Value)))
            start = Join(start, model.Graph.ReferenceStation(model.IndexOfClass(jobs)), jobs);
        var law = MarkovChain.Solve(start, Moves);
        foreach (var row in solution.ToResult(Metric.InSystem, Metric.Occupancy(0), Metric.Occupancy(2)).Rows)
        {
            if (row is { Station: not null, Exact: { } exact })
                Assert.Equal(law.Mean(state => Value(row, state.Split('|')[model.IndexOf(row.Station)])), exact, 1e-9);
        }

        return true;

        static double Value(Row row, string line) =>
            line.Count(job => row.Class is null || row.Class[0] == job) is var count && row.Metric.At is { } number
                ? count == number ? 1 : 0
                : count;

        IEnumerable<(string, double)> Moves(string state) =>
            from at in state.Split('|').Index()
            let station = model.Stations[at.Index]
            let served = station.Discipline.Shares ? at.Item.Length : Math.Min(station.Servers, at.Item.Length)
            from place in Enumerable.Range(0, served)
            let jobs = $"{at.Item[place]}"
            from branch in model.Graph.After(at.Index, model.IndexOfClass(jobs)).Branches
            select (Join(Edit(state, at.Index, line => line.Remove(place, 1)), branch.To, jobs),
                branch.Share.Value * station.SpeedWith(at.Item.Length) / station.ServiceFor(jobs).Mean
                    / (station.Discipline.Shares ? served : 1));

        string Join(string state, int at, string job) => Edit(state, at, line => model.Stations[at].Discipline.Name switch
        {
            "ps" => string.Concat((line + job).Order()),
            "lifo-pr" => job + line,
            "lifo" => line.Insert(Math.Min(line.Length, model.Stations[at].Servers), job),
            _ => line + job,
        });

        static string Edit(string state, int at, Func<string, string> edit) =>
            string.Join('|', state.Split('|').Select((line, station) => station == at ? edit(line) : line));
    }
}
