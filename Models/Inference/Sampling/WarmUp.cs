namespace Sojourn.Models;

/// <summary>What was discarded from the start of the replications.</summary>
/// <param name="Time">The mean time in each.</param>
/// <param name="Jobs">The jobs in all.</param>
/// <param name="Curve">The mean number present against time, if the warm-up was found automatically.</param>
internal sealed record WarmUp(double Time, long Jobs, IReadOnlyList<(double Time, double Present)> Curve);
