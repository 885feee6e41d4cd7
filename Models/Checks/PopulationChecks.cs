namespace Sojourn.Models;

/// <summary>That the jobs of closed classes all have a place, are never lost, and take some time.</summary>
internal static class PopulationChecks
{
    public static void Check(Model model)
    {
        var closed = model.Classes.Index().Where(jobs => jobs.Item.IsClosed).ToList();
        if (closed.Count == 0)
            return;
        var crowds = model.Stations.Select((_, index) => MostPresent(model, index)).ToArray();
        foreach (var (jobClass, jobs) in closed)
        {
            var visited = model.Stations.Index().Where(station => model.Visits(jobClass, station.Index)).ToList();
            foreach (var (index, station) in visited)
                CheckKept(jobs, station, crowds[index]);
            CheckPlaces(jobs, jobs.Population!.Value, visited.Select(station => station.Item));
            if (visited.TrueForAll(station => station.Item.ServiceFor(jobs.Name)!.Mean == 0))
            {
                throw Part.Of(jobs).Fault(
                    $"is closed and its services are all zero, so the clock would stop. Give one some time.");
            }
        }

        CheckPlaces(
            closed[^1].Item, closed.Sum(jobs => (long)jobs.Item.Population!),
            model.Stations.Where((_, index) => closed.Exists(jobs => model.Visits(jobs.Index, index))));
    }

    private static long MostPresent(Model model, int station) =>
        model.ClassesAt(station).Select(jobClass => model.Classes[jobClass])
            .Sum(jobs => (long)(jobs.Population ?? jobs.Sources ?? Station.Unlimited));

    private static void CheckKept(JobClass jobs, Station station, long mostPresent)
    {
        var drops = station is { Capacity: not Station.Unlimited, WhenFull: WhenFull.Drop, Retry: null };
        var (key, remedy) =
            station.Patience is not null ? ("patience", "Remove it")
            : station.HasBalking ? ("join", "Remove it")
            : drops && station.Capacity < mostPresent ? ("capacity", "Add when_full: block, or retry")
            : default;
        if (key is not null)
        {
            throw Part.Of(station).Fault(
                $"has {key}, so it can lose jobs of the closed class \"{jobs.Name}\". {remedy}.", key);
        }
    }

    private static void CheckPlaces(JobClass jobs, long population, IEnumerable<Station> stations)
    {
        var places = stations.Sum(
            station => station.Retry is null ? (long)station.Capacity - station.Initial : Station.Unlimited);
        if (population > places)
        {
            throw Part.Of(jobs).Fault(
                $"brings the closed population to {population}, but its stations have {places} places.",
                remedy: $"Lower it, or add capacity.",
                "population");
        }
    }
}
