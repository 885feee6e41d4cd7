namespace Sojourn.Validation;

/// <summary>The flows of the open classes, from the traffic equations: exact if possible, and else lower bounds.</summary>
internal sealed class Traffic
{
    /// <summary>
    /// Under these, a job keeps its class, is at one station at a time, and is served there once for its own work unless
    /// it is lost; and a station affects others only by its departures and by blocking. All the theory assumes that.
    /// </summary>
    public const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    private readonly ClassFlows[] _flows;
    private readonly Dictionary<int, int> _inexact;

    /// <summary><paramref name="served"/> gives the share of a class that a station with losses serves, if known.</summary>
    public Traffic(Model model, Func<int, int, double?> served)
    {
        Model = model;
        var doubtful = new List<int>();
        _flows = new ClassFlows[model.Classes.Count];
        foreach (var (jobClass, jobs) in model.Classes.Index())
        {
            var flows = _flows[jobClass] = new ClassFlows(model, jobClass, station => Passes(station, jobClass));
            if (jobs.OfferedRate == 0 || !flows.IsSolved)
                doubtful.AddRange(model.Graph.Entry(jobClass).Targets);
            doubtful.AddRange(flows.PolicyGroups.SelectMany(group => group));
        }

        _inexact = VisitGraph.Reachable(doubtful, model.Graph.Next);

        double Passes(int station, int jobClass)
        {
            if (!model.CanLose(station))
                return 1;
            if (served(station, jobClass) is { } share)
                return share;
            UnknownLosses.Add(station);
            doubtful.AddRange(model.Graph.Next(station));
            return 0;
        }
    }

    public Model Model { get; }

    /// <summary>The stations that pass on a share of their jobs which no formula gives.</summary>
    public HashSet<int> UnknownLosses { get; } = [];

    public IEnumerable<PolicyGroup> PolicyGroups => _flows.SelectMany((flows, jobClass) =>
        flows.PolicyGroups.Select((stations, group) => new PolicyGroup(jobClass, stations, flows.IntoGroup(group))));

    /// <summary>Whether the flows are no mere bounds. They hold if the stations before this one keep up.</summary>
    public bool IsExact(int station) => Model.Features.All.AreAmong(Allows) && !_inexact.ContainsKey(station);

    public ClassFlows Of(int jobClass) => _flows[jobClass];

    public double Flow(int station, int jobClass) => _flows[jobClass][station];

    public double Flow(int station) => Model.Graph.ClassesAt(station).Sum(jobs => Flow(station, jobs));

    public double MeanWork(int station, int jobClass) => Model.ServiceAt(station, jobClass)?.Mean ?? 0;

    /// <summary>The work offered per unit time.</summary>
    public double Work(int station) =>
        Model.Graph.ClassesAt(station).Sum(jobs =>
            Flow(station, jobs) > 0 ? Flow(station, jobs) * MeanWork(station, jobs) : 0);

    /// <summary>The work offered over the work that the station does when its queue is long.</summary>
    public double Load(int station) =>
        Work(station) is > 0 and var work ? work / Saturation.Nominal(Model.Stations[station]) : 0;
}
