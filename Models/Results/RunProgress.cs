namespace Sojourn.Models;

/// <summary>How far a run is.</summary>
/// <param name="Jobs">The jobs that have arrived so far, over all replications.</param>
/// <param name="ExpectedJobs">The jobs that the whole run is now expected to need, which changes as it learns more.</param>
public readonly record struct RunProgress(long Jobs, long ExpectedJobs);
