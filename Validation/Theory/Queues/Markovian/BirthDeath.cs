namespace Sojourn.Validation;

/// <summary>
/// Every queue whose number present has the distribution of a birth–death chain: those with exponential service, and the
/// symmetric ones (Kelly), in which a service distribution counts only through its mean.
/// </summary>
internal class BirthDeath : Formula
{
    private const Feature StateDependence = Feature.Capacity | Feature.Sources | Feature.Balking | Feature.VariableSpeed;

    private readonly double _offered;

    /// <summary>
    /// Gives the metrics that follow from a distribution of the number present, the steady one unless another is given.
    /// </summary>
    public BirthDeath(SingleQueue queue, CountDistribution? present = null) : base(queue)
    {
        Chain = new BirthDeathChain(queue);
        Present = present ?? Chain.SteadyState();
        _offered = Present.Expect(Chain.Offered);
    }

    public static FormulaRule Markovian { get; } = new(
        "The birth–death formula",
        StateDependence | Feature.ManyServers | Feature.Patience | Feature.SizeBlind | Feature.NoWaiting | Feature.Feedback,
        queue => new BirthDeath(queue))
    {
        Needs = NoPreemptionWithPatience,
    };

    public static FormulaRule Insensitive { get; } = new(
        "Insensitivity", StateDependence | Feature.ManyServers | Feature.AnyService | Feature.Feedback,
        queue => new BirthDeath(queue))
    {
        For = Feature.NoWaiting | Feature.Sharing | Feature.LifoPreemptive,
        Needs = queue => queue.Has(Feature.LifoPreemptive) && queue.Servers > 1 ? "one server under lifo-pr" : null,
    };

    public override string Name => field ??= KendallName.Of(Queue);

    /// <summary>Null under other orders of service, or if the speed varies.</summary>
    public FcfsTimes? Fcfs =>
        field ??= Queue.Has(Feature.AnyOrder | Feature.NoWaiting | Feature.VariableSpeed)
            ? null
            : new(Queue, Seen, Chain.Reneging);

    protected BirthDeathChain Chain { get; }

    protected CountDistribution Present { get; }

    protected override double Admitted => Present.Expect(Chain.Up);

    /// <summary>The number that an admitted job finds.</summary>
    protected virtual CountDistribution Seen => field ??= Present.Weighted(Chain.Up);

    private double InQueue => Queue.Has(Feature.NoWaiting | Feature.Sharing) ? 0 : Present.Excess(Queue.Servers);

    /// <summary>A preempted job no longer abandons, and the number present cannot tell which jobs those are.</summary>
    protected static string? NoPreemptionWithPatience(SingleQueue queue) =>
        queue.Has(Feature.Patience) && queue.Has(Feature.AnyOrder) && queue.Station.Discipline.IsPreemptive
            ? "no preemption, if jobs abandon,"
            : null;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.InSystem => Present.Mean,
        MetricKind.InQueue => InQueue,
        MetricKind.Utilization => Queue.Station.IsDelay ? null : Present.Expect(Chain.Busy) / Queue.Servers,
        MetricKind.Throughput => Present.Expect(Chain.Completions),
        MetricKind.PBlock => Present.Expect(n => Chain.Offered(n) * (1 - Chain.Joins(n))) / _offered,
        MetricKind.PAbandon => InQueue * Chain.Reneging / _offered,
        MetricKind.Occupancy => Present[at],
        MetricKind.OccupancyTail => Present.AtLeast(at),
        MetricKind.ArrivalOccupancy => Present[at] * Chain.Offered(at) / _offered,
        MetricKind.Sojourn => Present.Mean / Admitted,
        MetricKind.Wait => InQueue / Admitted,
        MetricKind.PWait => Queue.Has(Feature.PriorityPreemptive) ? null : Seen.AtLeast(Queue.Servers),
        MetricKind.Work or MetricKind.WorkTail when Queue.Has(Feature.VariableSpeed) => null,

        // What is left of each job present has the stationary-excess distribution of its class.
        MetricKind.Work => Present.Mean * Queue.Moment(2) / (2 * Queue.MeanService),
        MetricKind.WorkTail => Queue.Has(Feature.AnyService) ? null : Present.AtLeastAfterTicks(1, Queue.ServiceRate * at),
        _ => Fcfs?.Of(kind, at),
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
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
