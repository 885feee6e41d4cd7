namespace Sojourn.Studies;

/// <summary>What differs between the descriptions of two designs, and which rows that can reach.</summary>
internal sealed class Changes(Model before, Model after)
{
    // The keys that are compared below. Under any other, every row may differ.
    private const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    // One server that takes every job, and works at one speed whenever there is work, in whatever order.
    private const Feature ConservesWork =
        Feature.Renewal | Feature.Batches | Feature.ArrivalSchedule | Feature.InitialJobs | Feature.AnyService
        | Feature.AnyOrder;

    private readonly Dictionary<Place, (bool IsReached, List<string> Causes)> _places = [];

    /// <summary>Whether a change can reach a row. If not, it is the same in both, whatever the runs saw.</summary>
    public bool Reach(RowKey row) => At(row).IsReached && !IsConserved(row);

    /// <summary>The stations that can affect a row in either design, by name, each as the two designs have it.</summary>
    public IEnumerable<(string Name, Station? Before, Station? After)> Causes(RowKey row) =>
        At(row).Causes.Select(name => (name, Find(before, name), Find(after, name)));

    /// <summary>Whether two stations treat the jobs of a class alike.</summary>
    public static bool AreAlike(Station a, Station b, string jobClass) =>
        (a.Servers, a.Capacity, a.Discipline, a.Patience, a.Retry, a.Bulk, a.WhenFull, a.Initial)
            .Equals((b.Servers, b.Capacity, b.Discipline, b.Patience, b.Retry, b.Bulk, b.WhenFull, b.Initial))
        && Equals(a.ServiceFor(jobClass), b.ServiceFor(jobClass))
        && AreAlike(a.Shifts, b.Shifts) && a.Speed.SequenceEqual(b.Speed) && a.Join.SequenceEqual(b.Join);

    private static bool AreAlike(JobClass a, JobClass b) =>
        (a.Name, a.ArrivalRate, a.Interarrival, a.Population, a.Sources, a.Priority, $"{a.Batch}")
            .Equals((b.Name, b.ArrivalRate, b.Interarrival, b.Population, b.Sources, b.Priority, $"{b.Batch}"))
        && AreAlike(a.ArrivalSchedule, b.ArrivalSchedule)
        && (a.Replay?.Times ?? []).SequenceEqual(b.Replay?.Times ?? [])
        && (a.Replay?.Work ?? []).SequenceEqual(b.Replay?.Work ?? []);

    private static bool AreAlike(Schedule? a, Schedule? b) =>
        a?.Every == b?.Every && (a?.Steps ?? []).SequenceEqual(b?.Steps ?? []);

    private static Model InOrderOfArrival(Model model) =>
        model.With(model.Stations[0] with { Discipline = Discipline.Fcfs });

    private static Station? Find(Model model, string name) => model.Stations.FirstOrDefault(station => station.Name == name);

    /// <summary>The stations that a place's rows count.</summary>
    private static IEnumerable<int> StationsOf(Model model, Place place)
    {
        // A replay's averages run until its last job has left any station.
        if (model.IsReplay || !model.IsNetwork)
            return Enumerable.Range(0, model.Stations.Count);
        if (place.Station is not null)
            return [model.IndexOf(place.Station)];
        var classes = place.Class is null ? Enumerable.Range(0, model.Classes.Count) : [model.IndexOfClass(place.Class)];
        return classes.SelectMany(jobs => model.Graph.StationsOf(jobs).Where(station =>
            !place.IsOfLosses || model.Stations[station].CanLose || model.Graph.Entry(jobs).Targets.Contains(station)));
    }

    /// <summary>The stations on which a place depends, in the model's order.</summary>
    private static List<string> CausesIn(Model model, Place place)
    {
        var policies = model.Graph.Moves.Where(move => move.Policy is not null).ToList();
        var causes = VisitGraph.Reachable(StationsOf(model, place), DirectCauses).Keys;
        return [.. causes.Order().Select(index => model.Stations[index].Name)];

        // Those that feed it or block it, those that a policy weighs it against, and any that hold its few jobs.
        IEnumerable<int> DirectCauses(int index) =>
        [
            .. model.Graph.Previous(index),
            .. model.Graph.Next(index).Where(next => model.Stations[next].Blocks),
            .. policies.Where(move => move.Targets.Contains(index)
                || (move.From == index && model.CanBeBlocked(index))).SelectMany(move => move.Targets),
            .. model.Graph.ClassesAt(index).Where(jobs => model.Classes[jobs].IsBounded).SelectMany(model.Graph.StationsOf),
        ];
    }

    /// <summary>Whether a row is of the work at a single server, and only the order of service differs.</summary>
    private bool IsConserved(RowKey row) =>
        row is { Class: null, Metric.Kind: MetricKind.Work or MetricKind.WorkTail or MetricKind.Utilization }
        && !before.IsNetwork && !after.IsNetwork && (before.Features.All | after.Features.All).AreAmong(ConservesWork)
        && !new Changes(InOrderOfArrival(before), InOrderOfArrival(after)).At(row).IsReached;

    private (bool IsReached, List<string> Causes) At(RowKey row)
    {
        var place = new Place(row.Station, row.Class, row.Metric.Kind is MetricKind.PBlock or MetricKind.PAbandon);
        return _places.Remember(place, () => At(place));
    }

    private (bool IsReached, List<string> Causes) At(Place place)
    {
        var (first, second) = (CausesIn(before, place), CausesIn(after, place));
        var isSame = (before.Features.All | after.Features.All).AreAmong(Allows)
            && first.SequenceEqual(second) && first.TrueForAll(name => IsUnchanged(name, first));
        return (!isSame, [.. first.Union(second)]);
    }

    private bool IsUnchanged(string station, List<string> among)
    {
        var (a, b) = (before.IndexOf(station), after.IndexOf(station));
        var (first, second) = (before.Graph.ClassesAt(a), after.Graph.ClassesAt(b));
        return first.Count == second.Count && first.Zip(second).All(jobs =>
            AreAlike(before.Classes[jobs.First], after.Classes[jobs.Second])
            && AreAlike(before.Stations[a], after.Stations[b], before.Classes[jobs.First].Name)
            && LeadAlike(before.Graph.Entry(jobs.First), after.Graph.Entry(jobs.Second))
            && LeadAlike(before.Graph.After(a, jobs.First), after.Graph.After(b, jobs.Second)));

        bool LeadAlike(Move one, Move other) => Ways(before, one).SequenceEqual(Ways(after, other));

        // Where else the jobs go has no effect on these stations.
        IEnumerable<(string Name, double?, RoutingPolicy?)> Ways(Model model, Move move) => move.Branches
            .Select(branch => (model.Stations[branch.To].Name, branch.Share, move.Policy))
            .Where(way => among.Contains(way.Name));
    }

    private sealed record Place(string? Station, string? Class, bool IsOfLosses);
}
