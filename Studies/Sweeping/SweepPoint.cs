namespace Sojourn.Studies;

/// <summary>One run of a sweep, or the pooled result of runs that differ only in their seed.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(Coordinates at, PointStatus status) => (At, Status) = (at, status);

    /// <summary>Its value on each axis.</summary>
    public Coordinates At { get; }

    /// <summary>What became of it.</summary>
    public PointStatus Status { get; }

    /// <summary>What it found; null if it is pending, unstable or failed.</summary>
    public Result? Result { get; internal init; }

    /// <summary>Why it is unstable or failed.</summary>
    public string? Error { get; internal init; }

    /// <summary>In a sweep over seeds, what pooling needs to know of each row.</summary>
    internal IReadOnlyList<RowUncertainty?> Uncertainties { get; init; } = [];

    /// <summary>Whether it failed for want of memory, which another machine may have.</summary>
    internal bool LackedMemory { get; init; }

    /// <summary>Whether running it again would give the same.</summary>
    internal bool IsFinished => Status is not (PointStatus.Pending or PointStatus.Interrupted) && !LackedMemory;

    internal Row? RowOf(RowKey? key) => Result?.Rows.FirstOrDefault(row => row.Key == key);
}
