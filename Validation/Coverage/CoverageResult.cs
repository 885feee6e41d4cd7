using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>How often one scenario's 95% interval held the exact value.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Metric">The metric whose interval was counted.</param>
/// <param name="Runs">The number of seeds.</param>
/// <param name="Covered">The runs whose interval held the exact value.</param>
/// <param name="Disagreed">The runs in which any row said "disagrees", which are false alarms.</param>
/// <param name="MedianJobs">The median length of a run, warm-up included.</param>
public sealed record CoverageResult(string Name, Metric Metric, int Runs, int Covered, int Disagreed, long MedianJobs)
{
    /// <summary>The share of runs that covered.</summary>
    public double Coverage => (double)Covered / Runs;
}
