namespace Sojourn.Validation;

/// <summary>
/// The traffic equations x = entry + x·P. Nodes are taken out one at a time by rerouting their traffic (Grassmann,
/// Taksar and Heyman), which never subtracts. Those with few links go first, sparsely; what is left is solved densely.
/// </summary>
internal sealed class VisitEquations
{
    public const int MostDense = 3_000;

    private readonly Dictionary<int, double>[] _links;
    private readonly HashSet<int>[] _feeders;
    private readonly Stack<(int Node, int[] Feeders, double[] Shares)> _removed = [];

    public VisitEquations(int nodes)
    {
        Outside = nodes;
        _links = new Dictionary<int, double>[nodes + 1];
        _feeders = new HashSet<int>[nodes + 1];
        for (var node = 0; node <= nodes; node++)
            (_links[node], _feeders[node]) = ([], []);
    }

    /// <summary>
    /// The node for the rest of the world: links from it are entries, and links to it exits. Any other node's links sum to
    /// 1.
    /// </summary>
    public int Outside { get; }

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
        var left = Enumerable.Range(0, Outside).ToList();
        for (var mostNewLinks = 1; mostNewLinks <= 64; mostNewLinks *= 2)
            left.RemoveAll(node => (long)_links[node].Count * _feeders[node].Count <= mostNewLinks && Remove(node));
        if (left.Count > MostDense)
            return null;
        var flows = new double[Outside + 1];
        flows[Outside] = 1;
        if (left.Count > 0)
            RemoveDensely([Outside, .. left]);
        foreach (var (node, feeders, shares) in _removed)
        {
            for (var i = 0; i < shares.Length; i++)
                flows[node] += flows[feeders[i]] == 0 ? 0 : flows[feeders[i]] * shares[i];
        }

        return flows[..Outside];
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
        var place = new int[Outside + 1];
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
