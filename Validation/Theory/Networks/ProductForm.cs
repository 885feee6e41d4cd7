namespace Sojourn.Validation;

/// <summary>The assumptions of Jackson, Gordon–Newell and BCMP networks, and the stations at which they fail.</summary>
internal sealed class ProductForm
{
    private const Feature Harmless = Feature.ManyServers | Feature.VariableSpeed | Feature.Feedback | Feature.NoWaiting
        | Feature.BlindOrder | Feature.LifoPreemptive | Feature.Sharing;

    private readonly Model _model;
    private readonly string?[] _ownFaults;
    private readonly string?[] _arrivalFaults;
    private readonly Dictionary<int, int> _origins;

    public ProductForm(Model model)
    {
        _model = model;
        (_ownFaults, _arrivalFaults) = (new string?[model.Stations.Count], new string?[model.Stations.Count]);
        Ergodicity = new(model, station => QueueAt(station, ArrivalOrigin.ProductForm, _ => 1).Features);
        foreach (var (index, jobs) in model.Classes.Index())
            CheckClass(index, jobs);
        for (var station = 0; station < _ownFaults.Length && !model.IsReplay; station++)
        {
            if ((_ownFaults[station] = CheckStation(station)) is not { } fault)
                continue;
            var heldUp = model.Stations[station].Blocks ? model.Graph.Previous(station) : [];
            foreach (var other in model.Graph.Next(station).Concat(heldUp))
                _arrivalFaults[other] ??= fault;
        }

        Fault = Array.Find(_ownFaults, fault => fault is not null) ?? Array.Find(_arrivalFaults, fault => fault is not null);

        // Closed jobs tie all their stations together, so a fault anywhere may reach them.
        foreach (var (jobClass, _) in model.Classes.Index().Where(jobs => jobs.Item.IsBounded))
            Mark(model.Graph.Entry(jobClass), Fault);
        _origins = VisitGraph.Reachable(
            Enumerable.Range(0, _ownFaults.Length).Where(station => _arrivalFaults[station] is not null), model.Graph.Next);
        Name = model.Classes is not [var only] || model.Features.All.HasAny(Feature.GeneralService) ? "BCMP"
            : only.IsBounded ? "Gordon–Newell"
            : "Jackson";
    }

    /// <summary>Why the model as a whole has no product form; null if it has one.</summary>
    public string? Fault { get; }

    public string Name { get; }

    public Ergodicity Ergodicity { get; }

    /// <summary>Whether the station would keep a product form, given arrivals that do.</summary>
    public bool IsQuasiReversible(int station) => _ownFaults[station] is null;

    /// <summary>Why a station's arrivals are not those of a product-form network; null if they are.</summary>
    public string? ArrivalFault(int station) => _origins.TryGetValue(station, out var at) ? _arrivalFaults[at] : null;

    /// <summary>
    /// A station as a queue with given flows by class. Its room is cut to the most jobs that can ever be there.
    /// </summary>
    public SingleQueue QueueAt(int index, ArrivalOrigin origin, Func<int, double> flow)
    {
        var station = _model.Stations[index];
        var classes = _model.Graph.ClassesAt(index).Select(jobs => new ClassTraffic(_model, index, jobs, flow(jobs)));
        station = station with { Capacity = Math.Min(station.Capacity, _model.MostVisitors(index)) };
        return new SingleQueue(station, _model.Features.At(index), [.. classes], origin);
    }

    private string? CheckStation(int station)
    {
        var queue = QueueAt(station, ArrivalOrigin.ProductForm, _ => 1);
        var isSymmetric =
            queue.Has(Feature.NoWaiting | Feature.Sharing) || (queue.Has(Feature.LifoPreemptive) && queue.Servers == 1);
        var allowed = Harmless | (isSymmetric ? Feature.AnyService : 0)
            | (queue.Station.Capacity == _model.MostVisitors(station) ? Feature.Capacity : 0);
        var broken = queue.Features & ~allowed;
        var hint = (broken & Feature.AnyService) == 0
            ? ""
            : " Any service will do under ps, under lifo-pr with one server, or at a delay.";
        return broken == Feature.None ? null : $"Product form needs {QueueFeatures.Explain(broken, queue)}.{hint}";
    }

    private void CheckClass(int index, JobClass jobs)
    {
        var entry = _model.Graph.Entry(index);
        if (!jobs.IsBounded && OutsideArrivals.WhyNotPoisson(_model, index) is { } why)
            Mark(entry, $"Product form needs Poisson arrivals, but {why}.");
        if (Ergodicity.FaultOf(index) is { } fault)
            Mark(entry, fault);

        // Finite sources are a closed class that idles at a delay, so their entry is a route like any other.
        foreach (var move in _model.Graph.MovesOf(index).Where(move => move.Policy is not null))
        {
            if (move.From is not null || jobs.Sources is not null)
                Mark(move, $"Product form needs routing by chance, but class \"{jobs.Name}\" is routed by {move.Policy}.");
        }
    }

    private void Mark(Move move, string? fault)
    {
        foreach (var station in move.Targets)
            _arrivalFaults[station] ??= fault;
    }
}
