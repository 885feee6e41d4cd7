namespace Sojourn.Models;

/// <summary>One line of results. What is unknown is null.</summary>
/// <param name="Metric">The quantity.</param>
/// <param name="Station">The station; null for the whole network, end to end.</param>
/// <param name="Class">The class; null for all classes.</param>
public sealed record Row(Metric Metric, string? Station, string? Class)
{
    /// <summary>The part of the schedules' cycle; null for all the time. A job counts in the period of its arrival.</summary>
    public Period? Period { get; init; }

    /// <summary>The simulation's estimate.</summary>
    public double? Estimate { get; init; }

    /// <summary>The lower end of the row's own confidence interval.</summary>
    public double? Low { get; init; }

    /// <summary>The upper end of the row's own confidence interval.</summary>
    public double? High { get; init; }

    /// <summary>The value that theory gives, which may be infinite.</summary>
    public double? Exact { get; init; }

    /// <summary>The name of the formula that gives it.</summary>
    public string? Formula { get; init; }

    /// <summary>How the estimate stands to the exact value.</summary>
    public Verdict? Verdict { get; init; }

    internal RowKey Key => new(Metric, Station, Class, Period);

    internal static Row For(RowKey key) => new(key.Metric, key.Station, key.Class) { Period = key.Period };

    /// <summary>A single replication has no interval, and an end that nothing bounds is unknown.</summary>
    internal static Row For(RowKey key, Reading? reading, double confidence)
    {
        var interval = reading?.PseudoValues.Count > 1 ? reading.Interval(confidence) : (Engine.Estimate?)null;
        return For(key) with { Estimate = reading?.Value, Low = interval?.Low, High = interval?.High is < double.PositiveInfinity and var high ? high : null };
    }
}
