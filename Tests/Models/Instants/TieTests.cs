using Sojourn.Engine;
using static Sojourn.Models.Tests.SamplePath;

namespace Sojourn.Models.Tests;

/// <summary>The order at one instant, in cases that can be worked out by hand.</summary>
public class TieTests
{
    private static readonly Station Queue = new("queue");

    public static TheoryData<string> Disciplines => [.. Discipline.BuiltIn.Select(discipline => discipline.Name)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shift_that_ends_starts_no_job_at_that_instant(bool withIdleStep)
    {
        var shifts = new Schedule(100, [(0, 1), (withIdleStep ? 2 : 50, 1), (4, 0), (9, 1)]);

        Assert.Equal(4, Of(Queue with { Shifts = shifts }, (0, 4), (1, 2)).Simulate()[Metric.Wait].Estimate);
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void A_job_whose_work_is_done_leaves_though_its_shift_ends_and_another_arrives(string discipline)
    {
        var station = Queue with
        {
            Discipline = Discipline.BuiltIn.Single(each => each.Name == discipline),
            Capacity = 1,
            Shifts = new Schedule(1, [(0, 1), (0.3, 0), (0.5, 1)]),
        };

        AssertClose([0.3, 0.6], Of(station, (0.1, 0.2), (0.3, 0.1)).Departures());
    }

    [Theory]
    [InlineData("")]
    [InlineData(", patience: exp(mean=1e10)")]
    public void A_place_that_comes_free_takes_the_job_that_finishes_upstream(string idleKey)
    {
        var model = Model.Parse($$"""
            stations:
              a: {service: const(1){{idleKey}}}
              b: {capacity: 1, service: const(1)}
            classes:
              x: {arrival_rate: 0.7, enters: a, routes: {a: b} }
            """);

        var rows = model.Simulate(new() { Jobs = 50_000, Metrics = [Metric.PBlock] }).Rows;

        Assert.All(rows, row => Assert.Equal(0, row.Estimate));
    }

    // Plain sums of this length drift by far more than rounding. Neither station ever idles.
    [Theory]
    [InlineData("100ms", "300ms", 3)]
    [InlineData("0.7min", "294s", 7)]
    public void Sums_of_constants_still_tie_late_in_a_run(string gap, string service, int servers)
    {
        var model = Model.Parse($$"""
            stations:
              q: {servers: {{servers}}, capacity: {{servers}}, service: const({{service}})}
              r: {capacity: 1, service: const({{gap}})}
            classes:
              x: {interarrival: const({{gap}}), routes: {q: r} }
            """);
        var (gaps, stay) = (model.Classes[0].Interarrival.Mean, model.Stations[0].Service.Mean);
        Metric[] metrics = [Metric.PBlock, Metric.PWait, Metric.WaitTail(0), Metric.SojournTail(stay + gaps)];

        var result = model.Simulate(new() { Until = 100_000 * gaps, Replications = 1, Metrics = metrics });

        Assert.All(result.Rows, row => Assert.Equal(0, row.Estimate));
        Assert.Equal(100_000, result.Jobs);
    }

    [Fact]
    public void Rounding_does_not_grow_through_a_long_run_of_preemptions()
    {
        AssertClose(Waits(1), Waits(0.1), tolerance: 1e-6);

        static IEnumerable<double> Waits(double unit)
        {
            var station = new Station("cpu", Distribution.Constant(2 * unit)) { Servers = 2 };
            var gap = Distribution.Constant(7 * unit);
            var bursts = new JobClass("bursts") { Interarrival = gap, Batch = BatchSize.Constant(3) };
            var model = new ModelBuilder().Station(station with { Discipline = Discipline.PriorityPreemptive }).Class(bursts)
                .Class(new JobClass("loop") { Population = 2, Priority = 1 }).Route("cpu", "cpu").Build();
            return model.Visits(new() { Until = 5000 * unit, Replications = 1 }).Select(visit => visit.Wait / unit);
        }
    }

    [Fact]
    public void Work_that_stands_at_a_tails_argument_does_not_exceed_it()
    {
        var model = Of(Queue with { Shifts = new(9, [(0, 0), (8, 1)]) }, (1, 0.1), (1, 0.2));

        Assert.Equal(0, model.Simulate(new() { Until = 5, Metrics = [Metric.WorkTail(0.3)] }).Rows[0].Estimate);
    }

    [Fact]
    public void Jobs_that_finish_together_take_each_others_places()
    {
        var full = new Station("a", Distribution.Constant(2)) { Capacity = 1, WhenFull = WhenFull.Block };
        var model = new ModelBuilder().Station(full).Station(full with { Name = "b" })
            .Class(new JobClass("jobs") { Population = 2 }).Route("a", "b").Route("b", "a").Build();

        Assert.Equal(
            [("a", 2), ("b", 4), ("b", 2), ("a", 4)],
            model.Visits(new() { Until = 4, Replications = 1 }).Select(visit => (visit.Station, visit.Left)));
    }

    [Fact]
    public void A_bulk_gives_up_all_its_places_before_its_first_job_asks_for_one()
    {
        var model = Model.Parse("""
            stations:
              oven: {service_rate: 1, bulk: {size: 4, mode: full}, join: [1, 1, 1, 1, 0]}
            classes:
              x: {arrival_rate: 1, routes: {oven: {oven: 0.5}}}
            """);

        var visits = model.Visits(new() { Until = 500, Replications = 1 });

        Assert.Contains(visits.CountBy(visit => visit.Job), job => job.Value > 2);
        Assert.DoesNotContain(visits.GroupBy(visit => visit.Job), job => job.Skip(1).Any(visit => visit.Started is null));
    }

    [Fact]
    public void A_blocked_job_gives_up_its_place_to_the_job_that_makes_room_for_it()
    {
        var model = Model.Parse("""
            stations:
              a: {service_rate: 5, capacity: 1}
              b: {service_rate: 1, capacity: 1, when_full: block}
            classes:
              x: {arrival_rate: 2, routes: {a: b, b: {a: 0.5}}}
            """);

        var visits = model.Visits(new() { Until = 200, Replications = 1 }).Where(visit => visit.Station == "a").ToList();
        var unblocked = visits.Where(visit => visit.Wait > 0).Select(visit => visit.Left).ToHashSet();

        Assert.Equal(
            [Outcome.Served], visits.Where(visit => unblocked.Contains(visit.Arrived)).Select(at => at.Outcome).Distinct());
    }

    [Fact]
    public void A_freed_server_takes_a_waiting_job_before_an_urgent_one_arrives()
    {
        var station = Queue with { Discipline = Discipline.Priority };
        var model = new Model([station], [Jobs("urgent", (2, 1)), Jobs("other", (0, 2), (1, 5)) with { Priority = 1 }]);

        Assert.Equal([2, 7, 8], model.Departures());
    }

    [Fact]
    public void Jobs_come_from_stations_then_from_orbit_and_then_from_outside_by_class()
    {
        var desk = new Station("desk", Distribution.Constant(1)) { Capacity = 4, Retry = Distribution.Constant(1) };
        var model = new Model(
            [desk, new Station("before")],
            [
                Jobs("first", (3, 1)),
                Jobs("second", (3, 1)),
                Jobs("orbit", (2, 1)),
                Jobs("routed", (0, 3)) with
                {
                    Enters = Route.To("before"), Routes = new Dictionary<string, Route> { ["before"] = Route.To("desk") },
                },
                Jobs("filler", (0, 3), (0, 0), (0, 0), (0, 0)),
            ]);

        var served = model.Visits().Where(visit => visit is { Station: "desk", Class: not "filler" })
            .OrderBy(visit => visit.Left);

        Assert.Equal(["routed", "orbit", "first", "second"], served.Select(visit => visit.Class));
    }

    [Fact]
    public void A_job_that_can_start_as_its_patience_ends_does_not_abandon()
    {
        var visits = Of(Queue with { Patience = Distribution.Constant(0.2) }, (0.1, 0.1 + 0.2), (0.2, 1), (0.2, 1)).Visits();

        Assert.Equal([Outcome.Served, Outcome.Served, Outcome.Abandoned], visits.Select(visit => visit.Outcome));
    }

    [Fact]
    public void A_service_of_no_time_is_over_before_the_next_job_arrives()
    {
        var station = new Station("gate", Distribution.Constant(0)) { Capacity = 1 };
        var model = new Model([station], [new JobClass("jobs") { ArrivalRate = 1, Batch = BatchSize.Constant(3) }]);

        var visits = model.Visits(new() { Until = 9, Replications = 1 });

        Assert.Equal([Outcome.Served], visits.Select(visit => visit.Outcome).Distinct());
    }

    [Fact]
    public void Equal_remaining_work_preempts_no_job() =>
        AssertClose(
            [0.4, 0.7],
            Of(Queue with { Discipline = Discipline.ShortestRemainingTime }, (0, 0.4), (0.1, 0.3)).Departures());

    [Fact]
    public void A_job_that_arrives_at_a_step_counts_in_the_period_that_it_begins()
    {
        var station = new Station("desk", Distribution.Constant(0.01)) { Shifts = new(0.7, [(0, 1), (0.35, 2)]) };
        var model = new Model([station], [new JobClass("jobs") { Interarrival = Distribution.Constant(0.7) }]);

        var rows = model.Simulate(new() { Until = 7000, Replications = 1, Metrics = [Metric.PWait] }).Rows;

        Assert.Equal([0, 0, null], rows.Select(row => row.Estimate));
    }

    [Fact]
    public void The_horizon_includes_an_event_that_only_rounding_puts_after_it()
    {
        var model = Model.Kendall("D/D/1", Distribution.Constant(0.1), Distribution.Constant(0.05));

        Assert.Equal(1, model.Simulate(new() { AtTime = 0.3, Replications = 1 })[Metric.InSystem].Estimate);
    }

    [Theory]
    [InlineData("2024-03-07 09:30:0{0}")]
    [InlineData("170980380{0}")]
    [InlineData("8000{0}")]
    public void The_times_of_a_log_tie_as_they_are_written(string stamp)
    {
        var path = Path.GetTempFileName();
        var rows = Enumerable.Range(1, 90).Select(tenth => stamp.Replace("{0}", $"{tenth / 10}.{tenth % 10}") + ",0.1");
        File.WriteAllLines(path, ["arrival,service", .. rows]);
        var log = JobLog.Read(path).ToReplay();
        File.Delete(path);

        Assert.Equal(0, new Model([Queue], [new JobClass("jobs") { Replay = log }]).Simulate()[Metric.PWait].Estimate);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-30, 0.5)]
    public void A_service_too_short_for_the_clock_still_holds_its_place(double work, double lost) =>
        Assert.Equal(lost, Of(Queue with { Capacity = 1 }, (1, work), (1, 2)).Simulate()[Metric.PBlock].Estimate);

    [Theory]
    [InlineData(0.1, 0.3, 3)]
    [InlineData(1, 3, 3)]
    [InlineData(0.7, 7000, 10_000)]
    public void An_arrival_at_the_horizon_counts_though_nothing_else_can_tie(double gap, double horizon, int arrivals)
    {
        var model = Model.Kendall("D/M/1", Distribution.Constant(gap), Distribution.Exponential(mean: 1e12));

        Assert.Equal(arrivals, model.Simulate(new() { AtTime = horizon, Replications = 1 })[Metric.InSystem].Estimate);
    }

    [Theory]
    [InlineData("M/M/1", false)]
    [InlineData("M/D/3/5", false)]
    [InlineData("D/M/1", false)]
    [InlineData("D/D/1", true)]
    public void Only_a_model_that_can_tie_pays_for_the_order(string notation, bool canTie) =>
        Assert.Equal(canTie, Model.Kendall(notation, 0.5, 1).CanTie);
}
