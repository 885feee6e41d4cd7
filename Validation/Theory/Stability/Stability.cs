namespace Sojourn.Validation;

/// <summary>
/// Refuses a model that surely has no steady state. It sets the least work that can arrive against the most that can be
/// done, so a stable model always passes.
/// </summary>
internal static class Stability
{
    /// <summary>A load that is 1 on paper, such as 0.3 / (3 × 0.1), may be this much less in doubles.</summary>
    private const double Full = 1 - 1e-14;

    private const int MostNamed = 100;

    public static void Check(Traffic traffic)
    {
        if (!traffic.Model.Features.All.AreAmong(Saturation.Allows & Traffic.Allows))
            return;
        var faults = Enumerable.Range(0, traffic.Model.Stations.Count)
            .Select(station => IsOverloaded(traffic, station) ? Overload(traffic, station) : Starved(traffic, station))
            .OfType<string>().ToList();

        if (traffic.Model.IsNetwork)
            faults.AddRange(OverloadedPolicyGroups(traffic));
        if (faults.Count > MostNamed)
            faults = [.. faults.Take(MostNamed), Invariant($"{faults.Count - MostNamed} more stations are overloaded.")];
        if (faults.Count > 0)
            throw new UnstableModelException(string.Join("\n", faults));
    }

    public static bool IsOverloaded(Traffic traffic, int station) =>
        IsTooMuch(LeastLoad(traffic, station), traffic.Model, station);

    /// <summary>At a load of just 1 it is chance that makes a queue grow, so D/D/1 keeps up.</summary>
    private static bool IsTooMuch(double load, Model model, params int[] stations) =>
        load >= Full && (load > 1 / Full || stations.Any(station => MeetsChance(model, station)));

    private static bool MeetsChance(Model model, int station) =>
        model.Stations[station].HasBalking || model.ServicesAt(station).Any(work => work.Variance != 0)
        || model.VisitorsOf(station).Any(jobs => jobs.Interarrival?.Variance != 0 || jobs.Batch.Values.Count != 1)
        || (VisitGraph.Reachable([station], model.Graph.Previous) is var upstream
            && model.Graph.ClassesAt(station).SelectMany(model.Graph.MovesOf).Any(move =>
                move.Policy is null && move.Branches.Any(branch => branch.Share < 1 && upstream.ContainsKey(branch.To))));

    private static double LeastLoad(Traffic traffic, int station)
    {
        // A bulk takes as long as its first job, which such an order may pick for being short.
        if (traffic.Model.Stations[station] is { BulkSize: > 1, Discipline.LooksAtWork: true })
            return 0;
        var work = traffic.Model.Stations[station].Bulk is null || traffic.Flow(station) == 0
            ? traffic.Work(station)
            : traffic.Flow(station) * traffic.Model.Graph.ClassesAt(station).Min(jobs => traffic.MeanWork(station, jobs));
        var staying = Saturation.Staying(traffic.Model, station);
        return work == 0 || staying == 0 ? 0
            : double.IsInfinity(work) ? work
            : work * staying / Saturation.Most(traffic.Model, station);
    }

    private static string Overload(Traffic traffic, int index)
    {
        var station = traffic.Model.Stations[index];
        var staying = Saturation.Staying(traffic.Model, index);
        if (double.IsInfinity(traffic.Work(index)))
        {
            return $"Station \"{station.Name}\" has infinite load, so it has no steady state. "
                + "Give its service a finite mean.";
        }

        var load = traffic.Load(index) * staying;
        var servers = MeetsChance(traffic.Model, index)
            ? Math.Floor(load * station.Servers / Full) + 1
            : Math.Ceiling(load * station.Servers * Full);
        var remedy = station.Shifts is not null
            ? "Add servers to its shifts"
            : Invariant($"Give it {servers:0} servers or more");
        var measured = staying < 1 ? " from the jobs that join a long queue"
            : station.Shifts is not null ? " over the cycle of its shifts"
            : "";
        var lastResort = station.Capacity == Station.Unlimited
            ? ", lower the arrival rate or set a capacity"
            : " or lower the arrival rate";
        return Invariant($"Station \"{station.Name}\" has load {(traffic.IsExact(index) ? "" : "at least ")}{load:0.####}")
            + $"{measured}, so it has no steady state. {remedy}, raise its speed{lastResort}.";
    }

    private static string? Starved(Traffic traffic, int station)
    {
        var (model, load) = (traffic.Model, LeastLoad(traffic, station));
        if (load == 0 || Precedence.ShareLeft(model, station) is not { } left || load < Full * left)
            return null;
        return Invariant($"Station \"{model.Stations[station].Name}\" has load {load:0.####} from ")
            + Named(model.VisitorsOf(station).Where(jobs => !jobs.IsBounded))
            + Invariant($", but only {left:G4} of its time is left by {Named(Precedence.Ahead(model, station))}, ")
            + "so it has no steady state. Change the priorities, add servers or lower the arrival rate.";

        static string Named(IEnumerable<JobClass> classes) =>
            string.Join(" and ", classes.Select(jobs => $"class \"{jobs.Name}\""));
    }

    /// <summary>
    /// However a policy shares out its jobs, the stations of its policy group must between them have time for all. Each
    /// station's load is weighted by the rate at which it could serve the group's class; any weights give a valid bound.
    /// </summary>
    private static IEnumerable<string> OverloadedPolicyGroups(Traffic traffic)
    {
        var model = traffic.Model;
        var groups = traffic.PolicyGroups.Where(group => group.Flow > 0).ToList();
        foreach (var (jobClass, stations, _) in groups.DistinctBy(group => string.Join(",", group.Stations)))
        {
            if (stations.Any(station => model.CanLose(station) || model.Stations[station].Bulk is not null))
                continue;
            double Weight(int station) => Saturation.Most(model, station) / traffic.MeanWork(station, jobClass);
            var shared = groups.Where(group => !group.Stations.Except(stations).Any())
                .Sum(group => group.Flow * group.Stations.Min(
                    at => traffic.MeanWork(at, group.Class) / traffic.MeanWork(at, jobClass)));
            var load =
                (shared + stations.Sum(station => Weight(station) * LeastLoad(traffic, station))) / stations.Sum(Weight);
            if (IsTooMuch(load, model, stations))
            {
                var names = stations.Select(station => $"\"{model.Stations[station].Name}\"");
                yield return $"Stations {string.Join(", ", names)} "
                    + Invariant($"have load {load:0.####} between them, so they have no steady state. ")
                    + "Add servers, raise their speed, lower the arrival rate or set a capacity.";
            }
        }
    }
}
