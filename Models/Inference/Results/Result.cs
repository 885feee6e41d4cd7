namespace Sojourn.Models;

/// <summary>What a run found: a row for each metric, station and class, and how far they can be trusted.</summary>
public sealed record Result
{
    internal Result()
    {
    }

    /// <summary>False for a result of formulas alone, which has no seed, no jobs and no estimates.</summary>
    public bool IsSimulated => Confidence > 0;

    /// <summary>The seed that reproduces it.</summary>
    public long Seed { get; internal init; }

    /// <summary>"s" if the model has units; null if it has none.</summary>
    public string? TimeUnit { get; internal init; }

    /// <summary>The confidence of each row's interval.</summary>
    public double Confidence { get; internal init; }

    /// <summary>The jobs that arrived over all replications, warm-up included. A closed job counts at each visit.</summary>
    public long Jobs { get; internal init; }

    /// <summary>The events that ran over all replications.</summary>
    public long Events { get; internal init; }

    /// <summary>The number of independent replications.</summary>
    public long Replications { get; internal init; }

    /// <summary>The mean time discarded from the start of each replication.</summary>
    public double WarmUpTime { get; internal init; }

    /// <summary>The jobs that arrived in that time, over all replications.</summary>
    public long WarmUpJobs { get; internal init; }

    /// <summary>Whether the rows that set the precision reached it, with intervals that can be trusted.</summary>
    public bool Converged { get; internal init; }

    /// <summary>Whether the run was cancelled before its end.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>
    /// Disagrees if any row or check does; else agrees if the rows that set the precision do; else inconclusive.
    /// Null if those rows have no formula.
    /// </summary>
    public Verdict? Verdict { get; internal init; }

    /// <summary>What a reader should know before relying on the rows.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The network's rows, then each station's.</summary>
    public IReadOnlyList<Row> Rows { get; internal init; } = [];

    /// <summary>For a network without product form, the laws that hold all the same.</summary>
    public IReadOnlyList<LawCheck> Checks { get; internal init; } = [];

    /// <summary>The model that it is about. Null for a result read from a file.</summary>
    internal Model? Model { get; init; }

    /// <summary>The metrics and the horizon that were asked for. Null for a result read from a file.</summary>
    internal RunOptions? Question { get; init; }

    /// <summary>The solution that gave the exact values. It has no type here, so that a simulation cannot read it.</summary>
    internal object? Theory { get; init; }

    /// <summary>The source of the rows, and of any others that charts need. Null for a result read from a file.</summary>
    internal RowEstimators? Estimators { get; init; }

    /// <summary>The mean number present in the network against time, during the automatic warm-up.</summary>
    internal IReadOnlyList<(double Time, double Present)> WarmUpCurve { get; init; } = [];

    /// <summary>The row of a metric over all the time.</summary>
    /// <param name="metric">A metric that the run reported.</param>
    /// <param name="station">A station; null for the whole network, which for a single queue is that queue.</param>
    /// <param name="jobClass">A class; null for all.</param>
    /// <exception cref="ModelException">There is no such row.</exception>
    public Row this[Metric metric, string? station = null, string? jobClass = null]
    {
        get
        {
            var stations = Rows.Select(row => row.Station).Distinct().ToList();
            var key = new RowKey(metric, station ?? (stations.Count == 1 ? stations[0] : null), jobClass);
            return Rows.FirstOrDefault(row => row.Key == key) ?? throw new ModelException(WhyNot(key, stations));
        }
    }

    /// <summary>A line for each row and each warning, and one for the run. The wording may change.</summary>
    public override string ToString()
    {
        var run = Invariant($"{Jobs:N0} jobs from seed {Seed}, {100 * Confidence:0.###}% intervals");
        string?[] facts =
        [
            IsSimulated ? run : "by formula",
            TimeUnit is null ? null : $"times in {TimeUnit}",
            Interrupted ? "interrupted" : Converged ? null : "not converged",
            Verdict?.ToString().ToLowerInvariant(),
        ];
        return string.Join(Environment.NewLine, [
            .. Rows.Select(row => row.ToString()),
            .. Checks.Where(check => check.Verdict == Models.Verdict.Disagrees).Select(check => check.ToString()),
            .. Warnings.Select(warning => $"warning: {warning}"),
            string.Join(", ", facts.OfType<string>())]);
    }

    /// <summary>A copy with only what a file holds, for studies that keep many results in memory.</summary>
    internal Result RowsOnly() =>
        this with { Model = null, Question = null, Theory = null, Estimators = null, WarmUpCurve = [] };

    private string WhyNot(RowKey key, List<string?> stations)
    {
        var classes = Rows.Select(row => row.Class).OfType<string>().Distinct().ToList();
        if (key.Station is not null && !stations.Contains(key.Station))
            return Spelling.Unknown("station", key.Station, stations.OfType<string>());
        if (key.Class is not null && !classes.Contains(key.Class))
        {
            return classes.Count > 0
                ? Spelling.Unknown("class", key.Class, classes)
                : "A lone class has no rows of its own. Leave it out.";
        }

        var place = key.Station is null ? "the whole network" : $"station \"{key.Station}\"";
        return $"The result has no {key.Metric} for {place}. "
            + (Rows.Any(row => row.Metric == key.Metric)
                ? "Name a station that has one."
                : "Ask for it in RunOptions.Metrics.");
    }
}
