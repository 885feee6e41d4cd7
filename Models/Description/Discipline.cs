namespace Sojourn.Models;

/// <summary>The order in which a station serves its jobs. A preempted job later resumes where it stopped.</summary>
public sealed class Discipline
{
    private Discipline(string name, Feature feature, Func<QueuedJob, double>? rank = null) =>
        (Name, Feature, Rank) = (name, feature, rank);

    /// <summary>First come, first served.</summary>
    public static Discipline Fcfs { get; } = new("fcfs", Feature.None) { Aliases = ["fifo"] };

    /// <summary>Last come, first served, without preemption.</summary>
    public static Discipline Lifo { get; } = new("lifo", Feature.Lifo) { Aliases = ["lcfs"] };

    /// <summary>Last come, first served; an arrival preempts the oldest job in service.</summary>
    public static Discipline LifoPreemptive { get; } =
        new("lifo-pr", Feature.LifoPreemptive, job => -job.Order) { IsPreemptive = true, Aliases = ["lcfs-pr"] };

    /// <summary>All jobs present share the servers equally, and none gets more than one.</summary>
    public static Discipline ProcessorSharing { get; } = new("ps", Feature.Sharing);

    /// <summary>A free server takes any waiting job, each as likely as another.</summary>
    public static Discipline RandomOrder { get; } = new("random", Feature.RandomOrder) { Aliases = ["siro", "rss"] };

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, without preemption.</summary>
    public static Discipline Priority { get; } = new("priority", Feature.Priority, job => job.Priority);

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, with preemption.</summary>
    public static Discipline PriorityPreemptive { get; } =
        new("priority-pr", Feature.PriorityPreemptive, job => job.Priority) { IsPreemptive = true };

    /// <summary>The shortest job first, without preemption.</summary>
    public static Discipline ShortestJobFirst { get; } = new("sjf", Feature.ShortestJob, job => job.Work);

    /// <summary>The shortest remaining processing time first, with preemption.</summary>
    public static Discipline ShortestRemainingTime { get; } =
        new("srpt", Feature.ShortestRemaining, job => job.RemainingWork) { IsPreemptive = true };

    /// <summary>The name in model files and messages.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Discipline> BuiltIn { get; } =
    [
        Fcfs, Lifo, LifoPreemptive, ProcessorSharing, RandomOrder, Priority, PriorityPreemptive, ShortestJobFirst,
        ShortestRemainingTime,
    ];

    internal IReadOnlyList<string> Aliases { get; private init; } = [];

    internal Feature Feature { get; }

    /// <summary>The lowest is served first; null if no rank describes the order.</summary>
    internal Func<QueuedJob, double>? Rank { get; }

    internal bool IsPreemptive { get; private init; }

    /// <summary>Whether all jobs with a place are in service, so that none waits, and none holds a server alone.</summary>
    internal bool Shares => Feature == Feature.Sharing;

    internal bool ServesArrivalsAtOnce => Feature.HasAny(Feature.Sharing | Feature.LifoPreemptive);

    /// <summary>Whether short jobs get past a long one that is in service.</summary>
    internal bool LetsShortJobsPass => ServesArrivalsAtOnce || Feature == Feature.ShortestRemaining;

    internal bool FormsBatches => !IsPreemptive && !Feature.HasAny(Feature.Sharing | Feature.ShortestJob);

    /// <summary>Whether the order may depend on the jobs' sizes, as any user's own discipline may.</summary>
    internal bool LooksAtWork => !Feature.AreAmong(Feature.SizeBlind);

    /// <summary>A discipline of your own: the lowest rank is served first, and equal ranks in order of arrival.</summary>
    /// <param name="name">The name in messages.</param>
    /// <param name="rank">Ranks a job each time that it joins the queue. It is called from several threads.</param>
    /// <param name="preemptive">
    /// Whether a waiting job takes the server of one whose rank is higher. Jobs in service are ranked afresh at
    /// each arrival and departure.
    /// </param>
    public static Discipline ByRank(string name, Func<QueuedJob, double> rank, bool preemptive = false) =>
        new(name, Feature.OwnDiscipline, rank) { IsPreemptive = preemptive };

    /// <inheritdoc/>
    public override string ToString() => Name;
}
