namespace Sojourn.Validation;

/// <summary>
/// One FCFS server with phase-type service (β, S) and any renewal arrivals, which takes in PH/PH/1. The wait is a geometric
/// number of ladder heights, each phase-type (α, S); so all its times are absorption times of one chain
/// (Sengupta, Asmussen).
/// </summary>
internal sealed class PhaseTypeService : Formula
{
    private readonly Phases _phases;
    private readonly Lazy<PhaseLadder> _ladder;
    private readonly Dictionary<(MetricKind, Demand?), CountDistribution> _laws = [];

    private PhaseTypeService(Queue queue) : base(queue)
    {
        _phases = new Phases(
            queue.Demands.Select(jobs => (jobs.Work.AsPhaseType()!, ShareOf(jobs))), queue.Station.Speed[0]);
        _ladder = new(() => new PhaseLadder(queue, _phases));
    }

    public static Rule Rule { get; } =
        new("PH/PH/1", Feature.Renewal | Feature.BlindOrder, queue => new PhaseTypeService(queue))
        {
            For = Feature.AnyService,
            Needs = queue => queue.Demands.All(jobs => jobs.Work.AsPhaseType() is not null)
                ? Quadrature.Lacks([queue.Gap])
                : "phase-type service (erlang with up to 200 phases, hyperexp or phase)",
        };

    public override string Name =>
        field ??= !Queue.Has(Feature.Renewal) ? "M/PH/1" : Queue.Gap.AsPhaseType() is null ? "G/PH/1" : "PH/PH/1";

    private PhaseLadder Ladder => _ladder.Value;

    private double Wait => LadderMoment(1);

    private double WaitVariance => Wait * Wait + 2 * LadderMoment(2);

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + Queue.MeanService,
        MetricKind.PWait => Ladder.Start.Sum(),
        MetricKind.Work => Queue.Load * Wait + Queue.Rate * Queue.Moment(2) / 2,
        MetricKind.WorkTail => Queue.Load * Tail(kind, null, Ladder.InService, at),
        MetricKind.Occupancy when at == 0 => Queue.Slack,
        MetricKind.Occupancy => Present[at],
        MetricKind.OccupancyTail => Present.AtLeast(at),
        MetricKind.ArrivalOccupancy => Gaps(kind, Ladder.Start, Ladder.NoWait)[at],
        _ when Queue.Has(Feature.BlindOrder) => null,
        MetricKind.WaitVariance => WaitVariance,
        MetricKind.SojournVariance => WaitVariance + Queue.ServiceVariance,
        MetricKind.WaitTail => Ladder.Start.Sum() is > 0 and var pWait ? pWait * Tail(kind, null, Ladder.Start, at) : 0,
        MetricKind.SojournTail => Tail(kind, null, _phases.Start, at),
        _ => null,
    };

    protected override double? Of(MetricKind kind, double at, Demand jobs) => kind switch
    {
        MetricKind.WaitTail => Of(kind, at),
        MetricKind.SojournTail when !Queue.Has(Feature.BlindOrder) =>
            Tail(kind, jobs, _phases.StartOf(Array.IndexOf(Queue.Demands, jobs)), at),
        _ => null,
    };

    /// <summary>
    /// The number present is the number of gaps that a time in the chain spans (Little's law in distribution).
    /// </summary>
    private CountDistribution Present => Gaps(MetricKind.Occupancy, Ladder.InService, Queue.Slack);

    private CountDistribution Gaps(MetricKind kind, double[] start, double none) =>
        _laws.Remember((kind, null), () => Absorption.Steps(start, none, Ladder.ThroughGap));

    private double Tail(MetricKind kind, Demand? jobs, double[] start, double t) =>
        _laws.Remember((kind, jobs), () => _phases.TicksToEnd(start, Ladder.Start, Ladder.NoWait))
            .AtLeastAfterTicks(1, _phases.TickRate * t);

    /// <summary>α·(−S)^−order·1 over the chance of no wait.</summary>
    private double LadderMoment(int order) =>
        Enumerable.Range(0, order).Aggregate(Ladder.Start, (row, _) => _phases.Solve(row, isRow: true)!).Sum()
            / Ladder.NoWait;
}
