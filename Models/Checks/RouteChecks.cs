namespace Sojourn.Models;

/// <summary>That routes lead to stations that exist, that open jobs can leave, and that closed jobs cannot.</summary>
internal static class RouteChecks
{
    public static void Check(JobClass jobs, IReadOnlySet<string> stations)
    {
        var part = Part.Of(jobs);
        if (jobs.Enters is { } enters)
        {
            Check(enters, part, stations, "enters");
            if (enters.ExitProbability > 0)
            {
                throw part.Fault(
                    $"enters with probabilities that sum to {1 - enters.ExitProbability:G10}. Make it 1.", "enters");
            }
        }

        foreach (var (from, route) in jobs.Routes)
        {
            if (!stations.Contains(from))
                throw part.Unknown("station", from, stations, "routes", from);
            Check(route, part, stations, "routes", from);
        }
    }

    /// <summary>Checks where the jobs of a class can get to.</summary>
    public static void CheckPaths(Model model, int jobClass)
    {
        var jobs = model.Classes[jobClass];
        var visited = model.Stations.Where((_, index) => model.Visits(jobClass, index)).Select(station => station.Name)
            .ToList();
        var exits = visited.FindAll(name => (jobs.Routes.GetValueOrDefault(name)?.ExitProbability ?? 1) > 0);
        if (jobs.IsClosed && exits is [var exit, ..])
        {
            var share = jobs.Routes.GetValueOrDefault(exit)?.ExitProbability ?? 1;
            throw Part.Of(jobs).Fault(
                $"is closed, but its jobs leave after \"{exit}\" with probability {share:G10}.",
                remedy: $"Make the routes from there sum to 1.",
                "routes", exit);
        }

        var moves = visited
            .SelectMany(from => jobs.Routes.GetValueOrDefault(from)?.Reachable ?? [], (from, to) => (from, to))
            .ToLookup(move => move.to, move => move.from);
        if (!jobs.IsClosed && visited.Except(LeadingTo(exits, moves)).LastOrDefault() is { } trap)
        {
            throw Part.Of(jobs).Fault(
                $"is open, but its jobs can never leave once they reach \"{trap}\".",
                remedy: $"Make a route sum to under 1, or use population.",
                "routes", trap);
        }

        foreach (var blocking in moves.Where(to => model.Stations[model.IndexOf(to.Key)].WhenFull == WhenFull.Block))
        {
            if (blocking.Select(from => model.Stations[model.IndexOf(from)])
                    .FirstOrDefault(from => from.Discipline == Discipline.ProcessorSharing) is { } shared)
            {
                throw Part.Of(shared).Fault(
                    $"is ps, so a job has no server to hold while \"{blocking.Key}\" blocks it.",
                    remedy: $"Change the discipline or when_full.",
                    "discipline");
            }
        }
    }

    private static void Check(Route? route, Part part, IReadOnlySet<string> stations, params string[] keys)
    {
        if (route is null || route is { Probabilities: null } and ({ Policy: null } or { Stations: [] }))
            throw part.Fault($"has a route with nothing to choose from. Give it a policy and at least one station.", keys);
        var seen = new HashSet<string>();
        foreach (var (index, to) in route.Stations.Index())
        {
            if (!stations.Contains(to) && Keyword.Fold(to) is "exit" or "out" or "leave" or "sink" or "done" or "end")
            {
                throw part.Fault(
                    $"routes to \"{to}\", which is no station. Leave it out: what is left over leaves.", [.. keys, to]);
            }

            if (!stations.Contains(to))
                throw part.Unknown("station", to, stations, [.. keys, to]);
            if (!seen.Add(to))
                throw part.Fault($"names \"{to}\" twice in one route. Name it once.", keys);
            if (route.Probabilities?[index] is { } chance and not (>= 0 and <= 1))
                throw part.Fault($"goes to \"{to}\" with probability {chance}. Use 0 to 1.", [.. keys, to]);
        }

        if (route.Probabilities?.Sum() is > 1 + Route.Tolerance and var sum)
        {
            var which = keys is [_, var from] ? $"the route from \"{from}\"" : "enters";
            throw part.Fault($"has probabilities that sum to {sum:G10} in {which}. Lower them to a sum of at most 1.", keys);
        }
    }

    private static HashSet<string> LeadingTo(List<string> goals, ILookup<string, string> comesFrom)
    {
        var (found, frontier) = (goals.ToHashSet(), new Stack<string>(goals));
        while (frontier.TryPop(out var station))
        {
            foreach (var earlier in comesFrom[station].Where(found.Add))
                frontier.Push(earlier);
        }

        return found;
    }
}
