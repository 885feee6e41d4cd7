namespace Sojourn.Models;

/// <summary>
/// A model's features, read once from its description. The tables have a row for every property of a station, a class
/// and a route, and a test fails if one is missing.
/// </summary>
internal sealed class ModelFeatures
{
    public static readonly (string Property, Func<Station, Feature> Of)[] StationTable =
    [
        (nameof(Station.Name), _ => Feature.None),
        (nameof(Station.Servers), station => Feature.ManyServers.If(station.Servers > 1)),
        (nameof(Station.Shifts), station => Feature.Shifts.If(station.Shifts is not null)),
        (nameof(Station.Capacity), station => Feature.Capacity.If(station.Capacity != Station.Unlimited)),
        (nameof(Station.Discipline), station => station.Discipline.Feature),
        (nameof(Station.Speed), station => Feature.VariableSpeed.If(!station.HasConstantSpeed)),
        (nameof(Station.Join), station => Feature.Balking.If(station.HasBalking)),
        (nameof(Station.Patience), station => Feature.Patience.If(station.CanAbandon)),
        (nameof(Station.Patience), station => Feature.GeneralPatience.If(station.Patience?.IsExponential == false)),
        (nameof(Station.Retry), station => Feature.Retry.If(station.Retry is not null)),
        (nameof(Station.Bulk), station => Feature.Bulk.If(station.Bulk is not null)),
        (nameof(Station.WhenFull), station => Feature.Blocks.If(station.Blocks)),
        (nameof(Station.Initial), station => Feature.InitialJobs.If(station.Initial > 0)),

        // These depend on which classes visit: see OfServices.
        (nameof(Station.Service), _ => Feature.None),
        (nameof(Station.ServiceByClass), _ => Feature.None),
    ];

    public static readonly (string Property, Func<JobClass, Feature> Of)[] ClassTable =
    [
        (nameof(JobClass.Name), _ => Feature.None),
        (nameof(JobClass.ArrivalRate), _ => Feature.None),
        (nameof(JobClass.Interarrival), jobs => Feature.Renewal.If(jobs.Interarrival?.IsExponential == false)),
        (nameof(JobClass.ArrivalSchedule), jobs => Feature.ArrivalSchedule.If(jobs.ArrivalSchedule is not null)),
        (nameof(JobClass.Replay), jobs => Feature.Replay.If(jobs.Replay is not null)),
        (nameof(JobClass.Population), jobs => Feature.Closed.If(jobs.IsClosed)),
        (nameof(JobClass.Sources), jobs => Feature.Sources.If(jobs.Sources is not null)),
        (nameof(JobClass.Batch), jobs => Feature.Batches.If(!jobs.Batch.IsSingle)),
        (nameof(JobClass.Enters), jobs => jobs.Enters is null ? Feature.None : Of(jobs.Enters, RouteTable!)),
        (nameof(JobClass.Routes), jobs => Union(jobs.Routes.Values.Select(route => Of(route, RouteTable!)))),

        // It acts only through a station's discipline.
        (nameof(JobClass.Priority), _ => Feature.None),
    ];

    public static readonly (string Property, Func<Route, Feature> Of)[] RouteTable =
    [
        (nameof(Route.Stations), _ => Feature.None),
        (nameof(Route.Probabilities), _ => Feature.None),
        (nameof(Route.Policy), route => route.Policy?.Feature ?? Feature.None),
    ];

    private readonly Feature[] _byClass, _byStation;

    /// <summary>Reads the features. A test can add one that nothing knows, to every station or to every class.</summary>
    public ModelFeatures(Model model, Feature ofEveryStation = Feature.None, Feature ofEveryClass = Feature.None)
    {
        _byClass = [.. model.Classes.Select(jobs => Of(jobs, ClassTable) | ofEveryClass)];
        _byStation = [.. model.Stations.Select((station, index) => OfStation(station, index) | ofEveryStation)];
        All = Union(_byStation);

        Feature OfStation(Station station, int index) =>
            Of(station, StationTable) | OfServices(model, index) | Feature.Blocked.If(model.CanBeBlocked(index))
            | Union(model.Graph.ClassesAt(index).Select(OfClass));
    }

    /// <summary>
    /// The features of the whole model. A shortcut must allow them all, since any can affect other stations.
    /// </summary>
    public Feature All { get; }

    /// <summary>Those of a station, and of the classes that visit it.</summary>
    public Feature At(int station) => _byStation[station];

    public Feature OfClass(int jobClass) => _byClass[jobClass];

    private static Feature Of<T>(T part, (string, Func<T, Feature> Of)[] table) => Union(table.Select(row => row.Of(part)));

    private static Feature Union(IEnumerable<Feature> sets) => sets.Aggregate(Feature.None, (all, one) => all | one);

    private static Feature OfServices(Model model, int station)
    {
        List<Distribution> services = [.. model.ServicesAt(station)];
        return Feature.GeneralService.If(services.Exists(service => !service.IsExponential))
            | Feature.ServiceByClass.If(services.Exists(service => !AreAlike(service, services[0])))
            | Feature.DegenerateService.If(services.Exists(service => service.Mean is 0 or double.PositiveInfinity));
    }

    // An exponential has several spellings, whose means can differ in the last digit.
    private static bool AreAlike(Distribution a, Distribution b) =>
        a.Equals(b) || (a.IsExponential && b.IsExponential && Math.Abs(a.Mean - b.Mean) <= 4e-16 * a.Mean);
}
