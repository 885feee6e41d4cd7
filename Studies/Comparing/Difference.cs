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

    /// <summary>
    /// The lower end of its interval, from the differences of paired replications. One path has none, and neither has a
    /// change that hardly any job met.
    /// </summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of its interval.</summary>
    public double? High { get; internal init; }

    /// <summary>The difference of the exact values, if both have one. It has no part in the finding.</summary>
    public double? Exact => Row.Exact - Baseline.Exact is { } exact and not double.NaN ? exact : null;

    /// <summary>What the runs say of the design. A comparison's findings hold all together at its confidence.</summary>
    public Finding Finding { get; internal init; }

    /// <summary>A doubt about either row; or few events, if few of the pairs differ and the interval is widened.</summary>
    public Doubt Doubt { get; internal init; }

    /// <summary>Whether a change that reaches the row is known to have acted on few jobs.</summary>
    internal bool HasRareCause { get; init; }

    /// <summary>
    /// What the two rows have in common. A single queue that is set against another model counts as a whole network.
    /// </summary>
    internal RowKey Key => Row.Station == Baseline.Station ? Row.Key : Row.Key with { Station = null };
}

/// <summary>How a design stands to the baseline on one row.</summary>
public enum Finding
{
    /// <summary>Chance could explain the difference, or a row is in doubt.</summary>
    Unclear,

    /// <summary>No change can reach the row, or chance has no part in it and the values are equal.</summary>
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
