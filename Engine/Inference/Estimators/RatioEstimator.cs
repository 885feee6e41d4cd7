namespace Sojourn.Engine;

/// <summary>A ratio of totals, such as time waited over jobs served. Every metric but a quantile is one.</summary>
internal sealed class RatioEstimator : Estimator
{
    private const int ManyClusters = 30;
    private const double RelativeRounding = 1e-10;

    // Sequential stopping favours a variance that came out low, and the replications' means have longer tails than the
    // normal distribution. With all 63 degrees of freedom, short runs cover only about 93% of the time.
    private const int MostDegrees = 15;

    private readonly IndependentMean _mean;
    private readonly double _oneUnseen;

    // A share above a half is estimated by its complement, since that is the event which may be rare.
    private readonly bool _mirrored;

    // The number of replications that saw the event, if it is small. Events come in clusters, so the Poisson bound counts
    // clusters and not events.
    private readonly int? _clusters;

    /// <summary>Estimates Σ numerators / Σ denominators, where the latter is above 0.</summary>
    /// <param name="numerators">Each replication's numerator.</param>
    /// <param name="denominators">Each replication's denominator.</param>
    /// <param name="oneUnseen">What one more cluster of events would add to the value; 0 if there can be none.</param>
    /// <param name="isShare">Whether the value is at most 1.</param>
    /// <param name="rounding">The absolute rounding error of the value.</param>
    public RatioEstimator(double[] numerators, double[] denominators, double oneUnseen, bool isShare, double rounding = 0)
    {
        var pseudoValues = Jackknife.Ratio(numerators, denominators);
        PseudoValues = pseudoValues;
        _oneUnseen = oneUnseen;
        Ceiling = isShare ? 1 : double.PositiveInfinity;
        _mean = IndependentMean.Of(pseudoValues);
        Value = Math.Clamp(_mean.Value, 0, Ceiling);
        Resolution = oneUnseen == 0 && Value == 0 ? 0 : rounding + RelativeRounding * Value;
        _mirrored = isShare && Value > 0.5;
        if (_mirrored)
            _mean = _mean with { Value = 1 - Value, Skewness = -_mean.Skewness };
        var seen = numerators.Where((count, i) =>
            (_mirrored ? denominators[i] - count : count) > Resolution * denominators[i]).Count();
        _clusters = seen < Math.Min(ManyClusters, 0.9 * numerators.Length) ? seen : null;
        if (_clusters is not null && !_mirrored && oneUnseen > 0)
            Doubt = Doubt.FewEvents;
    }

    public override double Value { get; }

    public override IReadOnlyList<double> PseudoValues { get; }

    public double StandardError => _mean.StandardError;

    /// <summary>An error that all replications share, and that a longer run shrinks. The interval holds it.</summary>
    public double SharedError { get; set; }

    public override double? ShareHalfWidth => Ceiling == 1 ? ChanceInterval(0.95, cautious: false).HalfWidth : null;

    public override Estimate ChanceInterval(double confidence, bool cautious)
    {
        var (value, low, high, _) = cautious ? _mean.CautiousInterval(confidence) : _mean.Interval(confidence, MostDegrees);

        // If m clusters are expected, none comes with probability exp(−m).
        var unseen = -Math.Log((1 - confidence) / 2) * _oneUnseen;
        if (_clusters is { } clusters)
        {
            // Clusters vary in size. If the sizes are geometric, that halves the effective number of clusters.
            var (least, most) = clusters == 0 ? (0, 1) : PoissonRange(cautious ? clusters / 2.0 : clusters, confidence);
            (low, high) = (least * value, Math.Max(Math.Max(high, most * value), value + unseen));
        }
        else if (cautious)
        {
            (low, high) = (Math.Min(low, value - unseen), Math.Max(high, value + unseen));
        }

        (low, high) = (Math.Min(low, value - SharedError), Math.Max(high, value + SharedError));
        return _mirrored ? new(Value, 1 - high, 1 - low, confidence) : new(Value, low, high, confidence);
    }

    /// <summary>
    /// The interval for a Poisson mean, over the count, by Wilson and Hilferty's cube root. Where that fails, far in
    /// the lower tail, the first term of the gamma distribution's series takes over.
    /// </summary>
    public static (double Least, double Most) PoissonRange(double count, double confidence)
    {
        var z = Student.Critical(confidence, long.MaxValue);
        return (
            Math.Max(Gamma(count, -z) / count, Math.Pow((1 - confidence) / 2, 1 / count) / Math.E),
            Gamma(count + 1, z) / count);

        static double Gamma(double shape, double z) => shape * Math.Pow(1 - 1 / (9 * shape) + z / (3 * Math.Sqrt(shape)), 3);
    }
}
