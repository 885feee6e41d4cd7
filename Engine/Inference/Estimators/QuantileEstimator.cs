namespace Sojourn.Engine;

/// <summary>
/// A quantile of all replications' jobs together. Its interval is Woodruff's: the interval for the share of jobs
/// beyond the estimate, which is a ratio, carried back through the pooled distribution.
/// </summary>
internal sealed class QuantileEstimator : Estimator
{
    private const int ManyClusters = 100;

    private readonly Tally _pooled = new();
    private readonly RatioEstimator _beyond;
    private readonly double _leastShareSeen;

    // Where the estimate is the greatest value seen, no job lies beyond it, and the share that reach it has the error.
    private readonly RatioEstimator? _reaching;

    // The share of jobs on the smaller side of the quantile, and which side that is.
    private readonly double _share;
    private readonly bool _upper;

    /// <summary>
    /// Estimates the <paramref name="q"/>-quantile. The other parameters are as for <see cref="RatioEstimator"/>.
    /// An estimate of 0 is exact, unless <paramref name="roundsToZero"/> says that longer times can read so.
    /// </summary>
    public QuantileEstimator(Tally[] tallies, double q, double oneUnseen, double rounding, bool roundsToZero = false)
    {
        foreach (var tally in tallies)
            _pooled.Merge(tally);
        (Value, var binning) = _pooled.QuantileWithError(q);
        Resolution = Value == 0 && !roundsToZero ? 0 : binning + rounding;
        (_upper, _share) = (q >= 0.5, Math.Min(q, 1 - q));
        _beyond = Share(tally => _upper ? tally.CountAbove(Value) : tally.Count - tally.CountAbove(Value));
        if (Value > 0 && _pooled.Max - Value <= Resolution)
            _reaching = Share(tally => tally.CountAbove((Value - Resolution) * (1 - 1e-9)));

        // If far fewer jobs lie beyond the estimate than its share, it stands on an atom of the distribution. Few events
        // beyond it are then no reason for doubt.
        _leastShareSeen = Math.Max(oneUnseen, 1.0 / _pooled.Count);
        if (_beyond.Value > _share / 2 || _share < 10 * _leastShareSeen)
            Doubt = _beyond.Doubt;

        RatioEstimator Share(Func<Tally, double> count) =>
            new([.. tallies.Select(count)], [.. tallies.Select(tally => (double)tally.Count)], oneUnseen, isShare: true);
    }

    public override double Value { get; }

    public override double? ShareHalfWidth => _beyond.ShareHalfWidth;

    public override IReadOnlyList<double> PseudoValues
    {
        get
        {
            var slope = ChanceInterval(0.95, cautious: false).HalfWidth
                / _beyond.ChanceInterval(0.95, cautious: false).HalfWidth;
            var signedSlope = (double.IsFinite(slope) ? slope : 0) * (_upper ? 1 : -1);
            return [.. _beyond.PseudoValues.Select(share => Value + signedSlope * (share - _beyond.Value))];
        }
    }

    public override Estimate ChanceInterval(double confidence, bool cautious)
    {
        var beyond = _beyond.ChanceInterval(confidence, cautious);
        var (fewer, more) = (1 + (beyond.Low - _beyond.Value) / _share, 1 + (beyond.High - _beyond.Value) / _share);
        var (inner, outer) = (Invert(fewer), Invert(more));

        // A sample that missed the largest clusters has too thin a tail. So the outer end is at least the mirror image of
        // the inner slope, and a cautious interval that rests on few clusters is unbounded.
        if (cautious && (Doubt == Doubt.FewEvents || _beyond.StandardError > _share / Math.Sqrt(ManyClusters)))
            outer = Invert(double.PositiveInfinity);
        else if (_upper)
            outer = Math.Max(outer, 2 * Value - Invert(1 / more));
        var (low, high) = _upper ? (inner, outer) : (outer, inner);
        if (_reaching?.ChanceInterval(confidence, cautious).Low is { } least && (_upper ? _share : 1 - _share) > least)
            low = Math.Min(low, _pooled.QuantileWithError((_upper ? 1 - _share : _share) - (_reaching.Value - least)).Value);
        return new(Value, low, high, confidence);
    }

    /// <summary>
    /// Woodruff's inversion: the quantile if the true tail probability is <paramref name="ratio"/> times the observed one.
    /// It is the point beyond which the sample has the wanted share divided by that ratio.
    /// </summary>
    private double Invert(double ratio)
    {
        var seenShare = ratio > _share ? _share / ratio : 1;

        // The sample says nothing of what lies beyond its last cluster.
        if (seenShare < _leastShareSeen && ratio > 1)
            return _upper ? double.PositiveInfinity : 0;
        var (value, error) = _pooled.QuantileWithError(_upper ? 1 - seenShare : seenShare);

        // An end can fall in the bin of an atom that the estimate itself missed.
        return value + Math.Sign(value - Value) * Math.Max(0, error - Resolution);
    }
}
