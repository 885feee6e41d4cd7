namespace Sojourn.Validation;

/// <summary>
/// Every queue whose number present has the law of a birth–death chain: those with exponential service, and the
/// symmetric ones (Kelly), in which a service law counts only through its mean.
/// </summary>
internal class BirthDeath : Formula
{
    private const Feature StateDependence = Feature.Capacity | Feature.Sources | Feature.Balking | Feature.VariableSpeed;

    private readonly BirthDeathChain _chain;
    private readonly double _offered;

    /// <summary>
    /// Gives the metrics that follow from a law of the number present, the steady one unless another is given.
    /// </summary>
    public BirthDeath(Queue queue, CountDistribution? present = null) : base(queue)
    {
        _chain = new BirthDeathChain(queue);
        Present = present ?? _chain.SteadyState();
        _offered = Present.Expect(_chain.Offered);
    }

    public static Rule Markovian { get; } = new(
        "The birth–death formula",
        StateDependence | Feature.ManyServers | Feature.Patience | Feature.SizeBlind | Feature.NoWaiting | Feature.Feedback,
        queue => new BirthDeath(queue))
    {
        Needs = NoPreemptionWithPatience,
    };

    public static Rule Insensitive { get; } =
        new("Insensitivity", StateDependence | Feature.ManyServers | Feature.AnyService
            | Feature.Feedback, queue => new BirthDeath(queue))
        {
            For = Feature.NoWaiting | Feature.Sharing | Feature.LifoPreemptive,
            Needs = queue => queue.Has(Feature.LifoPreemptive) && queue.Servers > 1 ? "one server under lifo-pr" : null,
        };

    public override string Name => field ??= KendallName.Of(Queue);

    /// <summary>Null under other orders of service, or if the speed varies.</summary>
    public FcfsTimes? Fcfs =>
        field ??= Queue.Has(Feature.AnyOrder | Feature.NoWaiting | Feature.VariableSpeed)
            ? null
            : new(Queue, Seen, _chain.Reneging);

    protected CountDistribution Present { get; }

    protected override double Admitted => Present.Expect(_chain.Up);

    /// <summary>The number that an admitted job finds.</summary>
    protected virtual CountDistribution Seen => field ??= Present.Weighted(_chain.Up);

    private double InQueue => Queue.Has(Feature.NoWaiting | Feature.Sharing) ? 0 : Present.Excess(Queue.Servers);

    /// <summary>A job that has been in service no longer abandons, and a count of jobs cannot tell which have.</summary>
    protected static string? NoPreemptionWithPatience(Queue queue) =>
        queue.Has(Feature.Patience) && queue.Has(Feature.AnyOrder) && queue.Station.Discipline.IsPreemptive
            ? "no preemption, if jobs abandon,"
            : null;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.InSystem => Present.Mean,
        MetricKind.InQueue => InQueue,
        MetricKind.Utilization => Queue.Station.IsDelay ? null : Present.Expect(_chain.Busy) / Queue.Servers,
        MetricKind.Throughput => Present.Expect(_chain.Completions),
        MetricKind.PBlock => Present.Expect(n => _chain.Offered(n) * (1 - _chain.Joins(n))) / _offered,
        MetricKind.PAbandon => InQueue * _chain.Reneging / _offered,
        MetricKind.Occupancy => Present[at],
        MetricKind.OccupancyTail => Present.AtLeast(at),
        MetricKind.ArrivalOccupancy => Present[at] * _chain.Offered(at) / _offered,
        MetricKind.Sojourn => Present.Mean / Admitted,
        MetricKind.Wait => InQueue / Admitted,
        MetricKind.PWait => Queue.Has(Feature.PriorityPreemptive) ? null : Seen.AtLeast(Queue.Servers),
        MetricKind.Work or MetricKind.WorkTail when Queue.Has(Feature.VariableSpeed) => null,

        // What is left of each job present has the stationary-excess law of its class.
        MetricKind.Work => Present.Mean * Queue.Moment(2) / (2 * Queue.MeanService),
        MetricKind.WorkTail => Queue.Has(Feature.AnyService) ? null : Present.AtLeastAfterTicks(1, Queue.ServiceRate * at),
        _ => Fcfs?.Of(kind, at),
    };

    protected override double? Of(MetricKind kind, double at, Demand jobs) => kind switch
    {
        MetricKind.PBlock or MetricKind.PWait => Of(kind, at),
        _ when Queue.Has(Feature.Patience) && Queue.Has(Feature.Priority) => null,
        MetricKind.Throughput => Of(kind, at) * ShareOf(jobs),
        MetricKind.PAbandon => Of(kind, at),
        _ when Queue.Has(Feature.Priority | Feature.PriorityPreemptive) => null,
        MetricKind.Utilization => Of(kind, at) * jobs.Load / Queue.Erlangs,
        MetricKind.Sojourn or MetricKind.Wait => Of(kind, at) * jobs.Mean / Queue.MeanService,
        _ => Fcfs?.Of(kind, at),
    };
}
