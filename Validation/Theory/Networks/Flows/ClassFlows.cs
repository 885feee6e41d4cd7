using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>
/// The least that one open class can send to each station, which is exact unless losses or policies leave doubt.
/// A policy other than round-robin is a pool: a node that takes in the traffic, and passes on only what all its
/// stations would.
/// </summary>
internal sealed class ClassFlows
{
    private readonly Model _model;
    private readonly List<int[]> _pools = [];
    private readonly double[] _flows;

    /// <param name="model">The model.</param>
    /// <param name="jobClass">The class.</param>
    /// <param name="passes">The share of the class's arrivals that each station surely serves.</param>
    public ClassFlows(Model model, int jobClass, Func<int, double> passes)
    {
        _model = model;
        var (jobs, stations) = (model.Classes[jobClass], model.Stations.Count);
        if (!model.IsNetwork)
        {
            _flows = [RateOf(jobs)];
            return;
        }

        var onward = new List<Dictionary<int, double>>();
        var exits = new List<double>();
        for (var station = 0; station < stations; station++)
        {
            var route = model.Visits(jobClass, station) ? jobs.Routes.GetValueOrDefault(model.Stations[station].Name) : null;
            var served = route is null ? 0 : passes(station);
            onward.Add(route is null ? [] : Branches(route, served));
            exits.Add(1 - served + served * (route?.ExitProbability ?? 0));
        }

        var entries = Branches(model.EntryOf(jobs), RateOf(jobs));
        foreach (var pool in _pools)
        {
            onward.Add(
                onward[pool[0]].Keys.ToDictionary(to => to, to => pool.Min(member => onward[member].GetValueOrDefault(to))));
            exits.Add(Math.Max(pool.Max(member => exits[member]), 1 - onward[^1].Values.Sum()));
        }

        var equations = new VisitEquations(onward.Count);
        foreach (var (to, rate) in entries)
            equations.Link(equations.Outside, to, rate);
        for (var from = 0; from < onward.Count; from++)
        {
            equations.Link(from, equations.Outside, exits[from]);
            foreach (var (to, share) in onward[from])
                equations.Link(from, to, share);
        }

        var flows = equations.Solve();
        (_flows, IsSolved) = (flows ?? new double[onward.Count], flows is not null);
    }

    /// <summary>False if the equations are past the solver's limit, in which case every flow reads 0.</summary>
    public bool IsSolved { get; } = true;

    /// <summary>The stations among which each policy chooses.</summary>
    public IReadOnlyList<int[]> Pools => _pools;

    /// <summary>The flow into a station, apart from its share of any pool's.</summary>
    public double this[int station] => _flows[station];

    /// <summary>The flow that a policy shares out.</summary>
    public double IntoPool(int pool) => _flows[_model.Stations.Count + pool];

    /// <summary>Jobs per unit time in the long run; 0 where a population or a log bounds their number.</summary>
    public static double RateOf(JobClass jobs) =>
        jobs.Sources is not null
            ? 0
            : jobs.Batch.Mean * (jobs.ArrivalRate ?? jobs.ArrivalSchedule?.Mean ?? RateOf(jobs.Interarrival));

    public static double RateOf(Distribution? gap) => gap is null ? 0 : gap.MeanAsRatio.Below / gap.MeanAsRatio.Above;

    /// <summary>The long-run share of a route's traffic that takes a branch; null if the stations' states decide.</summary>
    public static double? ShareOf(Route route, int branch) =>
        route.Probabilities?[branch] ?? (route.Policy == RoutingPolicy.RoundRobin
            || route.Stations.Count == 1 ? 1.0 / route.Stations.Count : null);

    private Dictionary<int, double> Branches(Route route, double scale)
    {
        if (ShareOf(route, 0) is null)
        {
            int[] pool = [.. route.Stations.Select(_model.IndexOf).Distinct().Order()];
            if (!_pools.Exists(known => known.SequenceEqual(pool)))
                _pools.Add(pool);
            return new() { [_model.Stations.Count + _pools.FindIndex(known => known.SequenceEqual(pool))] = scale };
        }

        var branches = new Dictionary<int, double>();
        for (var branch = 0; branch < route.Stations.Count; branch++)
        {
            var to = _model.IndexOf(route.Stations[branch]);
            branches[to] = branches.GetValueOrDefault(to) + scale * ShareOf(route, branch)!.Value;
        }

        return branches;
    }
}
