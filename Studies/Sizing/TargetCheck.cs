using Sojourn.Models;

namespace Sojourn.Studies;

/// <summary>How one row of results stands to a target.</summary>
/// <param name="Target">The target.</param>
/// <param name="Row">The row that it limits.</param>
/// <param name="Standing">Whether it is met.</param>
public sealed record TargetCheck(Target Target, Row Row, Standing Standing);

/// <summary>Whether a target is met.</summary>
public enum Standing
{
    /// <summary>The exact value, the replay, or the whole of the interval is within the limit.</summary>
    Met,

    /// <summary>The interval holds the limit, or cannot be trusted, and the budget is spent.</summary>
    Unclear,

    /// <summary>The exact value, the replay, or the whole of the interval is past the limit.</summary>
    Missed,
}
