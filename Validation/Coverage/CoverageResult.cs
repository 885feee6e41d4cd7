namespace Sojourn.Validation;

/// <summary>How often one scenario's 95% interval held the exact value.</summary>
public sealed record CoverageResult
{
    internal CoverageResult(string name, Metric metric, IReadOnlyList<CoverageRun> runs, double truth)
    {
        (Name, Metric, Runs) = (name, metric, runs.Count);
        Covered = runs.Count(run => run.Covers(truth));
        Converged = runs.Count(run => run.Converged);
        ConvergedAndCovered = runs.Count(run => run.Converged && run.Covers(truth));
        Disagreed = runs.Count(run => run.Disagreed);
        MedianJobs = runs.Select(run => run.Jobs).Order().ElementAt(runs.Count / 2);
    }

    /// <summary>The scenario's name.</summary>
    public string Name { get; }

    /// <summary>The metric whose interval was counted.</summary>
    public Metric Metric { get; }

    /// <summary>The number of seeds.</summary>
    public int Runs { get; }

    /// <summary>The runs whose interval held the exact value.</summary>
    public int Covered { get; }

    /// <summary>The runs that claimed to have converged. The others said that they were imprecise or in doubt.</summary>
    public int Converged { get; }

    /// <summary>Those of them whose interval held the exact value.</summary>
    public int ConvergedAndCovered { get; }

    /// <summary>The runs in which any row said "disagrees", which are false alarms.</summary>
    public int Disagreed { get; }

    /// <summary>The median length of a run, warm-up included.</summary>
    public long MedianJobs { get; }

    /// <summary>The share of runs that covered.</summary>
    public double Coverage => (double)Covered / Runs;
}
