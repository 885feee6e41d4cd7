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
            _flows = [jobs.OfferedRate];
            return;
        }

        var onward = new List<Dictionary<int, double>>();
        var exits = new List<double>();
        for (var station = 0; station < stations; station++)
        {
            var move = model.Graph.Visits(jobClass, station) ? model.Graph.After(station, jobClass) : null;
            var served = move?.Branches is null or [] ? 0 : passes(station);
            onward.Add(move is null ? [] : Branches(move, served));
            exits.Add(1 - served + served * (move?.Exit ?? 0));
        }

        var entries = Branches(model.Graph.Entry(jobClass), jobs.OfferedRate);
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

    private Dictionary<int, double> Branches(Move move, double scale)
    {
        if (move.Branches is not [{ Share: null }, ..])
            return move.Branches.ToDictionary(branch => branch.To, branch => scale * branch.Share!.Value);
        int[] pool = [.. move.Targets.Order()];
        if (!_pools.Exists(known => known.SequenceEqual(pool)))
            _pools.Add(pool);
        return new() { [_model.Stations.Count + _pools.FindIndex(known => known.SequenceEqual(pool))] = scale };
    }
}
