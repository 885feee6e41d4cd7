namespace Sojourn.Models;

/// <summary>The order in which a station serves its jobs. A preempted job later resumes where it stopped.</summary>
public sealed class Discipline
{
    private Discipline(string name, params string[] aliases) => (Name, Aliases) = (name, aliases);

    /// <summary>First come, first served.</summary>
    public static Discipline Fcfs { get; } = new("fcfs", "fifo");

    /// <summary>Last come, first served, without preemption.</summary>
    public static Discipline Lifo { get; } = new("lifo", "lcfs");

    /// <summary>Last come, first served; an arrival preempts the oldest job in service.</summary>
    public static Discipline LifoPreemptive { get; } = new("lifo-pr", "lcfs-pr") { IsPreemptive = true };

    /// <summary>All jobs present share the servers equally, and none gets more than one.</summary>
    public static Discipline ProcessorSharing { get; } = new("ps");

    /// <summary>A free server takes any waiting job, each as likely as another.</summary>
    public static Discipline RandomOrder { get; } = new("random", "siro", "rss");

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, without preemption.</summary>
    public static Discipline Priority { get; } = new("priority");

    /// <summary>The lowest <see cref="JobClass.Priority"/> first, with preemption.</summary>
    public static Discipline PriorityPreemptive { get; } = new("priority-pr") { IsPreemptive = true };

    /// <summary>The shortest job first, without preemption.</summary>
    public static Discipline ShortestJobFirst { get; } = new("sjf") { LooksAtWork = true };

    /// <summary>The shortest remaining processing time first, with preemption.</summary>
    public static Discipline ShortestRemainingTime { get; } = new("srpt") { IsPreemptive = true, LooksAtWork = true };

    /// <summary>The name in model files and messages.</summary>
    public string Name { get; }

    internal static IReadOnlyList<Discipline> BuiltIn { get; } =
    [
        Fcfs, Lifo, LifoPreemptive, ProcessorSharing, RandomOrder, Priority, PriorityPreemptive, ShortestJobFirst,
        ShortestRemainingTime,
    ];

    internal IReadOnlyList<string> Aliases { get; }

    internal bool IsPreemptive { get; private init; }

    /// <summary>Whether the order may depend on the jobs' sizes, as any user's own discipline may.</summary>
    internal bool LooksAtWork { get; private init; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
