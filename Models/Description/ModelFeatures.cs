namespace Sojourn.Models;

/// <summary>
/// A model's features, read once from its description. The tables have a row for every property of a station, a class
/// and a route, and a test fails if one is missing.
/// </summary>
internal sealed class ModelFeatures
{
    public static readonly Property<Station>[] StationTable =
    [
        new(nameof(Station.Name), _ => Feature.None),
        new(nameof(Station.Servers), station => Feature.ManyServers.If(station.Servers > 1)),
        new(nameof(Station.Shifts), station => Feature.Shifts.If(station.Shifts is not null)),
        new(nameof(Station.Capacity), station => Feature.Capacity.If(station.Capacity != Station.Unlimited)),
        new(nameof(Station.Discipline), station => station.Discipline.Feature),
        new(nameof(Station.Speed), station => Feature.VariableSpeed.If(!station.HasConstantSpeed)),
        new(nameof(Station.Join), station => Feature.Balking.If(station.HasBalking)),
        new(nameof(Station.Patience), station => Feature.Patience.If(station.CanAbandon)),
        new(nameof(Station.Patience), station => Feature.GeneralPatience.If(station.Patience?.IsExponential == false)),
        new(nameof(Station.Retry), station => Feature.Retry.If(station.Retry is not null)),
        new(nameof(Station.Bulk), station => Feature.Bulk.If(station.Bulk is not null)),
        new(nameof(Station.WhenFull), station => Feature.Blocks.If(station.Blocks)),
        new(nameof(Station.Initial), station => Feature.InitialJobs.If(station.Initial > 0)),

        // These depend on which classes visit: see OfServices.
        new(nameof(Station.Service), _ => Feature.None),
        new(nameof(Station.ServiceByClass), _ => Feature.None),
    ];

    public static readonly Property<JobClass>[] ClassTable =
    [
        new(nameof(JobClass.Name), _ => Feature.None),
        new(nameof(JobClass.ArrivalRate), _ => Feature.None),
        new(nameof(JobClass.Interarrival), jobs => Feature.Renewal.If(jobs.Interarrival?.IsExponential == false)),
        new(nameof(JobClass.ArrivalSchedule), jobs => Feature.ArrivalSchedule.If(jobs.ArrivalSchedule is not null)),
        new(nameof(JobClass.Replay), jobs => Feature.Replay.If(jobs.Replay is not null)),
        new(nameof(JobClass.Population), jobs => Feature.Closed.If(jobs.IsClosed)),
        new(nameof(JobClass.Sources), jobs => Feature.Sources.If(jobs.Sources is not null)),
        new(nameof(JobClass.Batch), jobs => Feature.Batches.If(!jobs.Batch.IsSingle)),
        new(nameof(JobClass.Enters), jobs => jobs.Enters is null ? Feature.None : Of(jobs.Enters, RouteTable!)),
        new(nameof(JobClass.Routes), jobs => Union(jobs.Routes.Values, route => Of(route, RouteTable!))),

        // It acts only through a station's discipline.
        new(nameof(JobClass.Priority), _ => Feature.None),
    ];

    public static readonly Property<Route>[] RouteTable =
    [
        new(nameof(Route.Stations), _ => Feature.None),
        new(nameof(Route.Probabilities), _ => Feature.None),
        new(nameof(Route.Policy), route => route.Policy?.Feature ?? Feature.None),
    ];

    private readonly Feature[] _byClass, _byStation;

    /// <summary>Reads the features. A test can add one that nothing knows, to every station or to every class.</summary>
    public ModelFeatures(Model model, Feature ofEveryStation = Feature.None, Feature ofEveryClass = Feature.None)
    {
        _byClass = new Feature[model.Classes.Count];
        _byStation = new Feature[model.Stations.Count];
        foreach (var (index, jobs) in model.Classes.Index())
            _byClass[index] = Of(jobs, ClassTable) | ofEveryClass;
        foreach (var (index, station) in model.Stations.Index())
        {
            _byStation[index] = Of(station, StationTable) | ofEveryStation | OfServices(model, index)
                | Feature.Blocked.If(model.CanBeBlocked(index)) | Union(model.Graph.ClassesAt(index), OfClass);
            All |= _byStation[index];
        }
    }

    /// <summary>
    /// The features of the whole model. A shortcut must allow them all, since any can affect other stations.
    /// </summary>
    public Feature All { get; }

    /// <summary>Those of a station, and of the classes that visit it.</summary>
    public Feature At(int station) => _byStation[station];

    public Feature OfClass(int jobClass) => _byClass[jobClass];

    private static Feature Of<T>(T part, Property<T>[] table) => Union(table, property => property.Of(part));

    private static Feature Union<T>(IEnumerable<T> parts, Func<T, Feature> featuresOf)
    {
        var all = Feature.None;
        foreach (var part in parts)
            all |= featuresOf(part);
        return all;
    }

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

    public sealed record Property<T>(string Name, Func<T, Feature> Of);
}
