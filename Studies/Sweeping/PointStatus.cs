namespace Sojourn.Studies;

/// <summary>What became of one point of a sweep.</summary>
public enum PointStatus
{
    /// <summary>It has not run yet.</summary>
    Pending,

    /// <summary>It ran to its end.</summary>
    Done,

    /// <summary>Its model has no steady state.</summary>
    Unstable,

    /// <summary>Its model is not well formed, or its run failed, as by a deadlock.</summary>
    Failed,

    /// <summary>Its run was cut short, and its result is what was known by then.</summary>
    Interrupted,

    /// <summary>It stands for several points that differ only in their seed.</summary>
    Pooled,
}
