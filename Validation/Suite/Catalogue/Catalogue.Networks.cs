namespace Sojourn.Validation;

internal static partial class Catalogue
{
    /// <summary>Half of the first station's jobs go on to the second, and a share of those come back.</summary>
    public static Model Feedback(double load, double returning = 0.4) => new ModelBuilder()
        .Station(new("first", Exp)).Station(new("second", Distribution.Exponential(1.5)))
        .Class(new("jobs") { ArrivalRate = 0.8 * load }).Route("first", "second", 0.5).Route("second", "first", returning)
        .Build();

    public static Model CentralServer(int population) => new ModelBuilder()
        .Station(new("cpu", Distribution.Exponential(0.5)))
        .Station(new("disk", Exp))
        .Station(new("array", Distribution.Exponential(2)) { Servers = 2 })
        .Class(new("jobs") { Population = population })
        .Route("cpu", "disk", 0.55).Route("cpu", "array", 0.45).Route("disk", "cpu").Route("array", "cpu")
        .Build();

    private static IEnumerable<Scenario> OpenNetworks() =>
    [
        .. AtLoads("open network", "feedback", load => Feedback(load), heavy: 0.85),
        .. AtLoads("open network", "tandem", Tandem, heavy: 0.8),
        .. AtLoads("open network", "split and merge", SplitAndMerge, heavy: 0.8),
        .. AtLoads("open network", "two classes, BCMP", OpenTiers, heavy: 0.8),
        new("open network", "one station that feeds itself", new ModelBuilder()
            .Station(Servers(2, Exp)).Class(new("jobs") { ArrivalRate = 0.7 }).Route("queue", "queue", 0.5).Build()),
        new("open network", "feedback without product form", Feedback(0.7).With(new Station("first", Fixed)))
        {
            Options = new() { Metrics = [Metric.Throughput, Metric.Utilization] },
        },
        new("open network", "tandem that ends in Erlang service", Tandem(0.6).With(new Station("third", Erlang))),
    ];

    private static IEnumerable<Scenario> ClosedNetworks() =>
    [
        .. AtPopulations([1, 5, 25], jobs => $"central server, population {jobs}", CentralServer),
        .. AtPopulations([3, 12, 40], jobs => $"terminals, population {jobs}", Terminals),
        .. AtPopulations([1, 4, 10], jobs => $"two classes, BCMP, populations {jobs} and 2", ClosedTiers),
        .. AtLoads("mixed network", "an open and a closed class", MixedTiers, heavy: 0.8),
    ];

    private static IEnumerable<Scenario> AtPopulations(int[] populations, Func<int, string> name, Func<int, Model> model) =>
        populations.Select(jobs => new Scenario("closed network", name(jobs), model(jobs)));

    private static Model Tandem(double load) => new ModelBuilder()
        .Station(new("first", Exp))
        .Station(new("second", Distribution.Exponential(2)) { Servers = 3 })
        .Station(new("third", Distribution.Exponential(0.5)))
        .Class(new("jobs") { ArrivalRate = load }).Route("first", "second").Route("second", "third")
        .Build();

    private static Model SplitAndMerge(double load) => new ModelBuilder()
        .Station(new("left", Distribution.Exponential(1.25)))
        .Station(new("right", Distribution.Erlang(3, 2)) { Discipline = Discipline.ProcessorSharing })
        .Station(new("merge", Distribution.Exponential(0.5)) { Speed = [0.5, 1] })
        .Class(new("jobs") { ArrivalRate = load, Enters = Route.Split(("left", 0.7), ("right", 0.3)) })
        .Route("left", "merge").Route("right", "merge", 0.8)
        .Build();

    private static Model Terminals(int population) => new ModelBuilder()
        .Station(new("thinking", Distribution.Uniform(5, 15)) { Servers = Station.Unlimited })
        .Station(new("server", Bursty) { Servers = 2, Discipline = Discipline.ProcessorSharing })
        .Class(new("users") { Population = population }).Route("thinking", "server").Route("server", "thinking")
        .Build();

    private static Model OpenTiers(double load) =>
        Tiers(new("web") { ArrivalRate = 0.6 * load }, new("batch") { ArrivalRate = 0.2 * load });

    private static Model ClosedTiers(int jobs) => Tiers(new("web") { Population = jobs }, new("batch") { Population = 2 });

    private static Model MixedTiers(double load) =>
        Tiers(new("web") { ArrivalRate = load }, new("batch") { Population = 3 });

    /// <summary>One station of each of the four kinds that BCMP networks allow.</summary>
    private static Model Tiers(JobClass web, JobClass batch)
    {
        var builder = new ModelBuilder()
            .Station(new("app", Distribution.Erlang(2, 1))
            {
                Discipline = Discipline.ProcessorSharing,
                ServiceByClass = new Dictionary<string, Distribution> { ["batch"] = Distribution.Constant(2) },
            })
            .Station(new("db", Exp))
            .Station(new("cache", Distribution.Uniform(0, 1)) { Discipline = Discipline.LifoPreemptive })
            .Station(new("link", Skewed) { Servers = Station.Unlimited });
        foreach (var (jobs, toDatabase) in (ReadOnlySpan<(JobClass, double)>)[(web, 0.4), (batch, 0.6)])
        {
            builder.Class(jobs)
                .Route("app", "db", toDatabase).Route("app", "cache", 1 - toDatabase)
                .Route("db", "link").Route("cache", "link");
            if (jobs.IsClosed)
                builder.Route("link", "app");
        }

        return builder.Build();
    }
}
