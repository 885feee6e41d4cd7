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

    /// <summary>What in the model is behind the doubt, in words; null if nothing can be named.</summary>
    public string? Cause { get; set; }

    /// <summary>Whether no run that the budget allows would clear the doubt.</summary>
    public bool IsHopeless { get; set; }

    /// <summary>The factor by which the intervals are widened, where the sample understates its own error.</summary>
    public double Inflation { get; set; } = 1;

    /// <summary>The half-width, at 95%, of the share that it is or rests on; null if there is no such share.</summary>
    public virtual double? ShareHalfWidth => null;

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
        var low = Math.Clamp(Inflate(interval.Low) - Resolution, Floor, Value);
        var high = Math.Clamp(Inflate(interval.High) + Resolution, Value, Ceiling);
        return new(Value, low, high, interval.Confidence);

        double Inflate(double end) => Inflation == 1 ? end : Value + Inflation * (end - Value);
    }
}
