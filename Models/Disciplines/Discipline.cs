namespace Sojourn.Models;

/// <summary>The order in which a station serves its jobs. A preempted job later resumes where it stopped.</summary>
public sealed class Discipline
{
    private readonly Func<Site, Centre> _build;

    private Discipline(string name, Func<Site, Centre> build) => (Name, _build) = (name, build);

    private Discipline(string name, Func<QueuedJob, double> rank, bool preemptive)
        : this(name, site => preemptive
            ? new PreemptiveCentre(site, new RankedLine(site, rank))
            : Centre.Queueing(site, new RankedLine(site, rank))) =>
        IsPreemptive = preemptive;

    /// <summary>First come, first served.</summary>
    public static Discipline Fcfs { get; } =
        new("fcfs", site => Centre.Queueing(site, new ArrivalOrderLine(site.Jobs, newestFirst: false)))
        {
            Aliases = ["fifo"],
        };

    /// <summary>Last come, first served, without preemption.</summary>
    public static Discipline Lifo { get; } =
        new("lifo", site => Centre.Queueing(site, new ArrivalOrderLine(site.Jobs, newestFirst: true)))
        {
            Aliases = ["lcfs"],
        };

    /// <summary>Last come, first served; an arrival preempts the oldest job in service.</summary>
    public static Discipline LifoPreemptive { get; } =
        new("lifo-pr", job => -job.Order, preemptive: true) { Aliases = ["lcfs-pr"] };

    /// <summary>All jobs present share the servers equally, and none gets more than one.</summary>
    public static Discipline ProcessorSharing { get; } = new("ps", site => new SharingCentre(site));

    /// <summary>A free server takes any waiting job, each as likely as another.</summary>
    public static Discipline RandomOrder { get; } =
        new("random", site => Centre.Queueing(site, new RandomLine(site.Stream("order")))) { Aliases = ["siro", "rss"] };

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, without preemption.</summary>
    public static Discipline Priority { get; } = new("priority", job => job.Priority, preemptive: false);

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, with preemption.</summary>
    public static Discipline PriorityPreemptive { get; } = new("priority-pr", job => job.Priority, preemptive: true);

    /// <summary>The shortest job first, without preemption.</summary>
    public static Discipline ShortestJobFirst { get; } = ByRank("sjf", job => job.Work);

    /// <summary>The shortest remaining processing time first, with preemption.</summary>
    public static Discipline ShortestRemainingTime { get; } = ByRank("srpt", job => job.RemainingWork, preemptive: true);

    /// <summary>The name in model files and messages.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Discipline> BuiltIn { get; } =
    [
        Fcfs, Lifo, LifoPreemptive, ProcessorSharing, RandomOrder, Priority, PriorityPreemptive, ShortestJobFirst,
        ShortestRemainingTime,
    ];

    internal IReadOnlyList<string> Aliases { get; private init; } = [];

    internal bool IsPreemptive { get; }

    /// <summary>Whether the order may depend on the jobs' sizes, as any user's own discipline may.</summary>
    internal bool LooksAtWork { get; private init; }

    /// <summary>A discipline of your own: the lowest rank is served first, and equal ranks in order of arrival.</summary>
    /// <param name="name">The name in messages.</param>
    /// <param name="rank">Ranks a job each time that it joins the line. It is called from several threads.</param>
    /// <param name="preemptive">
    /// Whether a waiting job takes the server of one whose rank is higher. Jobs in service are ranked afresh at
    /// each arrival and departure.
    /// </param>
    public static Discipline ByRank(string name, Func<QueuedJob, double> rank, bool preemptive = false) =>
        new(name, rank, preemptive) { LooksAtWork = true };

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Centre Build(Site site) => _build(site);
}
