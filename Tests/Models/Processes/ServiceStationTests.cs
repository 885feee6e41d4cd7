using Sojourn.Engine;

namespace Sojourn.Models.Tests;

public class ServiceStationTests
{
    private readonly Simulation _sim = new();

    public static TheoryData<string> Disciplines => [.. Discipline.BuiltIn.Select(discipline => discipline.Name)];

    [Theory]
    [InlineData("fcfs", 4, 6, 7)]
    [InlineData("lifo", 4, 7, 5)]
    [InlineData("lifo-pr", 7, 4, 3)]
    [InlineData("ps", 7, 6, 5)]
    [InlineData("priority", 4, 7, 5)]
    [InlineData("priority-pr", 5, 7, 3)]
    [InlineData("sjf", 4, 7, 5)]
    [InlineData("srpt", 7, 3, 4)]
    public void Visitors_leave_when_the_discipline_says(string discipline, double first, double second, double third)
    {
        var station = Open(new Station("cpu") { Discipline = Named(discipline) });
        ProcessHandle<Visit>[] visitors = [Visitor(station, 0, 4), Visitor(station, 1, 2), Visitor(station, 2, 1, "urgent")];
        var left = _sim.Run(_sim.All(visitors.Select(visitor => visitor.Join()).ToArray())).Value
            .Select(visit => visit.Left);
        Assert.Equal([first, second, third], left, (x, y) => Math.Abs(x - y) < 1e-12);
        Assert.Equal((1, 3), (station.Utilization, station.Count(Outcome.Served)));
        Assert.Equal(station.Sojourn.Total, 7 * station.InSystem.Mean, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void Jobs_that_give_up_leave_at_once_and_the_books_balance(string discipline)
    {
        var plain = new Station("plain", Distribution.Exponential(1)) { Servers = 2, Discipline = Named(discipline) };
        ServiceStation[] stations =
        [
            Open(plain),
            Open(plain with { Name = "full", Capacity = 3, Speed = [1, 2] }),
            Open(plain with { Name = "orbit", Capacity = 3, Retry = Distribution.Exponential(1) }),
            Open(plain with { Name = "impatient", Patience = discipline == "ps" ? null : Distribution.Exponential(1) }),
        ];
        var (random, stays) = (_sim.Stream("test"), new double[stations.Length]);
        for (var job = 0; job < 2000; job++)
            _sim.Start(Customer(job % stations.Length));
        _sim.Run();

        foreach (var (index, station) in stations.Index())
        {
            Assert.Equal((0, 500), (station.InSystem.Value, Enum.GetValues<Outcome>().Sum(station.Count)));
            Assert.InRange(station.Count(Outcome.Abandoned), 30, 450);
            Assert.Equal(stays[index], station.Sojourn.Total, 1e-8);
            Assert.Equal(stays[index], station.InSystem.Mean * _sim.Now, 1e-8);
            Assert.Equal(station.Wait.Total, station.InQueue.Mean * _sim.Now, 1e-8);
        }

        async SimProcess Customer(int index)
        {
            await _sim.Delay(random.Uniform(0, 200));
            var arrived = _sim.Now;
            await stations[index].Visit(jobClass: random.Chance(0.3) ? "urgent" : "jobs").Within(random.Exponential(3));
            stays[index] += _sim.Now - arrived;
        }
    }

    [Fact]
    public void An_interrupted_visitor_stops_sharing_the_processor()
    {
        var cpu = Open(new Station("cpu") { Discipline = Discipline.ProcessorSharing });
        var (stayer, leaver) = (Visitor(cpu, 0, 3), _sim.Start(Leaver()));
        _sim.Run(2);
        leaver.Interrupt();
        Assert.Equal(4, _sim.Run(stayer.Join()).Value.Left);

        async SimProcess Leaver() => Assert.NotNull((await cpu.Visit(work: 3).OrInterrupt()).Interrupt);
    }

    [Fact]
    public void A_batch_ends_on_time_though_its_first_job_gives_up()
    {
        var oven = Open(new Station("oven") { Bulk = new BulkService(2, BulkMode.Full) });
        _sim.Start(Leaver());
        Assert.Equal(6, _sim.Run(Visitor(oven, 1, 5).Join()).Value.Left);

        async SimProcess Leaver() => Assert.False((await oven.Visit(work: 5).Within(2)).Completed);
    }

    [Fact]
    public void Shifts_capacity_and_initial_jobs_apply_and_a_warm_up_resets_the_statistics()
    {
        var shifts = new Schedule(100, [(0, 0), (6, 1)]);
        var desk = Open(new Station("desk", Distribution.Constant(2)) { Shifts = shifts, Capacity = 2, Initial = 1 });
        var (admitted, refused) = (Visitor(desk, 1, 3), Visitor(desk, 2, 3));
        Assert.Equal(Outcome.Lost, _sim.Run(refused.Join()).Value.Outcome);
        _sim.Run(9);
        _sim.ResetStatistics();
        Assert.Equal((8, 11), _sim.Run(admitted.Join()).Value is var visit ? (visit.Started, visit.Left) : default);
        _sim.Run(13);
        Assert.Equal((0.5, 1, 0), (desk.Utilization, desk.Sojourn.Count, desk.Count(Outcome.Lost)));
    }

    [Fact]
    public void Mistakes_are_named()
    {
        Refusal.Says("cpu|capacity 1|2 servers", () => Open(new Station("cpu") { Servers = 2, Capacity = 1 }));
        Refusal.Says("no service distribution|pass the work", () => Open(new Station("cpu")).Visit());
        Refusal.Says("urgnet|urgent", () => Open(new Station("cpu")).Visit(1, "urgnet"));
    }

    [Fact]
    public void A_user_supplies_a_discipline_a_routing_policy_and_a_distribution()
    {
        var longestFirst = Discipline.ByRank("longest-first", job => -job.Work);
        var visits = new List<Visit>();
        new ModelBuilder()
            .Station(new Station("a", new OneOrThree()) { Discipline = longestFirst })
            .Station(new Station("b", new OneOrThree()) { Discipline = longestFirst })
            .Class(new JobClass("jobs") { ArrivalRate = 0.4, Enters = Route.By(new AlwaysLast(), "a", "b") })
            .Build()
            .Simulate(new RunOptions { Until = 1000, Replications = 2, Threads = 1, Trace = visits.Add });

        visits.RemoveAll(visit => visit.Replication != 0);
        Assert.Equal([("b", 1), ("b", 3)], visits.Select(visit => (visit.Station, visit.Work)).Distinct().Order());
        Assert.DoesNotContain(visits, served => visits.Any(
            passed => passed.Work > served.Work && passed.Arrived < served.Started && passed.Started > served.Started));
    }

    private static Discipline Named(string name) => Discipline.BuiltIn.Single(discipline => discipline.Name == name);

    private ServiceStation Open(Station station) =>
        new(_sim, station, new JobClass("jobs") { Priority = 1 }, new JobClass("urgent"));

    private ProcessHandle<Visit> Visitor(ServiceStation station, double arrives, double work, string jobClass = null)
    {
        return _sim.Start(Go());

        async SimProcess<Visit> Go()
        {
            await _sim.Delay(arrives);
            return await station.Visit(work, jobClass);
        }
    }

    private sealed class OneOrThree : Distribution
    {
        public override double Mean => 2;

        public override double Sample(RandomStream stream) => stream.Chance(0.5) ? 1 : 3;
    }

    private sealed class AlwaysLast() : RoutingPolicy("always-last")
    {
        public override int Choose(RoutingChoice choice) => choice.Count - 1;
    }
}
