namespace Sojourn.Engine;

/// <summary>Why a confidence interval may not mean what it says. Later versions may add reasons.</summary>
public enum Doubt
{
    /// <summary>Nothing is known against the interval.</summary>
    None,

    /// <summary>Few replications saw the event. The interval is widened for that, so it can still refute a value.</summary>
    FewEvents,

    /// <summary>The replications are too short to forget their start, or their output drifts.</summary>
    Unsettled,

    /// <summary>The clock has run so far that its rounding blurs the times that jobs take.</summary>
    CoarseClock,

    /// <summary>The sample is too small for the rare, huge values that would decide its variance.</summary>
    HeavyTail,

    /// <summary>No sample is large enough: the estimate's variance is infinite.</summary>
    InfiniteVariance,

    /// <summary>Jobs stay longer than the run lasts, so those that have left do not stand for them all.</summary>
    StuckJobs,

    /// <summary>From another start the system stays in a state that the replications have hardly seen.</summary>
    SecondMode,
}
