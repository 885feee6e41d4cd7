namespace Sojourn.Validation;

/// <summary>How often one scenario's 95% interval held the exact value.</summary>
public sealed record CoverageResult
{
    internal CoverageResult(string name, Metric metric, int runs, int covered, int disagreed, long medianJobs) =>
        (Name, Metric, Runs, Covered, Disagreed, MedianJobs) = (name, metric, runs, covered, disagreed, medianJobs);

    /// <summary>The scenario's name.</summary>
    public string Name { get; }

    /// <summary>The metric whose interval was counted.</summary>
    public Metric Metric { get; }

    /// <summary>The number of seeds.</summary>
    public int Runs { get; }

    /// <summary>The runs whose interval held the exact value.</summary>
    public int Covered { get; }

    /// <summary>The runs in which any row said "disagrees", which are false alarms.</summary>
    public int Disagreed { get; }

    /// <summary>The median length of a run, warm-up included.</summary>
    public long MedianJobs { get; }

    /// <summary>The share of runs that covered.</summary>
    public double Coverage => (double)Covered / Runs;
}
