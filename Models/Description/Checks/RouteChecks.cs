namespace Sojourn.Models;

/// <summary>That routes lead to stations that exist, that open jobs can leave, and that closed jobs cannot.</summary>
internal static class RouteChecks
{
    public static void Check(JobClass jobs, IReadOnlySet<string> stations)
    {
        var owner = KeyOwner.Of(jobs);
        if (jobs.Enters is { } enters)
        {
            Check(enters, owner, stations, "enters");
            if (enters.ExitProbability > 0)
            {
                throw owner.Fault(
                    $"enters with probabilities that sum to {1 - enters.ExitProbability:G10}. Make it 1.", "enters");
            }
        }

        foreach (var (from, route) in jobs.Routes)
        {
            if (!stations.Contains(from))
                throw owner.Unknown("station", from, stations, "routes", from);
            Check(route, owner, stations, "routes", from);
        }
    }

    /// <summary>Checks where the jobs of a class can get to.</summary>
    public static void CheckPaths(Model model, int jobClass)
    {
        var (jobs, graph) = (model.Classes[jobClass], model.Graph);
        if (jobs.Routes.Count == 0 && !jobs.IsClosed)
            return;
        List<int> visited = [.. graph.StationsOf(jobClass)];
        var exits = visited.FindAll(station => graph.After(station, jobClass).Exit > 0);
        if (jobs.IsClosed && exits is [var exit, ..])
        {
            var chance = graph.After(exit, jobClass).Exit;
            throw KeyOwner.Of(jobs).Fault(
                $"is closed, but its jobs leave after \"{Name(exit)}\" with probability {chance:G10}.",
                remedy: $"Make the routes from there sum to 1.",
                "routes", Name(exit));
        }

        var feeders = visited.SelectMany(from => graph.After(from, jobClass).Targets, (from, to) => (from, to))
            .ToLookup(link => link.to, link => link.from);
        var canLeave = VisitGraph.Reachable(exits, station => feeders[station]);
        if (!jobs.IsClosed && visited.Except(canLeave.Keys).Select(Name).LastOrDefault() is { } trap)
        {
            throw KeyOwner.Of(jobs).Fault(
                $"is open, but its jobs can never leave once they reach \"{trap}\".",
                remedy: $"Make a route sum to under 1, or use population.",
                "routes", trap);
        }

        foreach (var blocking in feeders.Where(to => model.Stations[to.Key].Blocks))
        {
            if (blocking.Select(from => model.Stations[from]).FirstOrDefault(from => from.Discipline.Shares) is { } shared)
            {
                throw KeyOwner.Of(shared).Fault(
                    $"is ps, so a job has no server to hold while \"{Name(blocking.Key)}\" blocks it.",
                    remedy: $"Change the discipline or when_full.",
                    "discipline");
            }
        }

        string Name(int station) => model.Stations[station].Name;
    }

    private static void Check(Route? route, KeyOwner owner, IReadOnlySet<string> stations, params string[] keys)
    {
        if (route is null || route is { Probabilities: null } and ({ Policy: null } or { Stations: [] }))
            throw owner.Fault($"has a route with nothing to choose from. Give it a policy and at least one station.", keys);
        var seen = new HashSet<string>();
        foreach (var (index, to) in route.Stations.Index())
        {
            if (!stations.Contains(to) && Keyword.Fold(to) is "exit" or "out" or "leave" or "sink" or "done" or "end")
            {
                throw owner.Fault(
                    $"routes to \"{to}\", which is no station. Leave it out: what is left over leaves.", [.. keys, to]);
            }

            if (!stations.Contains(to))
                throw owner.Unknown("station", to, stations, [.. keys, to]);
            if (!seen.Add(to))
                throw owner.Fault($"names \"{to}\" twice in one route. Name it once.", keys);
            if (route.Probabilities?[index] is { } chance and not (>= 0 and <= 1))
                throw owner.Fault($"goes to \"{to}\" with probability {chance}. Use 0 to 1.", [.. keys, to]);
        }

        if (route.Probabilities?.Sum() is > 1 + Route.Tolerance and var sum)
        {
            var place = keys is [_, var from] ? $"the route from \"{from}\"" : "enters";
            throw owner.Fault(
                $"has probabilities that sum to {sum:G10} in {place}. Lower them to a sum of at most 1.", keys);
        }
    }
}
