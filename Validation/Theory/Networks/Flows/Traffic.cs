using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>The flows of the open classes: exact where they can be, and elsewhere never too high.</summary>
internal sealed class Traffic
{
    private readonly ClassFlows[] _flows;
    private readonly int[] _doubts;

    /// <param name="model">The model.</param>
    /// <param name="topology">Its links.</param>
    /// <param name="served">By station and class, the share of arrivals that a lossy station serves, if it is known.</param>
    public Traffic(Model model, Topology topology, Func<int, int, double?> served)
    {
        (Model, HasBlocking) = (model, model.IsNetwork && model.Stations.Any(Blocks));
        var doubtful = new List<int>();
        _flows = new ClassFlows[model.Classes.Count];
        for (var index = 0; index < _flows.Length; index++)
        {
            var (jobClass, jobs) = (index, model.Classes[index]);
            _flows[index] = new ClassFlows(model, jobClass, station => Passes(station, jobClass));
            if (ClassFlows.RateOf(jobs) == 0 || !_flows[index].IsSolved)
                doubtful.AddRange(model.EntryOf(jobs).Reachable.Select(model.IndexOf));
            foreach (var pool in _flows[index].Pools)
                doubtful.AddRange(pool);
        }

        _doubts = topology.Origins(doubtful);

        double Passes(int station, int jobClass)
        {
            if (!CanLose(station))
                return 1;
            if (served(station, jobClass) is { } share)
                return share;
            doubtful.AddRange(topology.Next(station));
            return 0;
        }
    }

    public Model Model { get; }

    /// <summary>Blocking can overload a network whose every load is under 1, or stop it dead.</summary>
    public bool HasBlocking { get; }

    public static bool Blocks(Station station) =>
        station is { WhenFull: WhenFull.Block, Capacity: not Station.Unlimited, Retry: null };

    public bool IsExact(int station) => _doubts[station] < 0;

    public bool CanLose(int station) =>
        Model.Stations[station] is var at && (at.HasBalking || at.Patience is not null || DropsWhenFull(station));

    /// <summary>A station that blocks holds up jobs from other stations, but still drops those from outside.</summary>
    public bool DropsWhenFull(int station) =>
        Model.Stations[station] is { Capacity: not Station.Unlimited, Retry: null } at
        && (!Blocks(at) || Model.Classes.Any(jobs => Model.EntryOf(jobs).Reachable.Contains(at.Name)));

    public ClassFlows Of(int jobClass) => _flows[jobClass];

    public double Flow(int station, int jobClass) => _flows[jobClass][station];

    public double Flow(int station) => Model.ClassesAt(station).Sum(jobs => Flow(station, jobs));

    public double MeanWork(int station, int jobClass) =>
        Model.Stations[station].ServiceFor(Model.Classes[jobClass].Name)?.Mean ?? 0;

    /// <summary>The work offered per unit time.</summary>
    public double Work(int station)
    {
        var work = 0.0;
        for (var jobs = 0; jobs < _flows.Length; jobs++)
            work += Flow(station, jobs) > 0 ? Flow(station, jobs) * MeanWork(station, jobs) : 0;
        return work;
    }

    /// <summary>The work offered over the work that the station does when its queue is long.</summary>
    public double Load(int station) =>
        Work(station) is > 0 and var work ? work / Saturation.Nominal(Model.Stations[station]) : 0;
}
