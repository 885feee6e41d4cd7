namespace Sojourn.Models;

/// <summary>Puts in the jobs that are present at time 0: the stations' initial jobs, then the closed populations.</summary>
internal static class StartingJobs
{
    public static void Place(Model model, Network network)
    {
        foreach (var (index, centre) in network.Centres.Index())
        {
            for (var count = centre.Context.Station.Initial; count > 0; count--)
                centre.Receive(network.Boundary.Enter(model.InitialClassAt(index)));
        }

        foreach (var (index, jobs) in model.Classes.Index().Where(each => each.Item.IsClosed))
        {
            var entry = network.EntryOf(index);
            for (var count = jobs.Population; count > 0; count--)
            {
                var job = network.Boundary.Enter(index);
                var stop = entry.NextStop(job);
                (stop is BlockingAdmission { HasRoom: false } ? AnyPlace(model, network, index) : stop).Receive(job);
            }
        }
    }

    /// <summary>How many of the stations' initial jobs are of a class.</summary>
    public static int InitialOf(Model model, int jobClass) =>
        model.Stations.Where((station, index) => station.Initial > 0 && model.InitialClassAt(index) == jobClass)
            .Sum(station => station.Initial);

    // A closed job cannot be lost, so one whose station is full starts at the first on its route with room.
    private static Receiver AnyPlace(Model model, Network network, int jobClass) =>
        network.Centres
            .Where((centre, station) => model.Graph.Visits(jobClass, station))
            .Where(centre => centre.Admission is not BlockingAdmission { HasRoom: false })
            .FirstOrDefault()?.Entrance
        ?? throw new ModelException(
            $"Class \"{model.Classes[jobClass].Name}\" finds no free place on its route at time 0. "
            + "Add capacity, or lower its population.");
}
