namespace Sojourn.Validation;

/// <summary>M/G/1 with priority classes, with or without preemption, and FCFS among equals.</summary>
internal sealed class PriorityClasses(SingleQueue queue) : Formula(queue)
{
    public static FormulaRule Rule { get; } =
        new("Cobham's formula", Feature.AnyService, queue => new PriorityClasses(queue))
        {
            For = Feature.Priority | Feature.PriorityPreemptive,
        };

    public override string Name => Preempts ? "M/G/1 preemptive priority" : "Cobham";

    private bool Preempts => Queue.Has(Feature.PriorityPreemptive);

    /// <summary>1 − the load down to a rank, as 1 − ρ plus the load of the lower ranks, which avoids cancellation.</summary>
    public static double SlackUpTo(SingleQueue queue, int rank) =>
        queue.Slack + queue.Classes.Sum(jobs => jobs.Class.Priority > rank ? jobs.Load : 0) / queue.Servers;

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs)
    {
        var rank = jobs.Class.Priority;
        var (holdsUp, interrupts) = Preempts ? (rank, rank - 1) : (int.MaxValue, -1);
        var before = new PriorityWait(SlackUpTo(Queue, rank - 1), SlackUpTo(Queue, rank), Sum(2, rank - 1), Sum(2, rank));
        var wait = before.Wait(Sum(2, holdsUp));
        return kind switch
        {
            MetricKind.PWait => Sum(1, holdsUp),
            MetricKind.Wait or MetricKind.Sojourn => wait + InService(),
            MetricKind.WaitVariance or MetricKind.SojournVariance =>
                VarianceOf(wait, before.WaitSquare(Sum(2, holdsUp), Sum(3, holdsUp))) + InService(),
            _ => null,
        };

        double? InService() =>
            BusyPeriod.Interrupted(kind, jobs, Sum(1, interrupts), SlackUpTo(Queue, interrupts), Sum(2, interrupts));
    }

    private double Sum(int order, int upTo) =>
        Queue.Classes.Sum(jobs => jobs.Class.Priority <= upTo ? jobs.Rate * jobs.Moment(order) : 0);
}
