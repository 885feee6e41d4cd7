namespace Sojourn.Models;

/// <summary>
/// What one row of results is about. A null station is the whole network, and a null class is all classes.
/// </summary>
internal sealed record RowKey(Metric Metric, string? Station, string? Class = null, Period? Period = null);
