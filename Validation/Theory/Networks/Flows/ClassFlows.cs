namespace Sojourn.Validation;

/// <summary>
/// A lower bound on one open class's flow into each station, which is exact unless there are losses or routing policies. The
/// stations among which a state-dependent policy chooses are a policy group. The traffic equations treat it as one more
/// node, which passes on only the flow that every one of its stations would.
/// </summary>
internal sealed class ClassFlows
{
    private readonly int _stationCount;
    private readonly double[] _flows;

    /// <summary><paramref name="passes"/> gives the least share of the class's arrivals that a station serves.</summary>
    public ClassFlows(Model model, int jobClass, Func<int, double> passes)
    {
        _stationCount = model.Stations.Count;
        var jobs = model.Classes[jobClass];
        if (!model.IsNetwork)
        {
            _flows = [jobs.OfferedRate];
            return;
        }

        var onward = new List<Dictionary<int, double>>();
        var exits = new List<double>();
        for (var station = 0; station < _stationCount; station++)
        {
            var move = model.Graph.Visits(jobClass, station) ? model.Graph.After(station, jobClass) : null;
            var served = move?.Branches is null or [] ? 0 : passes(station);
            onward.Add(move is null ? [] : Branches(move, served));
            exits.Add(1 - served + served * (move?.Exit ?? 0));
        }

        var entries = Branches(model.Graph.Entry(jobClass), jobs.OfferedRate);
        foreach (var group in PolicyGroups)
        {
            onward.Add(onward[group[0]].Keys.ToDictionary(
                to => to, to => group.Min(member => onward[member].GetValueOrDefault(to))));
            exits.Add(Math.Max(group.Max(member => exits[member]), 1 - onward[^1].Values.Sum()));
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
    public List<int[]> PolicyGroups { get; } = [];

    /// <summary>The flow into a station, apart from its share of any policy group's.</summary>
    public double this[int station] => _flows[station];

    /// <summary>The flow that a policy shares out.</summary>
    public double IntoGroup(int group) => _flows[_stationCount + group];

    private Dictionary<int, double> Branches(Move move, double scale)
    {
        if (move.Branches is not [{ Share: null }, ..])
            return move.Branches.ToDictionary(branch => branch.To, branch => scale * branch.Share!.Value);
        int[] group = [.. move.Targets.Order()];
        if (!PolicyGroups.Exists(known => known.SequenceEqual(group)))
            PolicyGroups.Add(group);
        return new() { [_stationCount + PolicyGroups.FindIndex(known => known.SequenceEqual(group))] = scale };
    }
}
