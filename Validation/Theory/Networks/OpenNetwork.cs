namespace Sojourn.Validation;

/// <summary>
/// Solves each station as a queue of its own, wherever enough is known of its arrivals. That takes in every station of a
/// Jackson network, and also the first stations, of any kind, after the part of a network that has a product form.
/// </summary>
internal sealed class OpenNetwork : Solver
{
    private readonly Model _model;
    private readonly Dictionary<int, FormulaSet?> _formulas = [];
    private StabilityProof? _proof;

    public OpenNetwork(Model model)
    {
        _model = model;
        var first = Traffic = new Traffic(model, (_, _) => null);

        // Where a formula gives a station's losses, the flows after it are known too.
        if (model.IsNetwork && Enumerable.Range(0, model.Stations.Count).Any(model.CanLose))
            (Traffic, _proof) = (new Traffic(model, (station, jobs) => Served(first, station, jobs)), null);
    }

    public Traffic Traffic { get; }

    public ProductForm ProductForm => field ??= new ProductForm(_model);

    public StabilityProof Proof => _proof ??= new(Traffic, ProductForm);

    private int[] FeedersOnLoops => field ??= CountFeedersOnLoops();

    /// <summary>A station that is fed only from outside and is never held up, as a queue; else null.</summary>
    public SingleQueue? OutsideQueue(int station) => IsOnItsOwn(station) ? OutsideArrivals.QueueAt(_model, station) : null;

    public FormulaSet? FormulasAt(int station) =>
        _formulas.Remember(station, () => QueueAt(station) is { } queue ? new(queue) : null);

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        // Steady Poisson traffic is the same in every period of another station's schedule.
        if (station is not { } index || FormulasAt(index) is not { } formulas
            || (period is not null && formulas.Queue.Has(
                Feature.ArrivalSchedule | Feature.Renewal | Feature.UnknownArrivals)))
        {
            return null;
        }

        var exact = formulas.Find(metric, jobClass);
        return exact is not null && _model.IsNetwork && ProductForm.IsQuasiReversible(index)
            && ProductForm.ArrivalFault(index) is null
            ? exact with { Formula = ProductForm.Name }
            : exact;
    }

    public override IEnumerable<string> Reasons(int station) =>
        FormulasAt(station) is { } formulas && !formulas.Queue.Has(Feature.UnknownArrivals) ? formulas.Reasons
        : _model.IsReplay ? ["A replayed log is one sample path, which no formula describes."]
        : ProductForm.ArrivalFault(station) is { } fault ? [fault]
        : Traffic.Of(_model.Graph.ClassesAt(station)[0]).IsSolved ? []
        : [$"The traffic equations are past their limit of {VisitEquations.MostDense} densely linked stations."];

    private bool IsOnItsOwn(int station) => _model.Graph.Previous(station).Count == 0 && !_model.CanBeBlocked(station);

    private SingleQueue? QueueAt(int station)
    {
        if (OutsideQueue(station) is { } queue)
            return queue;
        if (_model.Graph.ClassesAt(station).Any(jobs => _model.Classes[jobs].OfferedRate == 0 || !Traffic.Of(jobs).IsSolved))
            return null;
        var origin = ProductForm.ArrivalFault(station) is not null ? ArrivalOrigin.Unknown
            : ProductForm.IsQuasiReversible(station) && FeedersOnLoops[station] > 0 ? ArrivalOrigin.ProductForm
            : ArrivalOrigin.Poisson;
        return origin == ArrivalOrigin.Unknown && (!Proof.HasKnownFlow(station) || _model.CanBeBlocked(station))
            ? null
            : ProductForm.QueueAt(station, origin, jobs => Traffic.Flow(station, jobs));
    }

    private double? Served(Traffic traffic, int station, int jobClass)
    {
        if (Stability.IsOverloaded(traffic, station) || !traffic.IsExact(station))
            return null;
        try
        {
            return FormulasAt(station)?.Find(Metric.Throughput, jobClass)?.Value / traffic.Flow(station, jobClass);
        }
        catch (PastLimitException)
        {
            return null;
        }
    }

    /// <summary>
    /// Kahn's topological sort. A station that is left with a count above 0 is on a cycle, or downstream of one.
    /// </summary>
    private int[] CountFeedersOnLoops()
    {
        int[] feeders = [.. _model.Stations.Select((_, station) => _model.Graph.Previous(station).Count)];
        var peeled = Enumerable.Range(0, feeders.Length).Where(station => feeders[station] == 0).ToList();
        for (var i = 0; i < peeled.Count; i++)
            peeled.AddRange(_model.Graph.Next(peeled[i]).Where(next => --feeders[next] == 0));
        return feeders;
    }
}
