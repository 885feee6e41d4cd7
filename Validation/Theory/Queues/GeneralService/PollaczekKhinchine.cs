namespace Sojourn.Validation;

/// <summary>
/// M/G/1 without preemption, in any order that ignores sizes and classes. The order changes only the variances.
/// </summary>
internal sealed class PollaczekKhinchine(SingleQueue queue) : Formula(queue)
{
    public static FormulaRule Rule { get; } =
        new("Pollaczek–Khinchine", Feature.AnyService | Feature.BlindOrder, queue => new PollaczekKhinchine(queue));

    public override string Name => "Pollaczek–Khinchine";

    /// <summary>The mean wait under FCFS, which is the mean work under any discipline.</summary>
    public static double MeanWait(SingleQueue queue) => queue.Rate * queue.Moment(2) / (2 * queue.Slack);

    /// <summary>Takács's second moment under FCFS. LIFO divides it by 1 − ρ, and random order by 1 − ρ/2.</summary>
    private static double WaitVariance(SingleQueue queue)
    {
        var mean = MeanWait(queue);
        var square = 2 * mean * mean + queue.Rate * queue.Moment(3) / (3 * queue.Slack);
        square /= queue.Has(Feature.Lifo) ? queue.Slack : queue.Has(Feature.RandomOrder) ? 1 - queue.Load / 2 : 1;
        return VarianceOf(mean, square);
    }

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => MeanWait(Queue),
        MetricKind.Sojourn => MeanWait(Queue) + Queue.MeanService,
        MetricKind.WaitVariance => WaitVariance(Queue),
        MetricKind.SojournVariance => WaitVariance(Queue) + Queue.ServiceVariance,
        MetricKind.PWait => Queue.Load,
        MetricKind.Work => MeanWait(Queue),
        MetricKind.Occupancy or MetricKind.ArrivalOccupancy when at == 0 => Queue.Slack,
        _ => null,
    };

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.Wait or MetricKind.WaitVariance or MetricKind.PWait => Of(kind, at),
        MetricKind.Sojourn => MeanWait(Queue) + jobs.Mean,
        MetricKind.SojournVariance => WaitVariance(Queue) + jobs.Variance,
        _ => null,
    };
}
