namespace Sojourn.Models;

/// <summary>That each station has visitors, and work for each of them.</summary>
internal static class VisitChecks
{
    public static void Check(Model model)
    {
        var initialByClass = new long[model.Classes.Count];
        foreach (var (index, station) in model.Stations.Index())
        {
            var owner = KeyOwner.Of(station);
            if (model.Graph.ClassesAt(index).Count == 0)
                throw owner.Fault($"is visited by no class. Add a route to it, name it in enters, or remove it.");
            if (station.Initial > 0)
                CheckInitial(model, index, initialByClass);
            foreach (var jobClass in model.Graph.ClassesAt(index))
            {
                if (model.ServiceAt(index, jobClass) is null && !BringsOwnWork(model, index, jobClass))
                {
                    throw owner.Fault(
                        $"has no service for class \"{model.Classes[jobClass].Name}\". Give it one, such as exp(mean=2).",
                        "service");
                }
            }

            if (model.MostVisitors(index) is var most && most < station.LeastBulk)
            {
                throw owner.Fault(
                    $"waits for a full bulk of {station.LeastBulk}, but its population is {most}.",
                    remedy: $"Lower the size, or use mode partial.",
                    "bulk");
            }
        }
    }

    /// <summary>A replayed job brings the work of its first visit, and of no other.</summary>
    private static bool BringsOwnWork(Model model, int station, int jobClass) =>
        model.Classes[jobClass].Replay?.Work is not null
        && !(model.Stations[station].Initial > 0 && model.InitialClassAt(station) == jobClass)
        && !model.Graph.Previous(station).Any(
            from => model.Graph.Visits(jobClass, from) && model.Graph.After(from, jobClass).Targets.Contains(station));

    /// <summary>A station's initial jobs need an open class, with a source for each.</summary>
    private static void CheckInitial(Model model, int index, long[] initialByClass)
    {
        var (station, jobClass) = (model.Stations[index], model.InitialClassAt(index));
        if (jobClass < 0)
        {
            throw KeyOwner.Of(station).Fault(
                $"has initial jobs, but no open class visits it. Closed jobs start where they enter: remove initial.",
                "initial");
        }

        var (jobs, initial) = (model.Classes[jobClass], initialByClass[jobClass] += station.Initial);
        if (initial > jobs.Sources)
        {
            throw KeyOwner.Of(station).Fault(
                $"brings the initial jobs of class \"{jobs.Name}\" to {initial}. Use at most its {jobs.Sources} sources.",
                "initial");
        }
    }
}
