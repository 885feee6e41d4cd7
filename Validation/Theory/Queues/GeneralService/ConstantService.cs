namespace Sojourn.Validation;

/// <summary>
/// M/D/c (Crommelin). Over one service time D the queue Q becomes max(0, Q + A − c), where A is Poisson. So Q is the maximum
/// of a random walk: the sum of a geometric number of its ladder heights.
/// </summary>
internal sealed class ConstantService(SingleQueue queue) : Formula(queue)
{
    private readonly Lazy<LadderHeights> _heights = new(() => new LadderHeights(queue.Erlangs, queue.Servers, queue.Slack));

    public static FormulaRule Rule { get; } =
        new("M/D/c", Feature.ManyServers | Feature.BlindOrder, queue => new ConstantService(queue))
        {
            For = Feature.GeneralService,
            Needs = queue => queue.Classes[0].Work is Constant ? null : "constant service",
        };

    public override string Name => Queue.Servers == 1 ? "M/D/1" : "M/D/c";

    private double Wait => _heights.Value.Sum(j => j) / Queue.Rate;

    private CountDistribution Waiting => _heights.Value.Maximum;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + Queue.MeanService,
        MetricKind.PWait => _heights.Value.AtLeastWithPoisson(Queue.Erlangs, Queue.Servers),
        MetricKind.Work => Queue.Erlangs * (Wait + Queue.MeanService / 2),
        MetricKind.Occupancy or MetricKind.ArrivalOccupancy => Poisson.Mix(Queue.Erlangs, 0, at, k => Waiting[at - k]),
        MetricKind.OccupancyTail => _heights.Value.AtLeastWithPoisson(Queue.Erlangs, at),
        MetricKind.WorkTail when Queue.Servers == 1 => WaitTail(at),
        _ when Queue.Has(Feature.BlindOrder) => null,

        // Those waiting are those that came during a wait, so E[Q(Q − 1)] = λ²·E[W²].
        MetricKind.WaitVariance or MetricKind.SojournVariance =>
            Wait * Wait + _heights.Value.Sum(j => j * (j - 1)) / (Queue.Rate * Queue.Rate),
        MetricKind.WaitTail => WaitTail(at),
        MetricKind.SojournTail => Queue.Classes[0].Tail(at) > 0 ? 1 : WaitTail(Math.Max(0, at - Queue.MeanService)),
        _ => null,
    };

    /// <summary>The classes have the same times. A class's numbers present count its own jobs only.</summary>
    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) =>
        kind is MetricKind.Wait or MetricKind.Sojourn or MetricKind.PWait or MetricKind.WaitVariance
            or MetricKind.SojournVariance or MetricKind.WaitTail or MetricKind.SojournTail
            ? Of(kind, at)
            : null;

    /// <summary>Franx's formula, whose terms are all positive. Erlang's alternating sum cancels badly at large t.</summary>
    private double WaitTail(double t)
    {
        var rest = t % Queue.MeanService;
        var rounds = Math.Round((t - rest) / Queue.MeanService) + 1;
        return _heights.Value.AtLeastWithPoisson(Queue.Rate * (Queue.MeanService - rest), rounds * Queue.Servers);
    }
}
