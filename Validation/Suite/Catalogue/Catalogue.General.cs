namespace Sojourn.Validation;

internal static partial class Catalogue
{
    private static IEnumerable<Scenario> GeneralService() =>
    [
        .. AtLoads("general service", "M/D/1", Servers(1, Fixed)),
        .. AtLoads("general service", "M/D/3", Servers(3, Fixed)),
        .. AtLoads("general service", "M/E3/1", Servers(1, Erlang)),
        .. AtLoads("general service", "M/H2/1", Servers(1, Bursty), heavy: 0.8),
        .. AtLoads("general service", "M/lognormal/1", Servers(1, Skewed), heavy: 0.85),
        new("general service", "M/uniform/1", Queue(0.7, Servers(1, Distribution.Uniform(0.2, 1.8)))),
        new("general service", "M/triangular/1", Queue(0.7, Servers(1, Distribution.Triangular(0, 0.5, 2.5)))),
        new("general service", "M/gamma/1", Queue(0.6, Servers(1, Distribution.Gamma(mean: 1, cv: 1.4)))),
        new("general service", "M/Weibull/1", Queue(0.7, Servers(1, Distribution.Weibull(shape: 1.7, scale: 1)))),
        new("general service", "M/bounded Pareto/1",
            Queue(0.6, Servers(1, Distribution.Pareto(shape: 1.5, min: 0.4, max: 20)))),
        new("general service", "M/normal/1", Queue(0.6, Servers(1, Distribution.Normal(mean: 1, sd: 0.8)))),
        new("general service", "M/empirical/1", Queue(0.7, Servers(1, Distribution.Empirical([0.1, 0.4, 0.4, 1.1, 3])))),
    ];

    private static IEnumerable<Scenario> GeneralArrivals() =>
    [
        .. AtLoads("general arrivals", "D/M/1", load => Renewal(Distribution.Constant(1 / load), Servers(1, Exp))),
        .. AtLoads("general arrivals", "H2/M/1", load => Bursts(load, cv: 2, Servers(1, Exp)), heavy: 0.8),
        .. AtLoads("general arrivals", "E3/M/3", load => Renewal(Distribution.Erlang(3, 1 / (3 * load)), Servers(3, Exp))),
        new("general arrivals", "uniform/M/2", Renewal(Distribution.Uniform(0, 1.4), Servers(2, Exp))),
        new("general arrivals", "E3/lognormal/inf", Renewal(Erlang, Servers(Station.Unlimited, Skewed))),
        new("phase-type", "uniform/E3/1", Renewal(Distribution.Uniform(0, 3), Servers(1, Erlang))),
        .. AtLoads("phase-type", "E2/H2/1",
            load => Renewal(Distribution.Erlang(2, 1 / load), Servers(1, Bursty)), heavy: 0.8),
        .. AtLoads("phase-type", "H2/E3/1", load => Bursts(load, cv: 1.5, Servers(1, Erlang)), heavy: 0.85),
        new("phase-type", "PH/PH/1 with loops", Renewal(
            Distribution.Phase([0.6, 0.4], [[-2, 1.5], [0.2, -0.9]]),
            Servers(1, Distribution.Phase([1, 0], [[-3, 2], [0.5, -1.5]])))),
    ];

    private static Model Bursts(double rate, double cv, Station station) =>
        Renewal(Distribution.HyperExponential(1 / rate, cv), station);

    private static Model Renewal(Distribution gap, Station station) =>
        new([station], [new JobClass("jobs") { Interarrival = gap }]);
}
