namespace Sojourn.Validation;

/// <summary>One server clears work at the same pace in any order, so its work and its idle time are those of FCFS.</summary>
internal sealed class WorkConservation(Queue queue) : Formula(queue)
{
    private readonly Formulas _fcfs = new(queue.InArrivalOrder());

    public static Rule Rule { get; } =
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
