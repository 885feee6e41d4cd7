namespace Sojourn.Engine;

/// <summary>An estimated value with its confidence interval.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Low">The interval's lower end; negative infinity if nothing bounds it.</param>
/// <param name="High">The interval's upper end; positive infinity if nothing bounds it.</param>
/// <param name="Confidence">The share of such intervals that hold the true value, such as 0.95.</param>
public readonly record struct Estimate(double Value, double Low, double High, double Confidence)
{
    /// <summary>Half the interval's width.</summary>
    public double HalfWidth => (High - Low) / 2;

    /// <summary>Whether the interval holds <paramref name="value"/>.</summary>
    public bool Contains(double value) => Low <= value && value <= High;

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Value:G6} ({100 * Confidence:0.###}% interval {Low:G6} to {High:G6})");
}
