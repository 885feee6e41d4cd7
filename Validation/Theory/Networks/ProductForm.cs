using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>The assumptions of Jackson, Gordon–Newell and BCMP networks, and the stations at which they fail.</summary>
internal sealed class ProductForm
{
    private const Feature Harmless = Feature.ManyServers | Feature.VariableSpeed | Feature.Feedback | Feature.NoWaiting
        | Feature.BlindOrder | Feature.LifoPreemptive | Feature.Sharing;

    private readonly Model _model;
    private readonly string?[] _ownFaults;
    private readonly string?[] _arrivalFaults;
    private readonly int[] _origins;

    public ProductForm(Model model, Topology topology)
    {
        _model = model;
        (_ownFaults, _arrivalFaults) = (new string?[model.Stations.Count], new string?[model.Stations.Count]);
        foreach (var (index, jobs) in model.Classes.Index())
            CheckClass(index, jobs);
        for (var station = 0; station < _ownFaults.Length && model.Classes[0].Replay is null; station++)
        {
            if ((_ownFaults[station] = CheckStation(station)) is not { } fault)
                continue;
            var heldUp = Traffic.Blocks(model.Stations[station]) ? topology.Previous(station) : [];
            foreach (var other in topology.Next(station).Concat(heldUp))
                _arrivalFaults[other] ??= fault;
        }

        Fault = Array.Find(_ownFaults, fault => fault is not null) ?? Array.Find(_arrivalFaults, fault => fault is not null);

        // Closed jobs tie all their stations together, so a fault anywhere may reach them.
        foreach (var jobs in model.Classes.Where(IsBounded))
        {
            foreach (var station in model.EntryOf(jobs).Reachable)
                _arrivalFaults[model.IndexOf(station)] ??= Fault;
        }

        _origins = topology.Origins(
            [.. Enumerable.Range(0, _ownFaults.Length).Where(station => _arrivalFaults[station] is not null)]);
        var only = model.Classes is [var one] ? one : null;
        Name = only is null || model.Stations.Any(at => at.ServiceFor(only.Name)?.IsExponential != true) ? "BCMP"
            : IsBounded(only) ? "Gordon–Newell"
            : "Jackson";
    }

    /// <summary>Why the model as a whole has no product form; null if it has one.</summary>
    public string? Fault { get; }

    public string Name { get; }

    /// <summary>
    /// Whether a class has a fixed number of jobs. Finite sources are a closed class that idles at a delay.
    /// </summary>
    public static bool IsBounded(JobClass jobs) => jobs.IsClosed || jobs.Sources is not null;

    /// <summary>Whether the station would keep a product form, given arrivals that do.</summary>
    public bool IsQuasiReversible(int station) => _ownFaults[station] is null;

    /// <summary>Why a station's arrivals are not those of a product-form network; null if they are.</summary>
    public string? ArrivalFault(int station) => _origins[station] < 0 ? null : _arrivalFaults[_origins[station]];

    /// <summary>
    /// A station as a queue with given flows by class. Its room is cut to the most jobs that can ever be there.
    /// </summary>
    public Queue QueueAt(int index, Feed feed, Func<int, double> flow)
    {
        var station = _model.Stations[index];
        return new Queue(
            Crowd(index) is var crowd && crowd < station.Capacity ? station with { Capacity = crowd } : station,
            [.. _model.ClassesAt(index).Select(jobs => new Demand(_model, index, jobs, flow(jobs)))],
            null,
            feed);
    }

    /// <summary>The most jobs that can be at a station.</summary>
    public int Crowd(int station)
    {
        var crowd = 0L;
        foreach (var jobs in _model.ClassesAt(station))
            crowd += _model.Classes[jobs].Population ?? _model.Classes[jobs].Sources ?? Station.Unlimited;
        return (int)Math.Min(crowd, Station.Unlimited);
    }

    private string? CheckStation(int station)
    {
        var queue = QueueAt(station, Feed.ProductForm, _ => 1);
        var isSymmetric =
            queue.Has(Feature.NoWaiting | Feature.Sharing) || (queue.Has(Feature.LifoPreemptive) && queue.Servers == 1);
        var allowed = Harmless | (isSymmetric ? Feature.AnyService : 0)
            | (queue.Station.Capacity == Crowd(station) ? Feature.Capacity : 0);
        var broken = queue.Features & ~allowed;
        var hint = (broken & Feature.AnyService) == 0
            ? ""
            : " Any service will do under ps, under lifo-pr with one server, or at a delay.";
        return broken == Feature.None ? null : $"Product form needs {QueueFeatures.Explain(broken, queue)}.{hint}";
    }

    private void CheckClass(int index, JobClass jobs)
    {
        var entry = _model.EntryOf(jobs);
        if (!IsBounded(jobs) && OutsideArrivals.WhyNotPoisson(_model, jobs) is { } why)
            Mark(entry, $"Product form needs Poisson arrivals, but {why}.");
        if (IsBounded(jobs) && (jobs.Gap?.Variance ?? 0) == 0 && HasOnlyConstantService(index))
        {
            Mark(
                entry,
                $"Product form needs some random time, but class \"{jobs.Name}\" has none, so its jobs keep in step.");
        }

        if (jobs.Sources is not null)
            CheckRoute(entry);
        foreach (var (from, route) in jobs.Routes)
        {
            if (_model.Visits(index, _model.IndexOf(from)))
                CheckRoute(route);
        }

        void CheckRoute(Route route)
        {
            if (route.Policy is not null)
                Mark(route, $"Product form needs routing by chance, but class \"{jobs.Name}\" is routed by {route.Policy}.");
        }
    }

    private bool HasOnlyConstantService(int jobClass) => _model.Stations.Index().All(at =>
        !_model.Visits(jobClass, at.Index) || at.Item.ServiceFor(_model.Classes[jobClass].Name) is Constant);

    private void Mark(Route route, string fault)
    {
        foreach (var station in route.Reachable)
            _arrivalFaults[_model.IndexOf(station)] ??= fault;
    }
}
