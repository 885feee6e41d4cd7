namespace Sojourn.Studies;

/// <summary>One row of a design less the same row of the baseline.</summary>
public sealed record Difference
{
    internal Difference(string design, Row baseline, Row row) => (Design, Baseline, Row) = (design, baseline, row);

    /// <summary>The design's name.</summary>
    public string Design { get; }

    /// <summary>The baseline's row.</summary>
    public Row Baseline { get; }

    /// <summary>The design's row.</summary>
    public Row Row { get; }

    /// <summary>The estimate of the difference.</summary>
    public double Estimate { get; internal init; }

    /// <summary>The lower end of its interval, from the differences of paired replications. One path has none.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of its interval.</summary>
    public double? High { get; internal init; }

    /// <summary>The difference of the exact values, if both have one. It has no part in the finding.</summary>
    public double? Exact => Row.Exact - Baseline.Exact is { } exact and not double.NaN ? exact : null;

    /// <summary>What the interval says of the design.</summary>
    public Finding Finding { get; internal init; }

    /// <summary>
    /// What the two rows have in common. A single queue that is set against another model counts as a whole network.
    /// </summary>
    internal RowKey Key => Row.Station == Baseline.Station ? Row.Key : Row.Key with { Station = null };
}

/// <summary>How a design stands to the baseline on one row.</summary>
public enum Finding
{
    /// <summary>The interval holds zero, or cannot be trusted.</summary>
    Unclear,

    /// <summary>Every replication gave both the same value.</summary>
    Same,

    /// <summary>Less waiting, queueing or loss, or more throughput.</summary>
    Better,

    /// <summary>More waiting, queueing or loss, or less throughput.</summary>
    Worse,

    /// <summary>Less of something that is neither good nor bad, such as utilization.</summary>
    Lower,

    /// <summary>More of something that is neither good nor bad.</summary>
    Higher,
}
