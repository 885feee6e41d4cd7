using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Statistics over observations, in constant memory. Reading them changes nothing. Observations from one run are
/// usually correlated, so a tally offers no interval: take one from replications.
/// </summary>
public sealed class Tally
{
    // Zeros, such as most waits, are only counted: the moments and extremes are of the other observations.
    private Moments _moments;
    private LogHistogram _positive = new();
    private double _min = double.PositiveInfinity;
    private double _max = double.NegativeInfinity;
    private long _zeros;
    private long _negatives;

    // Holds the magnitudes of negative observations.
    private LogHistogram _negative = new();

    /// <summary>The number of observations.</summary>
    public long Count => _moments.Count + _zeros;

    /// <summary>Their sum.</summary>
    public double Total => _moments.Total;

    /// <summary>Their mean; NaN if there are none.</summary>
    public double Mean => Moments.Mean;

    /// <summary>Their sample variance; NaN if there are fewer than two.</summary>
    public double Variance => Count < 2 ? double.NaN : Moments.SumOfSquares / (Count - 1);

    /// <summary>The least observation; NaN if there are none.</summary>
    public double Min => Count == 0 ? double.NaN : _zeros > 0 ? Math.Min(_min, 0) : _min;

    /// <summary>The greatest observation; NaN if there are none.</summary>
    public double Max => Count == 0 ? double.NaN : _zeros > 0 ? Math.Max(_max, 0) : _max;

    internal Moments Moments => _moments.WithZeros(_zeros);

    /// <summary>Records one finite observation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (_positive.TryAdd(value))
            AddToSummary(value);
        else if (value == 0)
            _zeros++;
        else
            AddUnusual(value);
    }

    /// <summary>
    /// The share of observations above <paramref name="x"/>, from a histogram whose bins are about 1% wide.
    /// </summary>
    public double Tail(double x) => CountAbove(x) / Count;

    /// <summary>
    /// The value that the share <paramref name="q"/> of observations do not exceed, from a histogram: within 1.6%,
    /// and within about 0.01% where the density is smooth. NaN if there are none.
    /// </summary>
    public double Quantile(double q) => QuantileWithError(Require.Probability(q)).Value;

    /// <summary>Adds another tally's observations to this one's.</summary>
    public void Merge(Tally other)
    {
        _moments.Merge(other._moments);
        _positive.Merge(other._positive);
        _negative.Merge(other._negative);
        (_min, _max) = (Math.Min(_min, other._min), Math.Max(_max, other._max));
        _zeros += other._zeros;
        _negatives += other._negatives;
    }

    /// <summary>Forgets all observations, as at the end of a warm-up.</summary>
    public void Reset()
    {
        _positive.Clear();
        _negative.Clear();
        (_moments, _min, _max, _zeros, _negatives) = (default, double.PositiveInfinity, double.NegativeInfinity, 0, 0);
    }

    internal void AddZero() => _zeros++;

    internal double CountAbove(double x) =>
        Count == 0 || x >= Max ? 0
        : x < Min ? Count
        : x >= 0 ? _positive.CountAbove(x, _min, _max)
        : Count - _negative.CountAbove(-x, -_max, -_min);

    internal (double Value, double Error) QuantileWithError(double q)
    {
        if (Count == 0)
            return (double.NaN, 0);
        if (q <= 0 || q >= 1)
            return (q <= 0 ? Min : Max, 0);
        var rank = q * Count;
        if (rank > _negatives)
            return rank <= _negatives + _zeros ? (0, 0) : _positive.AtRank(rank - _negatives - _zeros, _min, _max);
        var (magnitude, error) = _negative.AtRank(_negatives - rank, -_max, -_min);
        return (-magnitude, error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToSummary(double value)
    {
        _moments.Add(value);
        _min = double.MinNative(_min, value);
        _max = double.MaxNative(_max, value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddUnusual(double value)
    {
        if (Require.Finite(value) > 0)
        {
            _positive.Add(value);
        }
        else
        {
            _negatives++;
            _negative.Add(-value);
        }

        AddToSummary(value);
    }
}
