namespace Sojourn.Engine;

/// <summary>The estimate of one quantity from independent replications, with intervals at any confidence.</summary>
internal abstract class Estimator
{
    public abstract double Value { get; }

    /// <summary>One for each replication, as in the jackknife: nearly independent, and their mean is the estimate.</summary>
    public abstract IReadOnlyList<double> PseudoValues { get; }

    /// <summary>
    /// A bound on the error that a longer run would not shrink: rounding, and the width of histogram bins.
    /// </summary>
    public double Resolution { get; protected init; }

    public Doubt Doubt { get; set; }

    /// <summary>Whether its station or class saw too few jobs to confirm a value, or to refute one.</summary>
    public bool RestsOnFewJobs { get; set; }

    protected double Floor { get; init; }

    protected double Ceiling { get; init; } = double.PositiveInfinity;

    public Estimate Interval(double confidence) => Widen(ChanceInterval(confidence, cautious: false));

    /// <summary>An interval that errs on the wide side, for the very high confidence of a verdict.</summary>
    public Estimate CautiousInterval(double confidence) => Widen(ChanceInterval(confidence, cautious: true));

    /// <summary>The interval for sampling error alone, without the <see cref="Resolution"/>.</summary>
    public abstract Estimate ChanceInterval(double confidence, bool cautious);

    private Estimate Widen(Estimate interval)
    {
        var low = Math.Clamp(interval.Low - Resolution, Floor, Value);
        var high = Math.Clamp(interval.High + Resolution, Value, Ceiling);
        return new(Value, low, high, interval.Confidence);
    }
}
