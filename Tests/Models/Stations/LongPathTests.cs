namespace Sojourn.Models.Tests;

/// <summary>
/// Rules that no formula checks, held against every job of a long path. Each runs on continuous times and on times that
/// can tie, since those take different code.
/// </summary>
public class LongPathTests
{
    private const string Continuous = "exp(mean=1)";
    private const string Lattice = "\"empirical(values=[0.5, 1, 1.5])\"";

    public static TheoryData<string> Services => [Continuous, Lattice];

    [Theory]
    [MemberData(nameof(Services))]
    public void Shortest_queue_picks_a_shortest_however_long_they_are(string service)
    {
        var choices = Choices(service, rate: 2.7, until: 2000).Concat(Choices(service, rate: 6, until: 2000)).ToList();

        Assert.All(choices, choice => Assert.Equal(choice.Found.Min(), choice.Found[choice.Chosen]));
        Assert.InRange(choices.Max(choice => choice.Found.Min()), 1500, int.MaxValue);
    }

    [Theory]
    [InlineData(Continuous, 1)]
    [InlineData(Continuous, 6)]
    [InlineData(Lattice, 1)]
    [InlineData(Lattice, 6)]
    public void Shortest_queue_gives_each_of_the_shortest_the_same_chance(string service, double rate)
    {
        var byTie = Choices(service, rate, until: 8000 / rate)
            .GroupBy(choice => string.Concat(Enumerable.Range(0, 3).Where(at => choice.Found[at] == choice.Found.Min())))
            .Where(tie => tie.Key.Length > 1)
            .ToList();

        Assert.Equal(4, byTie.Count);
        foreach (var tie in byTie)
        {
            var (share, count) = (1.0 / tie.Key.Length, tie.Count());
            var error = Math.Sqrt(share * (1 - share) / count);
            Assert.InRange(count, 500, int.MaxValue);
            foreach (var station in tie.Key)
                Assert.Equal(share, tie.Average(choice => choice.Chosen == station - '0' ? 1 : 0), tolerance: 4.5 * error);
        }
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void Blocked_jobs_move_in_the_order_that_they_finished(string service)
    {
        var visits = Run(until: 1000, $$"""
            stations:
              a: {servers: 30, capacity: 30, service: {{service}} }
              b: {servers: 2, capacity: 3, service: {{service}} }
              c: {capacity: 2, when_full: block, service: {{service}} }
            classes:
              x: {arrival_rate: 0.6, enters: a, routes: {a: c} }
              y: {arrival_rate: 0.9, enters: b, routes: {b: c} }
              z: {arrival_rate: 0.5, enters: a, routes: {a: c} }
            """);

        var moves = visits.Where(visit => visit is { Station: not "c", Outcome: Outcome.Served })
            .Select(visit => (Finished: visit.Started.Value + visit.Service, visit.Left))
            .OrderBy(move => move.Left)
            .ToList();

        Assert.All(moves.Zip(moves.Skip(1)), pair => Assert.True(pair.First.Finished <= pair.Second.Finished + 1e-9));
        Assert.InRange(moves.Average(move => move.Left - move.Finished), 20, 40);
    }

    [Theory]
    [InlineData(Continuous, "\"uniform(min=3, max=3.001)\"", "fcfs", 1)]
    [InlineData(Continuous, "\"uniform(min=3, max=3.001)\"", "lifo", 3)]
    [InlineData(Lattice, "const(3)", "fcfs", 3)]
    [InlineData(Lattice, "const(3)", "srpt", 1)]
    public void Patience_runs_from_the_first_arrival_in_orbit_and_in_line(
        string service, string patience, string discipline, int capacity)
    {
        var visits = Run(until: 1000, $$"""
            stations:
              a:
                service: {{service}}
                patience: {{patience}}
                retry: exp(mean=1.5)
                capacity: {{capacity}}
                discipline: {{discipline}}
            classes: {x: {arrival_rate: 2} }
            """);

        var abandoned = visits.Where(visit => visit.Outcome == Outcome.Abandoned).ToList();
        Assert.All(abandoned, visit => Assert.InRange(visit.Left - visit.Arrived, 3 - 1e-9, 3.001));
        Assert.All(visits, visit => Assert.InRange((visit.Started ?? visit.Left) - visit.Arrived, 0, 3.001));
        Assert.InRange(abandoned.Count, 800, 1400);
    }

    [Fact]
    public void Exponential_patience_takes_its_share_of_the_orbit()
    {
        var visits = Run(until: 4000, """
            stations: {a: {service_rate: 1, capacity: 1, retry: exp(mean=2), patience: exp(mean=4)}}
            classes: {x: {arrival_rate: 2}}
            """);

        // Each waiting job abandons at the rate 1/4, and about 5,000 do.
        Assert.Equal(4, visits.Sum(visit => visit.Wait) / visits.Count(visit => visit.Started is null), tolerance: 0.25);
    }

    [Theory]
    [InlineData(Continuous, "1")]
    [InlineData(Continuous, "[1, 1.5, 0.8]")]
    [InlineData(Lattice, "1")]
    [InlineData(Lattice, "[1, 1.5, 0.8]")]
    public void Each_job_that_shares_gets_its_work_from_the_servers_on_shift(string service, string speed)
    {
        var text = $$"""
            stations:
              a:
                discipline: ps
                service: {{service}}
                speed: {{speed}}
                servers: {every: 10, from: {0: 3, 2: 0, 3: 1, 6: 2} }
            classes: {x: {arrival_rate: 1} }
            """;
        var (station, visits) = (Model.Parse(text).Stations[0], Run(until: 200, text));

        // The trace lacks the jobs that are present at its end, so only earlier ones are checked.
        var steps = Enumerable.Range(0, 200).Select(time => (double)time);
        var times = visits.SelectMany(visit => new[] { visit.Arrived, visit.Left }).Concat(steps).Order().ToList();
        var done = new double[visits.Count];
        foreach (var (from, to) in times.Zip(times.Skip(1)))
        {
            var present = visits.Index().Where(each => each.Item.Arrived <= from && each.Item.Left >= to).ToList();
            var servers = Math.Min(present.Count, station.Shifts.ValueAt((from + to) / 2));
            foreach (var (index, _) in present)
                done[index] += (to - from) * station.SpeedWith(present.Count) * servers / present.Count;
        }

        var early = visits.Index().Where(each => each.Item.Left < 150).ToList();
        Assert.All(early, each => Assert.Equal(each.Item.Work, done[each.Index], tolerance: 1e-9));
        Assert.InRange(early.Count, 100, 200);
    }

    private static List<Visit> Run(double until, string model) =>
        Model.Parse(model).Visits(new() { Until = until, Replications = 1 });

    /// <summary>What each arrival found at three stations, worked out from the trace, and which it chose.</summary>
    private static List<(int[] Found, int Chosen)> Choices(string service, double rate, double until)
    {
        // The arrivals stop for long enough that every job leaves, and so is in the trace.
        var visits = Run(3 * until, FormattableString.Invariant($$"""
            stations: {"0": {service: {{service}} }, "1": {service: {{service}} }, "2": {service: {{service}} } }
            classes:
              x:
                arrival_rate: {every: 1e6, from: {0: {{rate}}, {{until}}: 0} }
                enters: {policy: shortest-queue, among: ["0", "1", "2"]}
            """));
        var (present, choices) = (new int[3], new List<(int[], int)>());
        var events =
            visits.SelectMany(visit => new[] { (visit.Arrived, 1, visit.Station), (visit.Left, -1, visit.Station) });
        foreach (var (_, change, station) in events.Order())
        {
            if (change > 0)
                choices.Add(([.. present], station[0] - '0'));
            present[station[0] - '0'] += change;
        }

        return choices;
    }
}
