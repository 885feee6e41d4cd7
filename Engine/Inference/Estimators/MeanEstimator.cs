namespace Sojourn.Engine;

/// <summary>The mean of one value from each replication, which may have either sign.</summary>
internal sealed class MeanEstimator : Estimator
{
    private readonly IndependentMean _mean;

    public MeanEstimator(double[] values)
    {
        PseudoValues = values;
        Floor = double.NegativeInfinity;
        _mean = IndependentMean.Of(values);
    }

    public override double Value => _mean.Value;

    public override IReadOnlyList<double> PseudoValues { get; }

    public override Estimate ChanceInterval(double confidence, bool cautious) =>
        cautious ? _mean.CautiousInterval(confidence) : _mean.Interval(confidence);
}
