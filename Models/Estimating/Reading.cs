using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>The estimate of one row, with intervals at any confidence.</summary>
internal abstract class Reading
{
    public abstract double Value { get; }

    /// <summary>One for each replication: nearly independent, with <see cref="Value"/> for their mean.</summary>
    public abstract IReadOnlyList<double> PseudoValues { get; }

    /// <summary>
    /// A bound on the error that a longer run would not shrink: rounding, and the width of histogram bins.
    /// </summary>
    public double Resolution { get; protected init; }

    public Doubt Doubt { get; set; }

    /// <summary>Whether its station or class saw too few jobs to confirm a value, or to refute one.</summary>
    public bool RestsOnFewJobs { get; set; }

    /// <summary>The greatest value possible. The least is 0.</summary>
    protected double Ceiling { get; init; } = double.PositiveInfinity;

    public Estimate Interval(double confidence) => Widen(ChanceInterval(confidence, cautious: false));

    /// <summary>An interval that errs on the wide side, for the very high confidence of a verdict.</summary>
    public Estimate CautiousInterval(double confidence) => Widen(ChanceInterval(confidence, cautious: true));

    /// <summary>The interval for chance error alone.</summary>
    public abstract Estimate ChanceInterval(double confidence, bool cautious);

    private Estimate Widen(Estimate interval)
    {
        var low = Math.Clamp(interval.Low - Resolution, 0, Value);
        var high = Math.Clamp(interval.High + Resolution, Value, Ceiling);
        return new(Value, low, high, interval.Confidence);
    }
}
