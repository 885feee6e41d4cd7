namespace Sojourn.Models;

/// <summary>What independent replications have measured, from which any row can be estimated.</summary>
internal abstract class RowEstimators
{
    /// <summary>The jobs that arrived, warm-up included.</summary>
    public long Jobs { get; init; }

    public long Events { get; init; }

    public WarmUp WarmUp { get; init; } = new(0, 0, []);

    /// <summary>What a user should know of the totals, whichever rows were asked for.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>Null if the row was not recorded, or nothing happened that it could be an average of.</summary>
    public abstract Estimator? Read(RowKey key);
}
