using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>
/// Every queue whose number present has the law of a birth–death chain: those with exponential service, and the
/// symmetric ones (Kelly), in which a service law counts only through its mean.
/// </summary>
internal sealed class BirthDeath : Formula
{
    private const Feature StateDependence = Feature.Capacity | Feature.Sources | Feature.Balking | Feature.VariableSpeed;

    private readonly BirthDeathChain _chain;
    private readonly CountLaw _present;
    private readonly CountLaw _seenOnJoining;
    private readonly double _offered;
    private readonly FcfsTimes? _fcfs;

    private BirthDeath(Queue queue) : base(queue)
    {
        _chain = new BirthDeathChain(queue);
        _present = _chain.SteadyState();
        _seenOnJoining = _present.Weighted(_chain.Up);
        _offered = _present.Expect(_chain.Offered);
        Admitted = _present.Expect(_chain.Up);
        if (!queue.Has(Feature.AnyOrder | Feature.NoWaiting | Feature.VariableSpeed))
            _fcfs = new FcfsTimes(queue, _seenOnJoining, queue.Has(StateDependence) ? null : queue.Slack, _chain.Impatience);
    }

    public static Rule Markovian { get; } = new(
        "The birth–death formula",
        StateDependence | Feature.ManyServers | Feature.Patience | Feature.SizeBlind | Feature.NoWaiting,
        queue => new BirthDeath(queue))
    {
        // A job that has been in service no longer abandons, and a count of jobs cannot tell which have.
        Needs = queue => queue.Has(Feature.Patience) && queue.Has(Feature.Sharing | Feature.LifoPreemptive | Feature.PriorityPreemptive)
            ? "no preemption, if jobs abandon," : null,
    };

    public static Rule Insensitive { get; } =
        new("Insensitivity", StateDependence | Feature.ManyServers | Feature.AnyService, queue => new BirthDeath(queue))
        {
            For = Feature.NoWaiting | Feature.Sharing | Feature.LifoPreemptive,
            Needs = queue => queue.Has(Feature.LifoPreemptive) && queue.Servers > 1 ? "one server under lifo-pr" : null,
        };

    public override string Name => field ??= KendallName.OfBirthDeath(Queue);

    protected override double Admitted { get; }

    private bool NobodyWaits => Queue.Has(Feature.NoWaiting | Feature.Sharing);

    private double InQueue => NobodyWaits ? 0 : _present.Excess(Queue.Servers);

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.InSystem => _present.Mean,
        MetricKind.InQueue => InQueue,
        MetricKind.Utilization => Queue.Station.IsDelay ? null : _present.Expect(_chain.Busy) / Queue.Servers,
        MetricKind.Throughput => _chain.Impatience == 0 ? Admitted : _present.Expect(_chain.Completions),
        MetricKind.PBlock => _present.Expect(n => _chain.Offered(n) * (1 - _chain.Joins(n))) / _offered,
        MetricKind.PAbandon => InQueue * _chain.Impatience / _offered,
        MetricKind.Occupancy => _present[at],
        MetricKind.OccupancyTail => _present.AtLeast(at),
        MetricKind.ArrivalOccupancy => _present[at] * _chain.Offered(at) / _offered,
        MetricKind.Sojourn => _present.Mean / Admitted,
        MetricKind.Wait => InQueue / Admitted,
        MetricKind.PWait when NobodyWaits || Queue.Has(Feature.LifoPreemptive) => 0,
        MetricKind.PWait => Queue.Has(Feature.PriorityPreemptive) ? null : _seenOnJoining.AtLeast(Queue.Servers),
        MetricKind.Work or MetricKind.WorkTail when Queue.Has(Feature.VariableSpeed) => null,

        // What is left of each job present has the stationary-excess law of its class.
        MetricKind.Work => _present.Mean * Queue.Moment(2) / (2 * Queue.MeanService),
        MetricKind.WorkTail => Queue.Has(Feature.AnyService) ? null : WorkTail(at),
        _ => Times(kind, at),
    };

    protected override double? Of(MetricKind kind, double at, Demand jobs) => kind switch
    {
        MetricKind.PBlock => Of(kind, at),
        _ when Queue.Has(Feature.Priority | Feature.PriorityPreemptive) => null,
        MetricKind.Utilization => Of(kind, at) * jobs.Load / Queue.Erlangs,
        MetricKind.Throughput => Of(kind, at) * ShareOf(jobs),
        MetricKind.Sojourn or MetricKind.Wait => Of(kind, at) * jobs.Mean / Queue.MeanService,
        MetricKind.PWait or MetricKind.PAbandon => Of(kind, at),
        _ => Times(kind, at),
    };

    private double? Times(MetricKind kind, double at) =>
        NobodyWaits && (kind is MetricKind.WaitVariance or MetricKind.WaitTail) ? 0 : _fcfs?.Of(kind, at);

    private double WorkTail(double t) =>
        (Queue.Features & ~Feature.SizeBlind) == 0
            ? Queue.Load * Math.Exp(-Queue.ServiceRate * Queue.Slack * t)
            : Poisson.Mix(Queue.ServiceRate * t, 0, double.PositiveInfinity, done => _present.AtLeast(done + 1));
}
