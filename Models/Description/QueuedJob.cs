namespace Sojourn.Models;

/// <summary>What a discipline of your own may know about a job; see <see cref="Discipline.ByRank"/>.</summary>
public readonly record struct QueuedJob
{
    internal QueuedJob(string jobClass, int priority, long order, double arrived, double work, double remainingWork) =>
        (Class, Priority, Order, Arrived, Work, RemainingWork) = (jobClass, priority, order, arrived, work, remainingWork);

    /// <summary>The name of its class.</summary>
    public string Class { get; }

    /// <summary>The priority of its class.</summary>
    public int Priority { get; }

    /// <summary>Its place in the order of arrivals at this station.</summary>
    public long Order { get; }

    /// <summary>When it arrived at this station.</summary>
    public double Arrived { get; }

    /// <summary>The work that it brought.</summary>
    public double Work { get; }

    /// <summary>The work that is still to do.</summary>
    public double RemainingWork { get; }
}
