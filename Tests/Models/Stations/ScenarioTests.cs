using Sojourn.Engine;
using static Sojourn.Models.Tests.SamplePath;

namespace Sojourn.Models.Tests;

/// <summary>Small cases whose right answer can be worked out by hand.</summary>
public class ScenarioTests
{
    private static readonly Station Queue = new("queue");
    private static readonly Station Sharing = Queue with { Discipline = Discipline.ProcessorSharing };

    [Fact]
    public void A_service_that_the_end_of_the_run_cuts_counts_up_to_the_end() =>
        Assert.Equal(0.2, Of(Queue, (8, 7)).Simulate(new() { Until = 10 })[Metric.Utilization].Estimate!.Value, 12);

    [Fact]
    public void A_service_that_the_warm_up_cuts_counts_from_the_cut() =>
        Assert.Equal(
            0.5, Of(Queue, (5, 10)).Simulate(new() { WarmUp = 10, Until = 20 })[Metric.Utilization].Estimate!.Value, 12);

    [Fact]
    public void Jobs_that_arrived_are_done_or_present()
    {
        var model = Model.Kendall("D/D/1", Distribution.Constant(2), Distribution.Constant(3));
        var result = model.Simulate(new() { AtTime = 9, Replications = 1 });

        Assert.Equal((4, 2), (result.Jobs, result[Metric.InSystem].Estimate));
        Assert.Equal([5, 8], model.Visits(new() { Until = 9, Replications = 1 }).Select(visit => visit.Left));
    }

    [Fact]
    public void A_free_server_takes_a_waiting_job_though_no_more_arrive() =>
        Assert.Equal(3, Of(Queue, (0, 3), (1, 3)).Visits()[1].Started);

    [Fact]
    public void A_thousand_jobs_that_share_a_server_all_end_together() =>
        AssertClose(Enumerable.Repeat(1000.0, 1000), Of(Sharing, [.. Enumerable.Repeat((0.0, 1.0), 1000)]).Departures());

    [Fact]
    public void A_short_job_overtakes_under_sharing() => AssertClose([4, 3], Of(Sharing, (0, 3), (1, 1)).Departures());

    [Fact]
    public void Of_two_jobs_that_finish_together_one_moves_and_one_stays_blocked()
    {
        var next = new Station("next", Distribution.Constant(3)) { Capacity = 1, WhenFull = WhenFull.Block };
        var model = new ModelBuilder().Station(Queue with { Servers = 2 }).Station(next)
            .Class(Jobs("jobs", (0, 4), (0, 4))).Route("queue", "next").Build();

        Assert.Equal(
            [(1, "queue", 4, 0), (1, "next", 7, 0), (2, "queue", 7, 3), (2, "next", 10, 0)],
            model.Visits().Select(visit => (visit.Job, visit.Station, visit.Left, visit.Wait)));
    }

    [Fact]
    public void A_deadlock_is_reported_with_its_time_and_cycle()
    {
        var full = new Station("a", Distribution.Constant(2)) { Capacity = 1, WhenFull = WhenFull.Block };
        var model = new ModelBuilder().Station(full).Station(full with { Name = "b", Service = Distribution.Constant(1) })
            .Class(new JobClass("jobs") { Population = 2 }).Route("a", "b").Route("b", "a").Build();

        var message = Assert.Throws<ModelException>(() => model.Simulate()).Message;

        Assert.Contains("Deadlock at time 2", message);
        Assert.Contains("\"a\" → \"b\" → \"a\"", message);
    }

    [Fact]
    public void When_a_shift_begins_the_higher_priority_starts()
    {
        var station = Queue with { Discipline = Discipline.Priority, Shifts = new Schedule(24, [(0, 0), (6, 1)]) };
        var model = new Model([station], [Jobs("low", (1, 1)) with { Priority = 1 }, Jobs("high", (2, 1))]);

        Assert.Equal([("low", 7), ("high", 6)], model.Visits().Select(visit => (visit.Class, visit.Started!.Value)));
    }

    [Fact]
    public void Utilization_counts_only_the_servers_on_shift()
    {
        var model = Of(Queue with { Shifts = new Schedule(8, [(0, 3), (4, 0)]) }, (0, 2), (0, 2), (1, 2));

        Assert.Equal(0.5, model.Simulate(new() { Until = 8 })[Metric.Utilization].Estimate!.Value, 12);
    }

    [Fact]
    public void A_server_that_goes_off_shift_finishes_its_job_and_takes_no_other() =>
        Assert.Equal([5, 9], Of(Queue with { Shifts = new Schedule(8, [(0, 1), (4, 0)]) }, (3, 2), (3.5, 1)).Departures());

    [Fact]
    public void A_preempted_job_resumes_where_it_stopped() =>
        Assert.Equal([15, 11], Of(Queue with { Discipline = Discipline.LifoPreemptive }, (0, 6), (2, 9)).Departures());

    [Fact]
    public void A_job_that_gave_up_leaves_no_place_in_the_line()
    {
        var visits = Of(Queue with { Patience = Distribution.Constant(4.5) }, (0, 8), (1, 1), (4, 1)).Visits();

        Assert.Equal([Outcome.Served, Outcome.Abandoned, Outcome.Served], visits.Select(visit => visit.Outcome));
        Assert.Equal((5.5, 8), (visits[1].Left, visits[2].Started));
    }

    [Fact]
    public void A_refused_job_waits_in_orbit_until_a_try_finds_room()
    {
        var second = Of(Queue with { Capacity = 1, Retry = Distribution.Constant(2) }, (0, 4), (1, 1)).Visits()[1];

        Assert.Equal((5, 4), (second.Started, second.Wait));
    }

    [Theory]
    [InlineData(BulkMode.Join, new double[] { 3, 3, 6, 6 })]
    [InlineData(BulkMode.Partial, new double[] { 3, 6, 6, 9 })]
    [InlineData(BulkMode.Full, new double[] { 4, 4, 7, 7 })]
    public void Bulk_modes_form_their_batches(BulkMode mode, double[] departures) =>
        Assert.Equal(
            departures, Of(Queue with { Bulk = new BulkService(2, mode) }, (0, 3), (1, 3), (2, 3), (2.5, 3)).Departures());

    [Fact]
    public void A_finite_batch_at_one_instant_works() =>
        Assert.Equal(100_000, Of(Queue, [.. Enumerable.Repeat((0.0, 1.0), 100_000)]).Departures()[^1]);

    [Fact]
    public void Policies_take_turns_or_join_the_shortest_queue()
    {
        Assert.Equal(["a", "b", "a", "b"], Destinations(RoutingPolicy.RoundRobin, initialAtA: 0));
        Assert.Equal(["b", "b", "b", "b"], Destinations(RoutingPolicy.ShortestQueue, initialAtA: 5));

        static IEnumerable<string> Destinations(RoutingPolicy policy, int initialAtA)
        {
            var jobs = Jobs("jobs", (1, 9), (2, 9), (3, 9), (4, 9)) with { Enters = Route.By(policy, "a", "b") };
            var first = new Station("a", Distribution.Constant(9)) { Initial = initialAtA };
            var model = new Model([first, new Station("b")], [jobs]);
            return model.Visits().Where(visit => visit.Arrived > 0).Select(visit => visit.Station);
        }
    }

    [Fact]
    public void Work_falls_in_a_straight_line_between_arrivals()
    {
        var result = Of(Queue with { Speed = [2] }, (0, 4), (1, 2))
            .Simulate(new() { Until = 4, Metrics = [Metric.Work, Metric.WorkTail(1.5)] });

        Assert.Equal((1.5 + 2) / 4, result[Metric.Work].Estimate!.Value, 12);
        Assert.Equal(1.0 / 4, result[Metric.WorkTail(1.5)].Estimate!.Value, 12);
    }
}
