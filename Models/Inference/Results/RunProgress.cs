namespace Sojourn.Models;

/// <summary>How far a run is.</summary>
public readonly record struct RunProgress
{
    internal RunProgress(long jobs, long expectedJobs) => (Jobs, ExpectedJobs) = (jobs, expectedJobs);

    /// <summary>The jobs that have arrived so far, over all replications.</summary>
    public long Jobs { get; }

    /// <summary>The jobs that the whole run is now expected to need, which changes as it learns more.</summary>
    public long ExpectedJobs { get; }
}
