namespace Sojourn.Validation;

/// <summary>M/M/c with priority classes that share one service rate.</summary>
internal sealed class PriorityServers(SingleQueue queue) : Formula(queue)
{
    private readonly Dictionary<int, CountDistribution> _present = [];

    public static FormulaRule Rule { get; } = new("M/M/c priority", Feature.ManyServers, queue => new PriorityServers(queue))
    {
        For = Feature.Priority | Feature.PriorityPreemptive,
    };

    public override string Name => "M/M/c priority";

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.PWait => AllBusy(Queue.Has(Feature.Priority) ? int.MaxValue : jobs.Class.Priority),
        MetricKind.Wait => Wait(jobs.Class.Priority),
        MetricKind.Sojourn => Wait(jobs.Class.Priority) + jobs.Mean,
        _ => null,
    };

    /// <summary>
    /// Without preemption, busy servers act as one of rate cμ, and Cobham's formula holds. With it, the ranks down to any
    /// one form an M/M/c queue of their own.
    /// </summary>
    private double Wait(int rank) =>
        Queue.Has(Feature.Priority)
            ? AllBusy(int.MaxValue) * Queue.MeanService / Queue.Servers
                / (PriorityClasses.SlackUpTo(Queue, rank - 1) * PriorityClasses.SlackUpTo(Queue, rank))
            : (Waiting(rank) - Waiting(rank - 1)) / Queue.Classes.Sum(jobs => jobs.Class.Priority == rank ? jobs.Rate : 0);

    private double AllBusy(int rank) => Present(rank).AtLeast(Queue.Servers);

    private double Waiting(int rank) =>
        Queue.Classes.Any(jobs => jobs.Class.Priority <= rank) ? Present(rank).Excess(Queue.Servers) : 0;

    private CountDistribution Present(int rank) => _present.Remember(rank, () =>
    {
        var upToRank = Array.FindAll(Queue.Classes, jobs => jobs.Class.Priority <= rank);
        return new BirthDeathChain(new(Queue.Station, Queue.Features, upToRank, ArrivalOrigin.Poisson)).SteadyState();
    });
}
