namespace Sojourn.Studies;

/// <summary>
/// One estimate less another, from replications in pairs. Where a rare event is all that tells the designs apart, most pairs
/// are equal, and their spread says little of the difference. The interval then counts the pairs that differ.
/// </summary>
internal sealed class PairedDifference
{
    // With fewer pairs that differ, even the size of the event is unknown.
    private const double LeastEvents = 6;

    // Normal differences count as 64% of the pairs.
    private const double SparseShare = 0.4;
    private const double ManyEvents = 20;

    // As for a single row: stopping favours a variance that came out low, and the pairs have long tails.
    private const int MostDegrees = 15;

    private const double Rounding = 1e-9;

    // A quantile is as coarse as this only on an atom of its distribution.
    private const double CoarseQuantile = 0.005;

    private readonly Estimator _before, _after;
    private readonly IndependentMean _mean;

    // What the pairs above their median add to the mean, and what those below it take away.
    private readonly double _gain, _loss;

    // How many pairs of one size would vary as these do (Kish's effective size). Null if that is many.
    private readonly double? _events;
    private readonly bool _isUnpaired, _isOneSided, _hasUnseenPart;

    /// <summary>With <paramref name="hasUnseenPart"/>, some change acts too seldom for the pairs to show it.</summary>
    public PairedDifference(Estimator before, Estimator after, bool hasUnseenPart)
    {
        (_before, _after) = (before, after);
        var (first, second) = (before.PseudoValues, after.PseudoValues);
        _isUnpaired = first.Count != second.Count || !IsSmooth(before) || !IsSmooth(after);
        double[] pairs = [.. second.Zip(first, (own, baseline) => own - baseline)];
        _mean = IndependentMean.Of(pairs);
        _isOneSided = Math.Abs(pairs.Sum()) > 0.9 * pairs.Sum(Math.Abs);

        var (median, noise) = (pairs.Order().ElementAt(pairs.Length / 2), Rounding * Math.Max(before.Value, after.Value));
        var effects = pairs.Select(pair => pair - median).Where(effect => Math.Abs(effect) > noise).ToList();
        (_gain, _loss) = (effects.Sum(effect => Math.Max(0, effect)), effects.Sum(effect => Math.Max(0, -effect)));
        var events = effects.Count == 0 ? 0 : Math.Pow(_gain + _loss, 2) / effects.Sum(effect => effect * effect);
        (_gain, _loss) = (_gain / pairs.Length, _loss / pairs.Length);
        _events = events < Math.Min(ManyEvents, SparseShare * pairs.Length) ? events : null;
        _hasUnseenPart = hasUnseenPart || _events < LeastEvents;
    }

    public double Value => _after.Value - _before.Value;

    /// <summary>Whether neither side varies at all, as with constant times, or a wait that cannot occur.</summary>
    public bool IsCertain => HalfWidth(0.95) <= 1000 * Rounding * Math.Max(_before.Value, _after.Value);

    public Doubt Doubt =>
        _before.Doubt.VoidsInterval() ? _before.Doubt
        : _after.Doubt != Doubt.None ? _after.Doubt
        : !_isUnpaired && !IsCertain && (_hasUnseenPart || _events is not null) ? Doubt.FewEvents
        : _before.Doubt;

    public Estimate Interval(double confidence)
    {
        if (_isUnpaired)
        {
            var (before, after) = (Own(_before, confidence), Own(_after, confidence));
            return new(Value, after.Low - before.High, after.High - before.Low, confidence);
        }

        // The skewness of the pairs is too noisy to narrow either side.
        var paired = _mean.Interval(confidence, MostDegrees);
        var below = Math.Max(paired.HalfWidth, Value - paired.Low);
        var above = Math.Max(paired.HalfWidth, paired.High - Value);
        if (_isOneSided)
        {
            // A sum of effects of one sign that came out small has a small spread too, as on a logarithmic scale.
            var outwards = paired.HalfWidth * (1 + Math.Min(1, paired.HalfWidth / Math.Abs(Value)) / 2);
            (below, above) = Value < 0 ? (Math.Max(below, outwards), above) : (below, Math.Max(above, outwards));
        }

        if (_events is >= 1 and { } events)
        {
            var (least, most) = RatioEstimator.PoissonRange(events, confidence);
            below = Math.Max(below, (1 - least) * _gain + (most - 1) * _loss);
            above = Math.Max(above, (most - 1) * _gain + (1 - least) * _loss);
        }

        // What has not been seen can hide in the difference as well as it can in either row.
        var margin = _before.Resolution + _after.Resolution + (_hasUnseenPart ? HalfWidth(confidence) : 0);
        return new(Value, Value - Widen(below), Value + Widen(above), confidence);

        double Widen(double side) => margin + ((Estimator[])[_before, _after]).Max(
            row => row.Inflation * Math.Max(side, (row as RatioEstimator)?.SharedError ?? 0));
    }

    /// <summary>
    /// Whether the pseudo-values stand for the estimate's error. They do not when they are nearly all zero, nor for a
    /// quantile that can only jump from one atom to the next.
    /// </summary>
    private static bool IsSmooth(Estimator estimator) =>
        estimator.Doubt != Doubt.FewEvents
        && (estimator is not QuantileEstimator || estimator.Resolution < CoarseQuantile * estimator.Value);

    // A replay is a single path, and stands as a constant against the replications of a model.
    private static Estimate Own(Estimator estimator, double confidence) =>
        estimator.PseudoValues.Count == 1
            ? new(estimator.Value, estimator.Value, estimator.Value, confidence)
            : estimator.Interval(confidence);

    private double HalfWidth(double confidence) =>
        Math.Max(Own(_before, confidence).HalfWidth, Own(_after, confidence).HalfWidth);
}
