using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>Which stations feed which, over all classes.</summary>
internal sealed class Topology
{
    private readonly List<int>[] _next;
    private readonly List<int>[] _previous;
    private readonly bool?[] _isOnLoop;

    public Topology(Model model)
    {
        var count = model.Stations.Count;
        (_next, _previous, _isOnLoop) = (new List<int>[count], new List<int>[count], new bool?[count]);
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

    public IReadOnlyList<int> Next(int station) => _next[station];

    public IReadOnlyList<int> Previous(int station) => _previous[station];

    public bool IsOnLoop(int station)
    {
        if (_isOnLoop[station] is null && _previous[station].Count > 0)
        {
            var marks = new string?[_next.Length];
            foreach (var next in _next[station])
                marks[next] = "";
            _isOnLoop[station] = Spread(marks)[station] is not null;
        }

        return _isOnLoop[station] ?? false;
    }

    /// <summary>Copies each station's mark to the unmarked stations downstream of it.</summary>
    public string?[] Spread(string?[] marks)
    {
        var frontier = new List<int>();
        for (var station = 0; station < marks.Length; station++)
        {
            if (marks[station] is not null)
                frontier.Add(station);
        }

        for (var i = 0; i < frontier.Count; i++)
        {
            foreach (var next in _next[frontier[i]])
            {
                if (marks[next] is not null)
                    continue;
                marks[next] = marks[frontier[i]];
                frontier.Add(next);
            }
        }

        return marks;
    }
}
