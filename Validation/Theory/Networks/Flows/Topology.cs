using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Which stations feed which, over all classes.</summary>
internal sealed class Topology
{
    private readonly List<int>[] _next;
    private readonly List<int>[] _previous;

    public Topology(Model model)
    {
        var count = model.Stations.Count;
        (_next, _previous) = (new List<int>[count], new List<int>[count]);
        for (var station = 0; station < count; station++)
            (_next[station], _previous[station]) = ([], []);
        for (var jobs = 0; jobs < model.Classes.Count; jobs++)
        {
            foreach (var (name, route) in model.Classes[jobs].Routes)
            {
                var from = model.IndexOf(name);
                foreach (var to in model.Visits(jobs, from) ? route.Reachable : [])
                {
                    _next[from].Add(model.IndexOf(to));
                    _previous[model.IndexOf(to)].Add(from);
                }
            }
        }
    }

    private int[] FeedersOnLoops => field ??= CountFeedersOnLoops();

    public IReadOnlyList<int> Next(int station) => _next[station];

    public IReadOnlyList<int> Previous(int station) => _previous[station];

    /// <summary>Whether no job can come back to a station, nor to any that feeds it.</summary>
    public bool HasNoLoopUpstream(int station) => FeedersOnLoops[station] == 0;

    /// <summary>For each station, one of the given stations that it is or is downstream of; −1 if there is none.</summary>
    public int[] Origins(List<int> sources)
    {
        var origins = new int[_next.Length];
        Array.Fill(origins, -1);
        var frontier = new List<int>(sources);
        foreach (var source in sources)
            origins[source] = source;
        for (var i = 0; i < frontier.Count; i++)
        {
            foreach (var next in _next[frontier[i]])
            {
                if (origins[next] >= 0)
                    continue;
                origins[next] = origins[frontier[i]];
                frontier.Add(next);
            }
        }

        return origins;
    }

    /// <summary>Peels off stations with no feeder left. What stays is on a loop, or after one.</summary>
    private int[] CountFeedersOnLoops()
    {
        var feeders = Array.ConvertAll(_previous, previous => previous.Count);
        var peeled = Enumerable.Range(0, feeders.Length).Where(station => feeders[station] == 0).ToList();
        for (var i = 0; i < peeled.Count; i++)
            peeled.AddRange(_next[peeled[i]].FindAll(next => --feeders[next] == 0));
        return feeders;
    }
}
