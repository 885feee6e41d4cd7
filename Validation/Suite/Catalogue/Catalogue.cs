namespace Sojourn.Validation;

/// <summary>The scenarios of the agreement suite, and the parts that they are made from.</summary>
internal static partial class Catalogue
{
    private static readonly Lazy<IReadOnlyList<Scenario>> Scenarios = new(() =>
    [
        .. BirthDeath(), .. Losses(), .. FiniteSources(), .. Impatience(), .. BatchesAndBulk(),
        .. GeneralService(), .. GeneralArrivals(),
        .. OrderOfService(), .. Insensitive(), .. Priorities(),
        .. OpenNetworks(), .. ClosedNetworks(),
        .. Transient(), .. RareLosses(),
    ]);

    public static IReadOnlyList<Scenario> All => Scenarios.Value;

    public static Distribution Exp => Distribution.Exponential(1);

    public static Distribution Fixed => Distribution.Constant(1);

    public static Distribution Bursty => Distribution.HyperExponential(mean: 1, cv: 2);

    public static Distribution Skewed => Distribution.LogNormal(mean: 1, sd: 1);

    private static Distribution Erlang => Distribution.Erlang(3, mean: 1);

    /// <summary>Poisson arrivals at a station.</summary>
    public static Model Queue(double arrivalRate, Station station) =>
        new([station], [new JobClass("jobs") { ArrivalRate = arrivalRate }]);

    public static Station Servers(int count, Distribution service) => new("queue", service) { Servers = count };

    /// <summary>
    /// A case at light, medium and heavy load. Heavy is lower where variable service makes precision costly.
    /// </summary>
    private static IEnumerable<Scenario> AtLoads(
        string family, string name, Func<double, Model> model, double heavy = 0.9) =>
        ((double[])[0.3, 0.7, heavy]).Select(load => new Scenario(family, Invariant($"{name}, load {load}"), model(load)));

    private static IEnumerable<Scenario> AtLoads(string family, string name, Station station, double heavy = 0.9) =>
        AtLoads(family, name, load => Queue(load * station.Servers, station), heavy);
}
