namespace Sojourn.Validation;

/// <summary>
/// One FCFS server with phase-type service (β, S) and any renewal arrivals, which takes in PH/PH/1. The wait is a geometric
/// number of ladder heights, each phase-type (α, S); so all its times are absorption times of one chain
/// (Sengupta, Asmussen).
/// </summary>
internal sealed class PhaseTypeService : Formula
{
    private readonly PhaseChain _phases;
    private readonly Lazy<PhaseLadderHeights> _heights;
    private readonly Dictionary<(MetricKind, ClassTraffic?), CountDistribution> _counts = [];

    private PhaseTypeService(SingleQueue queue) : base(queue)
    {
        _phases = new PhaseChain(
            queue.Classes.Select(jobs => (jobs.Work.AsPhaseType()!, ShareOf(jobs))), queue.Station.Speed[0]);
        _heights = new(() => new PhaseLadderHeights(queue, _phases));
    }

    public static FormulaRule Rule { get; } =
        new("PH/PH/1", Feature.Renewal | Feature.BlindOrder, queue => new PhaseTypeService(queue))
        {
            For = Feature.AnyService,
            Needs = queue => queue.Classes.All(jobs => jobs.Work.AsPhaseType() is not null)
                ? Quadrature.Lacks([queue.Gap])
                : "phase-type service (erlang with up to 200 phases, hyperexp or phase)",
        };

    public override string Name =>
        field ??= !Queue.Has(Feature.Renewal) ? "M/PH/1" : Queue.Gap.AsPhaseType() is null ? "G/PH/1" : "PH/PH/1";

    private PhaseLadderHeights Heights => _heights.Value;

    private double Wait => LadderMoment(1);

    private double WaitVariance => Wait * Wait + 2 * LadderMoment(2);

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + Queue.MeanService,
        MetricKind.PWait => Heights.Start.Sum(),
        MetricKind.Work => Queue.Load * Wait + Queue.Rate * Queue.Moment(2) / 2,
        MetricKind.WorkTail => Queue.Load * Tail(kind, null, Heights.InService, at),
        MetricKind.Occupancy when at == 0 => Queue.Slack,
        MetricKind.Occupancy => Present[at],
        MetricKind.OccupancyTail => Present.AtLeast(at),
        MetricKind.ArrivalOccupancy => Gaps(kind, Heights.Start, Heights.NoWait)[at],
        _ when Queue.Has(Feature.BlindOrder) => null,
        MetricKind.WaitVariance => WaitVariance,
        MetricKind.SojournVariance => WaitVariance + Queue.ServiceVariance,
        MetricKind.WaitTail => Heights.Start.Sum() is > 0 and var pWait ? pWait * Tail(kind, null, Heights.Start, at) : 0,
        MetricKind.SojournTail => Tail(kind, null, _phases.Start, at),
        _ => null,
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.WaitTail => Of(kind, at),
        MetricKind.SojournTail when !Queue.Has(Feature.BlindOrder) =>
            Tail(kind, jobs, _phases.StartOf(Array.IndexOf(Queue.Classes, jobs)), at),
        _ => null,
    };

    /// <summary>
    /// By the distributional Little's law, the number present is the number of gaps that the chain outlasts.
    /// </summary>
    private CountDistribution Present => Gaps(MetricKind.Occupancy, Heights.InService, Queue.Slack);

    private CountDistribution Gaps(MetricKind kind, double[] start, double none) =>
        _counts.Remember((kind, null), () => Absorption.Steps(start, none, Heights.ThroughGap));

    private double Tail(MetricKind kind, ClassTraffic? jobs, double[] start, double t) =>
        _counts.Remember((kind, jobs), () => _phases.TicksToEnd(start, Heights.Start, Heights.NoWait))
            .AtLeastAfterTicks(1, _phases.TickRate * t);

    /// <summary>α·(−S)^−order·1 over the chance of no wait.</summary>
    private double LadderMoment(int order) =>
        Enumerable.Range(0, order).Aggregate(Heights.Start, (row, _) => _phases.Solve(row, isRow: true)!).Sum()
            / Heights.NoWait;
}
