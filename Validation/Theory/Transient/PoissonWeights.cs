namespace Sojourn.Validation;

/// <summary>
/// The weights of uniformization: the probability that a Poisson count ends at k, and its share of time at k.
/// </summary>
internal sealed class PoissonWeights
{
    private readonly double _mean;
    private readonly double _first;
    private readonly double[] _exactly = [];
    private readonly double[] _above = [];

    /// <param name="mean">The mean count at the end, above 0.</param>
    /// <param name="floor">Smaller chances count as 0.</param>
    /// <param name="mostCounts">No count past this will be asked for.</param>
    public PoissonWeights(double mean, double floor, int mostCounts)
    {
        var spread = Math.Sqrt(-2 * Math.Log(floor) * mean);
        (_mean, _first) = (mean, Math.Max(0, Math.Floor(mean - spread)));
        Last = Math.Ceiling(mean + spread - Math.Log(floor) / 2);
        if (_first > mostCounts + 1)
            return;
        (_exactly, _above) = (new double[(int)(Last - _first) + 1], new double[(int)(Last - _first) + 1]);
        Poisson.ForEach(mean, _first, Last, (k, p) => _exactly[(int)(k - _first)] = p);
        for (var i = _above.Length - 2; i >= 0; i--)
            _above[i] = _above[i + 1] + _exactly[i + 1];
    }

    /// <summary>The highest count that matters.</summary>
    public double Last { get; }

    public (double AtEnd, double OverTime) At(int k) =>
        k < _first ? (0, 1 / _mean) : (_exactly[k - (int)_first], _above[k - (int)_first] / _mean);

    /// <summary>The sums of <see cref="At"/> from k on, for a k well short of the mean.</summary>
    public (double AtEnd, double OverTime) From(int k) =>
        k < _first ? (1, 1 - k / _mean) : (_exactly[(k - (int)_first)..].Sum(), _above[(k - (int)_first)..].Sum() / _mean);
}
