using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>What a station needs in order to run.</summary>
/// <param name="Simulation">Its clock.</param>
/// <param name="Jobs">The jobs of its network.</param>
/// <param name="Station">Its description.</param>
/// <param name="Classes">The classes, by <see cref="Job.Class"/>.</param>
/// <param name="Meter">Where it records what happens.</param>
internal sealed record Site(
    Simulation Simulation, JobTable Jobs, Station Station, IReadOnlyList<JobClass> Classes, Meter Meter)
{
    /// <summary>Whether a route from here leads to a station that blocks.</summary>
    public bool CanBeBlocked { get; init; }

    /// <summary>Whether a job may be taken away at any time, as when its process is interrupted.</summary>
    public bool JobsMayWithdraw { get; init; }

    /// <summary>The separator is a control character, so that no two names make the same key.</summary>
    public RandomStream Stream(string purpose, string jobClass = "") =>
        Simulation.Stream($"{purpose}\0{Station.Name}\0{jobClass}");
}
