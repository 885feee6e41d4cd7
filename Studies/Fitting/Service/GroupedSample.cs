namespace Sojourn.Studies;

/// <summary>
/// Sorted values in some 200 cells, which are finer in the tails. Each edge is midway between two values, so a
/// likelihood over the cells allows for rounding and for zeros, and costs the same for any number of values.
/// </summary>
internal sealed class GroupedSample
{
    private const int EvenCells = 200;

    // Each edge, and the number of values below it.
    private readonly (double Edge, int Below)[] _edges;
    private readonly int _count;

    public GroupedSample(Empirical observed)
    {
        var sorted = observed.Values;
        _count = sorted.Count;
        int CountUpTo(double most) => _count - (int)Math.Round(observed.Tail(most) * _count);

        var tail = Enumerable.Range(0, (int)Math.Log2(_count)).Select(power => 1 << power).ToList();
        var ranks = Enumerable.Range(1, EvenCells).Select(cell => (int)((long)cell * _count / EvenCells))
            .Concat(tail).Concat(tail.Select(rank => _count - rank));
        _edges =
        [
            .. ranks.Where(rank => rank > 0).Select(rank => CountUpTo(sorted[rank - 1])).Where(below => below < _count)
                .Distinct().Order().Select(below => ((sorted[below - 1] + sorted[below]) / 2, below)),
        ];
    }

    public int Cells => _edges.Length + 1;

    public double LogLikelihood(Distribution distribution)
    {
        var (sum, lastTail, lastBelow) = (0.0, 1.0, 0);
        foreach (var (edge, below) in _edges.Append((double.PositiveInfinity, _count)))
        {
            var tail = below < _count ? distribution.Tail(edge) : 0;
            sum += (below - lastBelow) * Math.Log(lastTail - tail is > 1e-300 and var share ? share : 1e-300);
            (lastTail, lastBelow) = (tail, below);
        }

        return sum;
    }

    /// <summary>The Kolmogorov–Smirnov distance, taken at the edges.</summary>
    public double Distance(Distribution distribution) =>
        _edges.Max(edge => Math.Abs(1 - distribution.Tail(edge.Edge) - (double)edge.Below / _count));
}
