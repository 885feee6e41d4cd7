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
            .Where(station => IsOverloaded(traffic, station)).Select(station => Overload(traffic, station)).ToList();

        if (traffic.Model.IsNetwork)
            faults.AddRange(OverloadedPolicyGroups(traffic));
        if (faults.Count > MostNamed)
            faults = [.. faults.Take(MostNamed), Invariant($"{faults.Count - MostNamed} more stations are overloaded.")];
        if (faults.Count > 0)
            throw new UnstableModelException(string.Join("\n", faults));
    }

    public static bool IsOverloaded(Traffic traffic, int station) => LeastLoad(traffic, station) >= Full;

    private static double LeastLoad(Traffic traffic, int station)
    {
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
        var servers = Math.Floor(load * station.Servers / Full) + 1;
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

    /// <summary>
    /// However a policy shares out its jobs, the stations of its policy group must between them have time for all. Each
    /// station's load is weighted by the rate at which it could serve the group's class; any weights give a valid bound.
    /// </summary>
    private static IEnumerable<string> OverloadedPolicyGroups(Traffic traffic)
    {
        var model = traffic.Model;
        var groups = Enumerable.Range(0, model.Classes.Count)
            .SelectMany(jobs => traffic.Of(jobs)
                .PolicyGroups.Select((group, i) => (Class: jobs, Stations: group, Flow: traffic.Of(jobs).IntoGroup(i))))
            .Where(group => group.Flow > 0)
            .ToList();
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
            if (load >= Full)
            {
                var names = stations.Select(station => $"\"{model.Stations[station].Name}\"");
                yield return $"Stations {string.Join(", ", names)} "
                    + Invariant($"have load {load:0.####} between them, so they have no steady state. ")
                    + "Add servers, raise their speed, lower the arrival rate or set a capacity.";
            }
        }
    }
}
