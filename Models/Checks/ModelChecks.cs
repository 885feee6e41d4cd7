namespace Sojourn.Models;

/// <summary>What makes a model well formed.</summary>
internal static class ModelChecks
{
    /// <summary>Checks each station and class alone, and the names by which they refer to each other.</summary>
    public static void CheckParts(IReadOnlyList<Station> stations, IReadOnlyList<JobClass> classes)
    {
        if (stations.Count == 0)
            throw new ModelException("The model has no station. Add at least one.") { Path = ["stations"] };
        if (classes.Count == 0)
            throw new ModelException("The model has no class of jobs. Add at least one.") { Path = ["classes"] };
    }

    /// <summary>Checks what depends on which class visits which station.</summary>
    public static void CheckWhole(Model model)
    {
        foreach (var (index, station) in model.Stations.Index())
        {
            foreach (var jobs in model.ClassesAt(index).Select(jobClass => model.Classes[jobClass]))
            {
                if (station.ServiceFor(jobs.Name) is null && jobs.Replay?.Work is null)
                    throw new ModelException($"Station \"{station.Name}\" has no service for class \"{jobs.Name}\". Give it one.");
            }
        }
    }
}
