namespace Sojourn.Models;

/// <summary>A link to a station, by index, with the long-run share of jobs that take it; null if states decide.</summary>
internal sealed record Branch(int To, double? Share);

/// <summary>Where the jobs of one class go from one place. Branches of probability 0 are left out.</summary>
/// <param name="From">The station that they leave; null for their entry to the network.</param>
/// <param name="Class">The class's index.</param>
/// <param name="Branches">The stations that they can go to.</param>
/// <param name="Exit">The probability of leaving the network.</param>
/// <param name="Policy">What chooses among the branches; null if chance does.</param>
internal sealed record Move(int? From, int Class, Branch[] Branches, double Exit, RoutingPolicy? Policy)
{
    public IEnumerable<int> Targets => Branches.Select(branch => branch.To);

    /// <summary>The share of jobs that go to a station; NaN if the stations' states decide.</summary>
    public double ShareTo(int station) => Branches.Sum(branch => branch.To == station ? branch.Share ?? double.NaN : 0);
}

/// <summary>
/// The (station, class) pairs that jobs can reach, and the moves between them, by index. The running network, the
/// checks, the flows and the diagrams all read routes from here.
/// </summary>
internal sealed class VisitGraph
{
    private readonly List<Move>[] _routed;
    private readonly Dictionary<int, Move>[] _moves;
    private readonly Lazy<int>[] _references;
    private readonly List<int>[] _classesAt, _next, _previous;

    public VisitGraph(Model model)
    {
        (_classesAt, _next, _previous) = (ListForEachStation(), ListForEachStation(), ListForEachStation());
        _routed = new List<Move>[model.Classes.Count];
        _references = [.. model.Classes.Select((_, jobClass) => new Lazy<int>(() => FirstRecurrent(jobClass)))];
        _moves = [.. model.Classes.Select(_ => new Dictionary<int, Move>())];
        foreach (var (jobClass, jobs) in model.Classes.Index())
        {
            _routed[jobClass] = [Resolve(null, jobClass, jobs.Enters ?? Route.To(model.Stations[0].Name))];
            for (var frontier = new Stack<int>(Entry(jobClass).Targets); frontier.TryPop(out var station);)
            {
                if (Visits(jobClass, station))
                    continue;
                var move = Resolve(station, jobClass, jobs.Routes.GetValueOrDefault(model.Stations[station].Name));
                _moves[jobClass][station] = move;
                _classesAt[station].Add(jobClass);
                Array.ForEach(move.Branches, branch => frontier.Push(branch.To));
            }

            var routedFrom = jobs.Routes.Keys.Select(model.IndexOf).Where(station => Visits(jobClass, station));
            foreach (var from in routedFrom)
                Link(from, After(from, jobClass));
        }

        List<int>[] ListForEachStation() => [.. model.Stations.Select(_ => new List<int>())];

        Move Resolve(int? from, int jobClass, Route? route)
        {
            var all = route?.Stations.Select((to, branch) => new Branch(model.IndexOf(to), route.ShareOf(branch)));
            Branch[] taken = [.. all?.Where(to => to.Share is not 0) ?? []];
            return new(from, jobClass, taken, route?.ExitProbability ?? 1, route?.Policy);
        }
    }

    /// <summary>Every class's <see cref="MovesOf"/>.</summary>
    public IEnumerable<Move> Moves => _routed.SelectMany(moves => moves);

    /// <summary>A class's entry and then its routes, in the order written.</summary>
    public IReadOnlyList<Move> MovesOf(int jobClass) => _routed[jobClass];

    public Move Entry(int jobClass) => _routed[jobClass][0];

    /// <summary>The move from a station that the class visits.</summary>
    public Move After(int station, int jobClass) => _moves[jobClass][station];

    public bool Visits(int jobClass, int station) => _moves[jobClass].ContainsKey(station);

    public IReadOnlyList<int> ClassesAt(int station) => _classesAt[station];

    public IEnumerable<int> StationsOf(int jobClass) =>
        Enumerable.Range(0, _classesAt.Length).Where(station => Visits(jobClass, station));

    /// <summary>The stations that this one feeds, once for each class that goes that way.</summary>
    public IReadOnlyList<int> Next(int station) => _next[station];

    public IReadOnlyList<int> Previous(int station) => _previous[station];

    /// <summary>
    /// A closed job completes a cycle each time that it leaves this station: where it starts or, if it can leave that for
    /// good, the nearest to which it keeps coming back.
    /// </summary>
    public int ReferenceStation(int jobClass) => _references[jobClass].Value;

    /// <summary>
    /// Breadth-first search: maps each station that the sources reach, themselves included, to such a source.
    /// </summary>
    public static Dictionary<int, int> Reachable(IEnumerable<int> sources, Func<int, IEnumerable<int>> neighbours)
    {
        var origins = sources.Distinct().ToDictionary(source => source);
        for (var frontier = new Queue<int>(origins.Keys); frontier.TryDequeue(out var station);)
        {
            foreach (var next in neighbours(station).Where(next => origins.TryAdd(next, origins[station])))
                frontier.Enqueue(next);
        }

        return origins;
    }

    private int FirstRecurrent(int jobClass)
    {
        var feeders = _moves[jobClass].Values.SelectMany(move => move.Targets.Select(to => (To: to, From: move.From!.Value)))
            .ToLookup(link => link.To, link => link.From);
        for (var station = Entry(jobClass).Branches[0].To; ;)
        {
            var returning = Reachable([station], to => feeders[to]);
            if (Reachable([station], from => After(from, jobClass).Targets).Keys.Except(returning.Keys).ToList()
                is not [var beyond, ..])
            {
                return station;
            }
            station = beyond;
        }
    }

    private void Link(int from, Move move)
    {
        _routed[move.Class].Add(move);
        _next[from].AddRange(move.Targets);
        foreach (var to in move.Targets)
            _previous[to].Add(from);
    }
}
