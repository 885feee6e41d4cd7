namespace Sojourn.Validation;

/// <summary>One station of a closed or mixed product-form network. Its times follow from the arrival theorem.</summary>
internal sealed class ClosedStation(SingleQueue queue, ClosedChains chains, int station, string name) : Formula(queue)
{
    private readonly ClosedNode _node = chains.Nodes[station];
    private readonly Dictionary<ClassTraffic, FcfsTimes> _fcfs = [];

    public override string Name => name;

    private Convolution.Marginals Marginals => chains.Convolution.At(_node);

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.PBlock => 0,
        MetricKind.Occupancy or MetricKind.OccupancyTail when !_node.HasOpenJobs => Share(kind, at, Marginals.Present),
        MetricKind.ArrivalOccupancy when !_node.HasOpenJobs => Queue.Mix(jobs => chains.Seen(station, jobs.Index)[at]),
        MetricKind.Utilization when Queue.Has(Feature.VariableSpeed) =>
            Queue.Classes.Sum(jobs => Of(kind, at, jobs) ?? double.NaN),
        MetricKind.Work when !Queue.Has(Feature.VariableSpeed) =>
            Queue.Classes.Sum(jobs => jobs.Rate * Sojourn(jobs) * jobs.Moment(2) / (2 * jobs.Mean)),
        _ => base.Of(kind, at),
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.PBlock => 0,
        MetricKind.Sojourn => Sojourn(jobs),
        MetricKind.SojournVariance when _node.IsDelay => jobs.Variance,
        MetricKind.SojournTail when _node.IsDelay => jobs.Tail(at),
        MetricKind.Wait when _node.HasOpenJobs => MixedWait(jobs),
        _ when _node.HasOpenJobs => null,
        MetricKind.Wait => _node.ConstantFrom == 1 && chains.MeanSeen(station, jobs.Index) is { } seen
            ? jobs.Mean * seen
            : TimeWith(jobs, n => Math.Max(0, n - Queue.Servers)),
        MetricKind.PWait => chains.Seen(station, jobs.Index).AtLeast(Queue.Servers),
        MetricKind.Utilization when Queue.Has(Feature.VariableSpeed) && !Queue.Station.IsDelay =>
            jobs.Rate * TimeWith(jobs, n => Math.Min(n, Queue.Servers)) / Queue.Servers,
        MetricKind.Occupancy or MetricKind.OccupancyTail =>
            Share(kind, at, Marginals.OfClass[chains.PlaceOf(jobs.Index)!.Value]),
        MetricKind.WaitVariance or MetricKind.SojournVariance or MetricKind.WaitTail or MetricKind.SojournTail
            when !Queue.Has(Feature.AnyOrder | Feature.VariableSpeed) => Fcfs(jobs).Of(kind, at),
        _ => null,
    };

    private static double Share(MetricKind kind, double n, CountDistribution counts) =>
        kind == MetricKind.Occupancy ? counts[n] : counts.AtLeast(n);

    private double Sojourn(ClassTraffic jobs) =>
        _node.IsDelay ? jobs.Mean
        : chains.MeanSeen(station, jobs.Index) is { } seen ? jobs.Work.Mean * (1 + seen) / _node.Rate(1)
        : TimeWith(jobs, n => n);

    /// <summary>
    /// By Little's law, the time that a job spends among those counted, such as those waiting, out of n present.
    /// </summary>
    private double TimeWith(ClassTraffic jobs, Func<int, double> counted) => jobs.Work.Mean
        * chains.Seen(station, jobs.Index).Expect(k => counted((int)k + 1) / _node.Rate((int)k + 1));

    /// <summary>The sojourn less the service; null where cancellation would leave fewer than ten digits.</summary>
    private double? MixedWait(ClassTraffic jobs) =>
        !Queue.Has(Feature.VariableSpeed) && Sojourn(jobs) - jobs.Mean is var wait && wait > 1e-5 * jobs.Mean ? wait : null;

    private FcfsTimes Fcfs(ClassTraffic jobs) =>
        _fcfs.Remember(jobs, () => new FcfsTimes(Queue, chains.Seen(station, jobs.Index)));
}
