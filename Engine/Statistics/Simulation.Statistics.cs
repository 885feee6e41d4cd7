using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>Statistics that start afresh when a warm-up ends.</summary>
internal interface IStatistics
{
    void Reset();
}

public sealed partial class Simulation
{
    // Weak, so that a model may make a store or a gauge for each job without filling the memory.
    private ConditionalWeakTable<IStatistics, object?>? _statistics;

    /// <summary>
    /// Ends a warm-up: every gauge, resource, container and store of this simulation forgets its statistics. A
    /// <see cref="Tally"/> belongs to no simulation, so reset your own yourself.
    /// </summary>
    public void ResetStatistics()
    {
        RequireAccess();
        foreach (var (statistics, _) in _statistics ?? [])
            statistics.Reset();
    }

    internal void Track(IStatistics statistics) => (_statistics ??= []).Add(statistics, null);
}
