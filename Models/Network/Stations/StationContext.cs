namespace Sojourn.Models;

/// <summary>What one station of a model, given by its index, needs in order to run.</summary>
internal sealed class StationContext(Simulation simulation, JobTable jobs, Model model, int index, Meter meter)
{
    public Simulation Simulation => simulation;

    public JobTable Jobs => jobs;

    public Meter Meter => meter;

    public int Index => index;

    /// <summary>Null where events cannot tie, and for processes, which keep the kernel's order.</summary>
    public Instant? Instant { get; init; }

    public Station Station { get; } = model.Stations[index];

    /// <summary>The classes, by <see cref="Job.Class"/>.</summary>
    public IReadOnlyList<JobClass> Classes => model.Classes;

    public Feature Features => model.Features.At(index);

    /// <summary>Whether a job may be taken away at any time, as when its process is interrupted.</summary>
    public bool JobsMayWithdraw { get; init; }

    /// <summary>Opens a named random stream. The separator is a control character, so no two names make one key.</summary>
    public RandomStream Stream(string purpose, string jobClass = "") =>
        simulation.Stream($"{purpose}\0{Station.Name}\0{jobClass}");
}
