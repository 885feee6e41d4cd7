namespace Sojourn.Models;

/// <summary>That each station has visitors, and work for each of them.</summary>
internal static class VisitChecks
{
    public static void Check(Model model)
    {
        // A replayed job brings the work of its first visit, and of no other.
        var routedTo = model.Classes.Where(jobs => jobs.Replay?.Work is not null)
            .SelectMany(jobs => jobs.Routes.Values.SelectMany(route => route.Reachable), (jobs, to) => (jobs.Name, to))
            .ToHashSet();
        var initialByClass = new Dictionary<string, long>();
        foreach (var (index, station) in model.Stations.Index())
        {
            var part = Part.Of(station);
            var visitors = model.ClassesAt(index).Select(jobClass => model.Classes[jobClass]).ToList();
            if (visitors.Count == 0)
                throw part.Fault($"is visited by no class. Add a route to it, name it in enters, or remove it.");
            var starter = station.Initial > 0 ? Starter(station, visitors, initialByClass) : null;
            foreach (var jobs in visitors.Where(jobs => station.ServiceFor(jobs.Name) is null))
            {
                if (jobs.Replay?.Work is null || routedTo.Contains((jobs.Name, station.Name)) || jobs.Name == starter)
                {
                    throw part.Fault(
                        $"has no service for class \"{jobs.Name}\". Give it one, such as exp(mean=2).", "service");
                }
            }

            if (station.Bulk is { Mode: BulkMode.Full, Size: var size }
                && visitors.Sum(jobs => (long)(jobs.Population ?? jobs.Sources ?? size)) is var most && most < size)
            {
                throw part.Fault(
                    $"waits for a full bulk of {size}, but its population is {most}. Lower the size, or use mode partial.",
                    "bulk");
            }
        }
    }

    /// <summary>The class of a station's initial jobs, which must have a source for each.</summary>
    private static string Starter(Station station, List<JobClass> visitors, Dictionary<string, long> initialByClass)
    {
        var jobs = visitors.Find(jobs => !jobs.IsClosed) ?? throw Part.Of(station).Fault(
            $"has initial jobs, but no open class visits it. Closed jobs start where they enter: remove initial.",
            "initial");
        var initial = initialByClass[jobs.Name] = initialByClass.GetValueOrDefault(jobs.Name) + station.Initial;
        return initial > jobs.Sources
            ? throw Part.Of(station).Fault(
                $"brings the initial jobs of class \"{jobs.Name}\" to {initial}. Use at most its {jobs.Sources} sources.",
                "initial")
            : jobs.Name;
    }
}
