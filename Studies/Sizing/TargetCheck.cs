namespace Sojourn.Studies;

/// <summary>How one row of results stands to a target.</summary>
public sealed record TargetCheck
{
    internal TargetCheck(Target target, Row row, Standing standing) =>
        (Target, Row, Standing) = (target, row, standing);

    /// <summary>The target.</summary>
    public Target Target { get; }

    /// <summary>The row that it limits.</summary>
    public Row Row { get; }

    /// <summary>Whether it is met.</summary>
    public Standing Standing { get; }
}

/// <summary>Whether a target is met.</summary>
public enum Standing
{
    /// <summary>The exact value, the replay, or the whole of the interval is within the limit.</summary>
    Met,

    /// <summary>The interval holds the limit, or its row is in doubt.</summary>
    Unclear,

    /// <summary>The exact value, the replay, or the whole of the interval is past the limit.</summary>
    Missed,
}
