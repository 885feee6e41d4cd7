namespace Sojourn.Models;

/// <summary>What independent replications have measured, from which any row can be estimated.</summary>
internal abstract class Measurements
{
    /// <summary>Null if the row was not recorded, or nothing happened that it could be an average of.</summary>
    public abstract Reading? Read(RowKey key);
}
