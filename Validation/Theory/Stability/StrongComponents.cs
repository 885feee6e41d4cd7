namespace Sojourn.Validation;

/// <summary>The largest sets of nodes that can all reach each other, by Kosaraju's two passes.</summary>
internal static class StrongComponents
{
    public static IEnumerable<List<int>> Of(int nodes, Func<int, IEnumerable<int>> next)
    {
        var all = Enumerable.Range(0, nodes);
        var previous = all.SelectMany(next, (from, to) => (from, to)).ToLookup(link => link.to, link => link.from);
        var (seen, placed) = (new HashSet<int>(), new HashSet<int>());
        return all.SelectMany(node => Finished(node, next, seen)).Reverse()
            .Select(node => Finished(node, to => previous[to], placed)).Where(component => component.Count > 0);
    }

    /// <summary>The nodes not yet seen that a depth-first search finds, in the order that it finishes them.</summary>
    private static List<int> Finished(int start, Func<int, IEnumerable<int>> neighbours, HashSet<int> seen)
    {
        var (finished, steps) = (new List<int>(), new Stack<(int Node, bool IsDone)>([(start, false)]));
        while (steps.TryPop(out var step))
        {
            if (step.IsDone)
            {
                finished.Add(step.Node);
            }
            else if (seen.Add(step.Node))
            {
                steps.Push((step.Node, true));
                foreach (var neighbour in neighbours(step.Node))
                    steps.Push((neighbour, false));
            }
        }

        return finished;
    }
}
