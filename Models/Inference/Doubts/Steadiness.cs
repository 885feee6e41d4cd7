namespace Sojourn.Models;

/// <summary>How a run stands to its steady state.</summary>
/// <param name="WarmUp">The time discarded from each replication, on average.</param>
/// <param name="Drifts">Whether the warm-up was cut short, or the output drifted after it.</param>
/// <param name="Modes">The other modes that were found.</param>
/// <param name="Ages">
/// From the jobs' own records: the ages of those present when measuring began and now, in all replications together.
/// </param>
internal sealed record Steadiness(double WarmUp, bool Drifts, IReadOnlyList<Mode> Modes, double Ages);
