namespace Sojourn.Validation;

/// <summary>Work conservation: the work and the idle time of one server are the same in any order as under FCFS.</summary>
internal sealed class WorkConservation(SingleQueue queue) : Formula(queue)
{
    private readonly FormulaSet _fcfs = new(queue.InArrivalOrder());

    public static FormulaRule Rule { get; } =
        new(
            "Work conservation", Feature.AnyService | Feature.Renewal | Feature.Batches,
            queue => new WorkConservation(queue))
        {
            For = Feature.AnyOrder,
        };

    public override string Name => "Work conservation";

    protected override double? Of(MetricKind kind, double at) => (kind, at) switch
    {
        (MetricKind.Occupancy, 0) => Queue.Slack,
        (MetricKind.OccupancyTail, 1) => Queue.Load,
        (MetricKind.Work or MetricKind.WorkTail, _) or (MetricKind.ArrivalOccupancy, 0) =>
            _fcfs.Find(new Metric(kind, at), null)?.Value,
        _ => null,
    };
}
