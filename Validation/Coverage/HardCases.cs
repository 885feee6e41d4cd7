using static Sojourn.Validation.Catalogue;
using static Sojourn.Validation.CoverageScenario;

namespace Sojourn.Validation;

/// <summary>Scenarios of the coverage study in which a plain run would be tight and wrong.</summary>
internal static class HardCases
{
    public static IEnumerable<CoverageScenario> All =>
    [
        OfRun("warm-up", "a long think time", LongThink, new RowKey(Metric.Sojourn, "think")),
        OfRun("warm-up", "M/lognormal/inf", Queue(20, Servers(Station.Unlimited, Wide)), Metric.InSystem),
        OfRun("stuck jobs", "M/M/2/30/LIFO, load 2",
            Queue(4, Under(Discipline.Lifo, Exp, servers: 2) with { Capacity = 30 }), Metric.Sojourn),
        OfRun("unseen tail", "a rare phase", Queue(0.5, Servers(1, RarePhase)), Metric.Wait),
        OfRun("unseen tail", "bounded Pareto", Queue(0.5, Servers(1, Distribution.Pareto(2.5, 0.6, 100))), Metric.Wait),
        OfRun("unseen tail", "lognormal of CV 2", Queue(0.5, Servers(1, Wide)), Metric.Wait),
        OfRun("unseen tail", "a rare branch", RareBranch, Metric.Sojourn),
        OfRun("second mode", "a server that slows when crowded", Queue(0.5, Thrashing), Metric.InSystem),

        // Each job is at the first station for 1 in every 3 on average. Both start together, and both cycles are even, so
        // they can be there only in the same half of the time: the chance is 2 × (1/3)², not (1/3)².
        OfRun("lattice", "two jobs on constant times", Lattice, new RowKey(Metric.Occupancy(2), "a"), truth: 2.0 / 9),

        // The second station frees its place just as the next job comes, so it adds 1 to the sojourn of M/D/1.
        OfRun("ties", "constant times in line", ConstantLine, Metric.Sojourn, truth: 2 + 0.7 / (2 * 0.3)),
    ];

    private static Distribution Wide => Distribution.LogNormal(mean: 1, sd: 2);

    private static Distribution RarePhase => Distribution.HyperExponential([0.999, 0.001], [1, 0.05]);

    private static Station Thrashing => Servers(1, Exp) with { Capacity = 13, Speed = [.. Enumerable.Repeat(1.0, 8), 0.25] };

    private static Model LongThink => new ModelBuilder()
        .Station(Delay("think", Distribution.Exponential(60))).Station(new("cpu", Distribution.Exponential(0.05)))
        .Class(new("users") { Population = 40 })
        .Route("think", "cpu").Route("cpu", "cpu", 0.9).Route("cpu", "think", 0.1).Build();

    private static Model RareBranch => new ModelBuilder()
        .Station(new("desk", Exp)).Station(Delay("review", Distribution.Exponential(300)))
        .Class(new("jobs") { ArrivalRate = 0.5 }).Route("desk", "review", 1e-3).Build();

    private static Model Lattice => new ModelBuilder()
        .Station(Delay("a", Fixed)).Station(Delay("b", Distribution.Empirical([1, 3])))
        .Class(new("jobs") { Population = 2 }).Route("a", "b").Route("b", "a").Build();

    private static Model ConstantLine => new ModelBuilder()
        .Station(new("a", Fixed)).Station(new("b", Fixed) { Capacity = 1 })
        .Class(new("jobs") { ArrivalRate = 0.7 }).Route("a", "b").Build();

    private static Station Delay(string name, Distribution time) => new(name, time) { Servers = Station.Unlimited };
}
