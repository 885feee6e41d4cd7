namespace Sojourn.Engine;

/// <summary>
/// A replication that can be advanced and read, whether of a network or of processes. It shows the sampler some
/// series, such as the number present at each station, by which to judge the warm-up, drift and overload.
/// </summary>
internal interface IReplication
{
    /// <summary>The work done so far, in the unit of the budget.</summary>
    long Jobs { get; }

    long Events { get; }

    /// <summary>Whether it has schedules, and so stops only at the end of their cycle.</summary>
    bool IsCyclic { get; }

    /// <summary>Runs that many more jobs, and then to the end of any cycle.</summary>
    void RunJobs(long count);

    /// <summary>Runs to a time, and then to the end of any cycle.</summary>
    void RunUntil(double time);

    /// <summary>Forgets what it has measured, and keeps its state.</summary>
    void DiscardTotals();

    SeriesTotals[] ReadSeries();

    /// <summary>The error to report for a series that grows without bound.</summary>
    Exception Overload(int series);
}

/// <summary>One series of a replication.</summary>
/// <param name="Duration">The time since the totals were last discarded.</param>
/// <param name="Integral">Its integral over that time.</param>
/// <param name="Level">Its value now.</param>
internal readonly record struct SeriesTotals(double Duration, double Integral, double Level);
