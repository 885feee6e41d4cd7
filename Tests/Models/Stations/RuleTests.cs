using Sojourn.Engine;
using static Sojourn.Models.Tests.SamplePath;

namespace Sojourn.Models.Tests;

/// <summary>One sample path for each of the manual's rules for stations.</summary>
public class RuleTests
{
    private static readonly Station Queue = new("queue");
    private static readonly Station Orbit = Queue with { Capacity = 1, Retry = Distribution.Constant(3) };
    private static readonly Station Next = new("next", Distribution.Constant(5)) { Capacity = 1, WhenFull = WhenFull.Block };

    private static readonly Metric[] Counts =
        [Metric.InSystem, Metric.InQueue, Metric.Wait, Metric.Utilization, Metric.PWait, Metric.PBlock, Metric.Work];

    [Fact]
    public void A_preempted_job_does_not_abandon()
    {
        var station = Queue with { Discipline = Discipline.LifoPreemptive, Patience = Distribution.Constant(2) };

        var first = Of(station, (0, 3), (1, 9)).Visits()[0];

        Assert.Equal((Outcome.Served, 9, 12), (first.Outcome, first.Wait, first.Left));
    }

    [Fact]
    public void A_job_abandons_from_orbit_on_the_patience_that_it_arrived_with()
    {
        var second = Of(Orbit with { Patience = Distribution.Constant(7) }, (0, 20), (1, 1)).Visits()[1];

        Assert.Equal((Outcome.Abandoned, 8), (second.Outcome, second.Left));
    }

    [Fact]
    public void A_job_in_orbit_is_present_and_waits_but_has_no_place()
    {
        // The second job is in orbit from 1 to 4, and the third passes it at 2.5.
        var model = Of(Orbit, (0, 2), (1, 1), (2.5, 1));

        Assert.Equal([2, 5, 3.5], model.Departures());
        AssertClose([7 / 5.0, 3 / 5.0, 3 / 3.0, 4 / 5.0, 1 / 3.0, 0, 6 / 5.0], CountsAt(model, "queue"));
    }

    [Theory]
    [InlineData("fcfs")]
    [InlineData("priority")]
    public void A_job_from_orbit_joins_the_line_as_a_new_arrival(string discipline)
    {
        var station = Orbit with { Capacity = 3, Discipline = Discipline.BuiltIn.Single(each => each.Name == discipline) };

        Assert.Equal([2, 3, 8, 10, 9], Of(station, (0, 2), (0, 1), (0, 5), (1, 1), (2.5, 1)).Departures());
    }

    [Fact]
    public void A_job_from_orbit_does_not_preempt_one_that_first_came_after_it()
    {
        var station = Orbit with { Capacity = 2, Discipline = Discipline.LifoPreemptive };

        Assert.Equal([2, 1, 9, 8], Of(station, (0, 1), (0, 1), (0.5, 1), (3, 5)).Departures());
    }

    [Fact]
    public void Speed_and_balking_count_the_orbit_and_a_retry_does_not_balk()
    {
        var visits = Of(Orbit with { Speed = [1, 2], Join = [1, 1, 0] }, (0, 9), (1, 1), (2, 1)).Visits();

        Assert.Equal(
            [(Outcome.Served, 5), (Outcome.Served, 8), (Outcome.Lost, 2)], visits.Select(at => (at.Outcome, at.Left)));
    }

    [Fact]
    public void A_blocked_job_waits_at_its_own_station_and_its_server_is_not_busy()
    {
        // The second job is served from 1 to 2 and blocked until 6, and outlasts its patience.
        var model = new ModelBuilder().Station(Queue with { Patience = Distribution.Constant(2) }).Station(Next)
            .Class(Jobs("jobs", (0, 1), (1, 1))).Route("queue", "next").Build();

        AssertClose([6 / 11.0, 4 / 11.0, 2, 2 / 11.0, 0, 0, 1 / 11.0], CountsAt(model, "queue"));
        AssertClose([10 / 11.0, 0, 0, 10 / 11.0, 0, 0, 25 / 11.0], CountsAt(model, "next"));
    }

    [Fact]
    public void When_a_shift_shrinks_idle_servers_leave_and_then_the_first_to_finish()
    {
        var station = Queue with { Shifts = new Schedule(100, [(0, 3), (1, 1)]) };

        Assert.Equal([6, 3, 7], Of(station, (0, 6), (0, 3), (2, 1)).Departures());
    }

    [Fact]
    public void No_job_is_preempted_while_a_server_is_past_its_shift()
    {
        var station = Queue with { Discipline = Discipline.LifoPreemptive, Shifts = new Schedule(100, [(0, 2), (1, 1)]) };

        Assert.Equal([7, 3, 4], Of(station, (0, 6), (0, 3), (2, 1)).Departures());
    }

    [Fact]
    public void Sharing_follows_the_shift_at_once()
    {
        var station = Queue with { Discipline = Discipline.ProcessorSharing, Shifts = new(9, [(0, 2), (1, 1), (3, 0)]) };

        Assert.Equal([10, 10], Of(station, (0, 3), (0, 3)).Departures());
    }

    [Fact]
    public void Shortest_queue_counts_the_jobs_in_service_and_in_orbit()
    {
        var (orbit, wide) = (Orbit with { Name = "orbit" }, Queue with { Name = "wide", Servers = 9 });
        var route = Route.By(RoutingPolicy.ShortestQueue, "orbit", "wide");
        var chooser = Jobs("chooser", (1, 9), (1, 9), (1, 9)) with { Enters = route };

        Assert.Equal(["wide", "wide", "wide"], Choices(inOrbit: 2, atWide: 0));
        Assert.Equal(["orbit", "orbit", "orbit"], Choices(inOrbit: 0, atWide: 4));

        IEnumerable<string> Choices(int inOrbit, int atWide)
        {
            var others = Jobs("others", [.. Enumerable.Repeat((0.0, 9.0), 1 + inOrbit)]);
            return new Model([orbit, wide with { Service = Distribution.Constant(9), Initial = atWide }], [chooser, others])
                .Visits().Where(visit => visit.Arrived == 1).Select(visit => visit.Station);
        }
    }

    [Theory]
    [InlineData("service_rate: 1")]
    [InlineData("service_rate: 1, patience: exp(mean=1e9)")]
    [InlineData("service: const(1)")]
    public void Shortest_queue_does_not_count_the_job_that_it_routes(string keys)
    {
        // The lone job would always leave "a" if it counted itself. Both stations are empty, so it leaves half the time.
        var model = Model.Parse($$"""
            stations: {a: { {{keys}} }, b: {service_rate: 1} }
            classes:
              x: {arrival_rate: 1, sources: 1, routes: {a: {policy: shortest-queue, among: [a, b]} } }
            """);

        var visits = model.Visits(new() { Until = 4000, Replications = 1 });

        Assert.Equal(2 / 3.0, visits.Average(visit => visit.Station == "a" ? 1 : 0), tolerance: 0.04);
    }

    [Fact]
    public void A_batch_fills_the_places_that_are_left_and_the_rest_is_lost()
    {
        var station = new Station("queue", Distribution.Constant(9)) { Capacity = 4, Initial = 2 };
        var jobs = new JobClass("jobs") { Interarrival = Distribution.Constant(1), Batch = BatchSize.Constant(3) };

        var lost = Assert.Single(new Model([station], [jobs]).Visits(new() { Until = 1, Replications = 1 }));

        Assert.Equal((5, Outcome.Lost), (lost.Job, lost.Outcome));
    }

    [Theory]
    [InlineData(BulkMode.Partial, new double[] { 4, 4, 3, 5 })]
    [InlineData(BulkMode.Join, new double[] { 4, 4, 4, 4 })]
    public void A_bulk_takes_its_first_jobs_time_and_fills_before_the_next_starts(BulkMode mode, double[] departures) =>
        Assert.Equal(
            departures, Of(Queue with { Servers = 2, Bulk = new(3, mode) }, (0, 4), (0, 9), (1, 2), (2, 2)).Departures());

    [Theory]
    [InlineData("const(1)")]
    [InlineData("exp(mean=1)")]
    public void A_job_routed_to_its_own_full_station_takes_the_place_that_it_gave_up(string service)
    {
        var model = Model.Parse($$"""
            stations:
              a: {service: {{service}} }
              b: {service: {{service}}, capacity: 2, when_full: block}
            classes:
              x: {population: 2, enters: b, routes: {b: b} }
              y: {population: 1, enters: a, routes: {a: b, b: a} }
            """);

        var visits = model.Visits(new() { Until = 50, Replications = 1 });

        // The job that is blocked at "a" never gets in, and the other two take turns.
        Assert.All(visits, visit => Assert.Equal("x", visit.Class));
        Assert.All(visits.OrderBy(visit => visit.Left).Index(), each => Assert.Equal(1 + each.Index % 2, each.Item.Job));
        Assert.InRange(visits.Count, 30, 80);
    }

    [Fact]
    public void A_closed_jobs_cycle_holds_its_own_waits_in_every_kind_of_station()
    {
        var model = Model.Parse("""
            stations: {a: {service_rate: 1}, b: {service_rate: 1}}
            classes: {x: {population: 3, routes: {a: b, b: a}}}
            """);
        var options = new RunOptions { Until = 500, Replications = 1, Metrics = [Metric.WaitVariance] };

        AssertClose(
            model.Simulate(options).Rows.Select(row => row.Estimate.Value),
            model.With(model.Stations[0] with { Shifts = new(1e9, [(0, 1)]) }).Simulate(options).Rows
                .Where(row => row.Period is null).Select(row => row.Estimate.Value));
    }

    private static IEnumerable<double> CountsAt(Model model, string station) =>
        model.Simulate(new() { Metrics = Counts }).Rows.Where(row => row.Station == station)
            .Select(row => row.Estimate.Value);
}
