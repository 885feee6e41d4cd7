namespace Sojourn.Models;

/// <summary>
/// What was discarded: the mean time from each replication, the jobs from all, and, if the warm-up was found automatically,
/// the mean number present against time.
/// </summary>
internal sealed record WarmUp(double Time, long Jobs, IReadOnlyList<(double Time, double Present)> Curve);
