namespace Sojourn.Models;

/// <summary>One line of results. What is unknown is null.</summary>
public sealed record Row
{
    internal Row(Metric metric, string? station, string? jobClass) =>
        (Metric, Station, Class) = (metric, station, jobClass);

    /// <summary>The quantity.</summary>
    public Metric Metric { get; internal init; }

    /// <summary>The station; null for the whole network, end to end.</summary>
    public string? Station { get; internal init; }

    /// <summary>The class; null for all classes.</summary>
    public string? Class { get; internal init; }

    /// <summary>
    /// The part of the schedules' cycle; null for all the time. A job counts in the period of its arrival.
    /// </summary>
    public Period? Period { get; internal init; }

    /// <summary>The simulation's estimate.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The lower end of the row's own confidence interval.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of the row's own confidence interval.</summary>
    public double? High { get; internal init; }

    /// <summary>The value that theory gives, which may be infinite.</summary>
    public double? Exact { get; internal init; }

    /// <summary>The name of the formula that gives it.</summary>
    public string? Formula { get; internal init; }

    /// <summary>How the estimate stands to the exact value.</summary>
    public Verdict? Verdict { get; internal init; }

    /// <summary>Why the interval may not mean what it says, if anything is known against it.</summary>
    public Doubt Doubt { get; internal init; }

    /// <summary>Whether there is a <see cref="Doubt"/>.</summary>
    public bool InDoubt => Doubt != Doubt.None;

    internal RowKey Key => new(Metric, Station, Class, Period);

    private string Place =>
        (Station is null ? "" : $" at {Station}") + (Class is null ? "" : $" for {Class}")
        + (Period is null ? "" : Invariant($" from {Period.From:G6} to {Period.To:G6}"));

    /// <summary>Such as <c>wait at web: 8.98 (8.89 to 9.07), exact 9 (M/M/1), agrees</c>. The wording may change.</summary>
    public override string ToString()
    {
        var interval = Low is null ? "" : Invariant($" ({Low:G6} to {High ?? double.PositiveInfinity:G6})");
        string?[] facts =
        [
            Estimate is null ? null : Invariant($"{Estimate:G6}{interval}"),
            Exact is null ? null : Invariant($"exact {Exact:G6} ({Formula})"),
            Verdict?.ToString().ToLowerInvariant(),
            InDoubt ? $"in doubt: {Doubt}" : null,
        ];
        return $"{Metric}{Place}: {string.Join(", ", facts.OfType<string>().DefaultIfEmpty("unknown"))}";
    }

    internal static Row For(RowKey key) => new(key.Metric, key.Station, key.Class) { Period = key.Period };

    /// <summary>A single replication has no interval, and an end that nothing bounds is unknown.</summary>
    internal static Row For(RowKey key, Estimator? estimator, double confidence)
    {
        var interval = estimator?.PseudoValues.Count > 1 ? estimator.Interval(confidence) : (Estimate?)null;
        var high = interval?.High is < double.PositiveInfinity ? interval?.High : null;

        // Too few events is a remark on the interval, so a path that has none is not in doubt for that.
        var doubt = estimator is null || (interval is null && estimator.Doubt == Doubt.FewEvents)
            ? Doubt.None
            : estimator.Doubt;
        return For(key) with { Estimate = estimator?.Value, Low = interval?.Low, High = high, Doubt = doubt };
    }
}
