namespace Sojourn.Engine;

/// <summary>What is roughly known of a system before it runs. It sizes a steady-state run, and enters no estimate.</summary>
/// <param name="StandingJobs">The jobs that are present without any queueing.</param>
/// <param name="JobsInCycle">The jobs in one cycle of its schedules; null if it has none.</param>
/// <param name="LongQueues">For each series, a level past which its behaviour cannot change; may be infinite.</param>
internal sealed record SystemScale(double StandingJobs, double? JobsInCycle, IReadOnlyList<double> LongQueues);
