namespace Sojourn.Validation;

/// <summary>
/// The traffic equations x = entry + x·P. Nodes are taken out one at a time by rerouting their traffic (Grassmann,
/// Taksar and Heyman), which never subtracts. Those with few links go first, sparsely; what is left is solved densely.
/// </summary>
internal sealed class VisitEquations
{
    public const int MostDense = 3_000;

    // Node _outside is the rest of the world: its links are the entries, and links to it are exits.
    private readonly int _outside;
    private readonly Dictionary<int, double>[] _links;
    private readonly HashSet<int>[] _feeders;
    private readonly Stack<(int Node, int[] Feeders, double[] Shares)> _removed = [];

    public VisitEquations(int nodes)
    {
        _outside = nodes;
        _links = new Dictionary<int, double>[nodes + 1];
        _feeders = new HashSet<int>[nodes + 1];
        for (var node = 0; node <= nodes; node++)
            (_links[node], _feeders[node]) = ([], []);
    }

    /// <summary>
    /// Stands for entry from, or exit to, the rest of the world. Each node's links must sum to 1 with its exit.
    /// </summary>
    public int Outside => _outside;

    public void Link(int from, int to, double share)
    {
        // A node's own loop is implied by what its other links leave over.
        if (from == to || share == 0)
            return;
        _links[from][to] = _links[from].GetValueOrDefault(to) + share;
        _feeders[to].Add(from);
    }

    /// <summary>The flow into each node. It is not finite where traffic can never get out; null if past the limit.</summary>
    public double[]? Solve()
    {
        var left = Enumerable.Range(0, _outside).ToList();
        for (var mostNewLinks = 1; mostNewLinks <= 64; mostNewLinks *= 2)
            left.RemoveAll(node => (long)_links[node].Count * _feeders[node].Count <= mostNewLinks && Remove(node));
        if (left.Count > MostDense)
            return null;
        var flows = new double[_outside + 1];
        flows[_outside] = 1;
        if (left.Count > 0)
            RemoveDensely([_outside, .. left]);
        foreach (var (node, feeders, shares) in _removed)
        {
            for (var i = 0; i < shares.Length; i++)
                flows[node] += flows[feeders[i]] == 0 ? 0 : flows[feeders[i]] * shares[i];
        }

        return flows[.._outside];
    }

    private bool Remove(int node)
    {
        var leaving = _links[node].Values.Sum();
        int[] feeders = [.. _feeders[node]];
        var shares = new double[feeders.Length];
        for (var i = 0; i < feeders.Length; i++)
        {
            _links[feeders[i]].Remove(node, out var share);
            shares[i] = share / leaving;
            foreach (var (to, onward) in _links[node])
                Link(feeders[i], to, shares[i] * onward);
        }

        foreach (var to in _links[node].Keys)
            _feeders[to].Remove(node);
        _removed.Push((node, feeders, shares));
        return true;
    }

    private void RemoveDensely(int[] nodes)
    {
        var place = new int[_outside + 1];
        var rows = new double[nodes.Length][];
        for (var i = 0; i < nodes.Length; i++)
            (place[nodes[i]], rows[i]) = (i, new double[nodes.Length]);
        for (var i = 0; i < nodes.Length; i++)
        {
            foreach (var (to, share) in _links[nodes[i]])
                rows[i][place[to]] = share;
        }

        for (var last = nodes.Length - 1; last > 0; last--)
        {
            var onward = rows[last][..last];
            var (leaving, shares) = (onward.Sum(), new double[last]);
            for (var i = 0; i < last; i++)
            {
                if (rows[i][last] > 0)
                    Vectors.AddScaled(rows[i], shares[i] = rows[i][last] / leaving, onward);
            }

            _removed.Push((nodes[last], nodes, shares));
        }
    }
}
