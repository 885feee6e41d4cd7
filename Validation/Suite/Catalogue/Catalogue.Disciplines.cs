namespace Sojourn.Validation;

internal static partial class Catalogue
{
    public static Station Under(Discipline discipline, Distribution service, int servers = 1) =>
        Servers(servers, service) with { Discipline = discipline };

    private static IEnumerable<Scenario> OrderOfService() =>
    [
        .. AtLoads("order", "M/M/1/LIFO", Under(Discipline.Lifo, Exp)),
        .. AtLoads("order", "M/D/1/LIFO", Under(Discipline.Lifo, Fixed)),
        .. AtLoads("order", "M/M/1/random", Under(Discipline.RandomOrder, Exp)),
        new("order", "M/E3/1/random", Queue(0.7, Under(Discipline.RandomOrder, Erlang))),
        new("order", "M/M/3/LIFO", Queue(2.1, Under(Discipline.Lifo, Exp, servers: 3))),
        new("order", "M/M/1/LIFO-PR", Queue(0.6, Under(Discipline.LifoPreemptive, Exp))),
        .. AtLoads("size-based", "M/M/1/SJF", Under(Discipline.ShortestJobFirst, Exp)),
        .. AtLoads("size-based", "M/M/1/SRPT", Under(Discipline.ShortestRemainingTime, Exp)),
        new("size-based", "M/uniform/1/SJF", Queue(0.7, Under(Discipline.ShortestJobFirst, Distribution.Uniform(0, 2)))),
        new("size-based", "M/H2/1/SRPT", Queue(0.7, Under(Discipline.ShortestRemainingTime, Bursty))),
        new("size-based", "M/empirical/1/SRPT",
            Queue(0.7, Under(Discipline.ShortestRemainingTime, Distribution.Empirical([0.5, 0.5, 2])))),
    ];

    private static IEnumerable<Scenario> Insensitive() =>
    [
        .. AtLoads("insensitive", "M/M/1/PS", Under(Discipline.ProcessorSharing, Exp)),
        .. AtLoads("insensitive", "M/D/1/PS", Under(Discipline.ProcessorSharing, Fixed)),
        .. AtLoads("insensitive", "M/lognormal/1/PS", Under(Discipline.ProcessorSharing, Skewed), heavy: 0.85),
        .. AtLoads("insensitive", "M/E3/3/PS", Under(Discipline.ProcessorSharing, Erlang, servers: 3), heavy: 0.85),
        new("insensitive", "M/H2/1/6/PS", Queue(1.1, Under(Discipline.ProcessorSharing, Bursty) with { Capacity = 6 })),
        .. AtLoads("insensitive", "M/D/1/LIFO-PR", Under(Discipline.LifoPreemptive, Fixed)),
        .. AtLoads("insensitive", "M/H2/1/LIFO-PR", Under(Discipline.LifoPreemptive, Bursty), heavy: 0.8),
        new("insensitive", "M/D/inf", Queue(3, Servers(Station.Unlimited, Fixed))),
        new("insensitive", "M/lognormal/inf", Queue(40, Servers(Station.Unlimited, Skewed))),
    ];

    private static IEnumerable<Scenario> Priorities() =>
    [
        .. AtLoads("priority", "three classes", load => Ranked(load, Discipline.Priority), heavy: 0.8),
        .. AtLoads("priority", "three classes, preemptive", load => Ranked(load, Discipline.PriorityPreemptive), heavy: 0.8),
        new("priority", "M/M/3, two classes", TwoRanks(Under(Discipline.Priority, Exp, servers: 3))),
        new("priority", "M/M/3, two classes, preemptive", TwoRanks(Under(Discipline.PriorityPreemptive, Exp, servers: 3))),
    ];

    private static Model TwoRanks(Station station) =>
        new([station], [new("first") { ArrivalRate = 1.2 }, new("second") { ArrivalRate = 1, Priority = 1 }]);

    public static Model Ranked(double load, Discipline discipline)
    {
        var services = new Dictionary<string, Distribution>
        {
            ["first"] = Distribution.Constant(0.5),
            ["second"] = Exp,
            ["third"] = Distribution.Erlang(2, 1.5),
        };
        return new Model(
            [new Station("queue") { Discipline = discipline, ServiceByClass = services }],
            services.Keys.Select((name, rank) => new JobClass(name) { ArrivalRate = load / 3, Priority = rank }));
    }
}
