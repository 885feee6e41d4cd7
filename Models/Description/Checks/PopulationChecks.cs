namespace Sojourn.Models;

/// <summary>That the jobs of closed classes all have a place, are never lost, and take some time.</summary>
internal static class PopulationChecks
{
    public static void Check(Model model)
    {
        if (!model.Classes.Any(jobs => jobs.IsClosed))
            return;
        var closed = model.Classes.Index().Where(jobs => jobs.Item.IsClosed).ToList();
        foreach (var (jobClass, jobs) in closed)
        {
            List<int> visited = [.. model.Graph.StationsOf(jobClass)];
            foreach (var station in visited)
                CheckKept(jobs, model.Stations[station], model.MostVisitors(station));
            CheckPlaces(model, jobs, jobs.Population!.Value, visited);
            if (visited.TrueForAll(station => model.ServiceAt(station, jobClass)!.Mean == 0))
            {
                throw KeyOwner.Of(jobs).Fault(
                    $"is closed and its services are all zero, so the clock would stop. Give one some time.");
            }
        }

        CheckPlaces(
            model, closed[^1].Item, closed.Sum(jobs => (long)jobs.Item.Population!),
            closed.SelectMany(jobs => model.Graph.StationsOf(jobs.Index)).Distinct());
    }

    private static void CheckKept(JobClass jobs, Station station, long mostPresent)
    {
        var (key, remedy) =
            station.CanAbandon ? ("patience", "Remove it")
            : station.HasBalking ? ("join", "Remove it")
            : !station.Blocks && station.MostHeld < mostPresent ? ("capacity", "Add when_full: block, or retry")
            : default;
        if (key is not null)
        {
            throw KeyOwner.Of(station).Fault(
                $"has {key}, so it can lose jobs of the closed class \"{jobs.Name}\". {remedy}.", key);
        }
    }

    private static void CheckPlaces(Model model, JobClass jobs, long population, IEnumerable<int> stations)
    {
        var places = stations.Sum(index => (long)model.Stations[index].MostHeld - model.Stations[index].Initial);
        if (population > places)
        {
            throw KeyOwner.Of(jobs).Fault(
                $"brings the closed population to {population}, but its stations have {places} places.",
                remedy: $"Lower it, or add capacity.",
                "population");
        }
    }
}
