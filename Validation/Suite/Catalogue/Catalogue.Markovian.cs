namespace Sojourn.Validation;

internal static partial class Catalogue
{
    private static IEnumerable<Scenario> BirthDeath() =>
    [
        .. AtLoads("birth-death", "M/M/1", Servers(1, Exp)),
        .. AtLoads("birth-death", "M/M/4", Servers(4, Exp)),
        .. AtLoads("birth-death", "M/M/50", Servers(50, Exp), heavy: 0.95),
        .. AtLoads("birth-death", "speed rising with the queue",
            Servers(1, Exp) with { Speed = [0.5, 0.75, 1] }, heavy: 0.85),
        new("birth-death", "two servers that slow down when crowded",
            Queue(1.2, Servers(2, Exp) with { Speed = [1.5, 1.2, 0.9] })),
    ];

    private static IEnumerable<Scenario> Losses() =>
    [
        .. AtLoads("loss", "M/M/1/5", Servers(1, Exp) with { Capacity = 5 }, heavy: 1),
        .. AtLoads("loss", "M/M/4/10", Servers(4, Exp) with { Capacity = 10 }, heavy: 1.5),
        .. AtLoads("loss", "M/M/5/5", Servers(5, Exp) with { Capacity = 5 }, heavy: 1.2),
        .. AtLoads("loss", "M/D/5/5", Servers(5, Fixed) with { Capacity = 5 }, heavy: 1.2),
        .. AtLoads("loss", "M/H2/5/5", Servers(5, Bursty) with { Capacity = 5 }, heavy: 1.2),
        new("loss", "M/E3/1/4", Queue(0.9, Servers(1, Erlang) with { Capacity = 4 })),
    ];

    private static IEnumerable<Scenario> FiniteSources() =>
    [
        .. AtLoads("finite source", "M/M/1/inf/6", load => Sources(6, load, Servers(1, Exp)), heavy: 1.5),
        .. AtLoads("finite source", "M/M/3/6/12",
            load => Sources(12, 3 * load, Servers(3, Exp) with { Capacity = 6 }), heavy: 1.5),
        .. AtLoads("finite source", "Engset",
            load => Sources(10, 4 * load, Servers(4, Exp) with { Capacity = 4 }), heavy: 1.5),
    ];

    private static IEnumerable<Scenario> Impatience() =>
    [
        .. AtLoads("impatience", "balking", Servers(1, Exp) with { Join = [1, 0.9, 0.6, 0.3] }, heavy: 2),
        .. AtLoads("impatience", "M/M/1+M", Servers(1, Exp) with { Patience = Distribution.Exponential(2) }, heavy: 1.5),
        .. AtLoads("impatience", "M/M/8+M", Servers(8, Exp) with { Patience = Distribution.Exponential(0.7) }, heavy: 1.2),
        new("impatience", "M/M/3/8+M",
            Queue(3.5, Servers(3, Exp) with { Capacity = 8, Patience = Distribution.Exponential(3) })),
        new("impatience", "M/M/2+uniform", Queue(2.2, Servers(2, Exp) with { Patience = Distribution.Uniform(0, 4) })),
        new("impatience", "retrials with Erlang service", Queue(0.6, Servers(1, Erlang) with { Capacity = 1, Retry = Exp })),
        .. AtLoads("impatience", "retrials",
            Servers(1, Exp) with { Capacity = 1, Retry = Distribution.Exponential(0.8) }, heavy: 0.8),
    ];

    private static IEnumerable<Scenario> BatchesAndBulk() =>
    [
        .. AtLoads("batch", "threes", load => Batches(load, BatchSize.Constant(3)), heavy: 0.85),
        .. AtLoads("batch", "geometric", load => Batches(load, BatchSize.Geometric(2)), heavy: 0.85),
        new("batch", "ones and fives", Batches(0.6, BatchSize.Discrete([1, 5], [0.75, 0.25]))),
        new("batch", "pairs at three servers", Batches(2, BatchSize.Constant(2)).With(Servers(3, Exp))),
        new("batch", "pairs with Erlang service", Batches(0.6, BatchSize.Constant(2)).With(Servers(1, Erlang))),
        .. Enum.GetValues<BulkMode>().SelectMany(mode =>
            AtLoads("bulk", mode.ToString().ToLowerInvariant(), load => InThrees(load, mode), heavy: 0.8)),
    ];

    private static Model InThrees(double load, BulkMode mode) =>
        Queue(3 * load, Servers(1, Exp) with { Bulk = new(3, mode) });

    private static Model Sources(int count, double totalRate, Station station) =>
        new([station], [new JobClass("jobs") { ArrivalRate = totalRate / count, Sources = count }]);

    private static Model Batches(double load, BatchSize size) =>
        new([Servers(1, Exp)], [new JobClass("jobs") { ArrivalRate = load / size.Mean, Batch = size }]);
}
