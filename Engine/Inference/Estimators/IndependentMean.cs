namespace Sojourn.Engine;

/// <summary>The mean of independent values, such as one from each replication, and what its interval needs.</summary>
/// <param name="Count">How many values there are.</param>
/// <param name="Value">Their mean.</param>
/// <param name="StandardError">The mean's standard error; infinite for a single value.</param>
/// <param name="Skewness">The mean's skewness: the values' over the root of their number.</param>
internal readonly record struct IndependentMean(long Count, double Value, double StandardError, double Skewness)
{
    public static IndependentMean Of(ReadOnlySpan<double> values)
    {
        double count = values.Length, sum = 0, squares = 0, cubes = 0;
        foreach (var value in values)
            sum += value - values[0];
        var mean = values.IsEmpty ? double.NaN : values[0] + sum / count;
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
            cubes += (value - mean) * (value - mean) * (value - mean);
        }

        var error = count < 2 ? double.PositiveInfinity : Math.Sqrt(squares / (count - 1) / count);
        var skewness = cubes / Math.Pow(squares, 1.5);
        return new IndependentMean(values.Length, mean, error, double.IsFinite(skewness) ? skewness : 0);
    }

    /// <summary>
    /// Student's interval, moved towards the long tail by Johnson's Cornish–Fisher term: with skewed values a low
    /// mean comes with a low variance, so the plain interval misses mostly on one side.
    /// </summary>
    public Estimate Interval(double confidence, long mostDegrees = long.MaxValue)
    {
        if (Count < 2)
            return new Estimate(Value, double.NegativeInfinity, double.PositiveInfinity, confidence);
        var t = Student.Critical(confidence, Math.Min(Count - 1, mostDegrees));
        var shift = Math.Clamp(Skewness * (1 + 2 * t * t) / 6, -t / 2, t / 2);
        return new Estimate(Value, Value + (shift - t) * StandardError, Value + (shift + t) * StandardError, confidence);
    }

    /// <summary>
    /// An interval for very high confidence, where the sample's skewness is too noisy to narrow either side: it
    /// takes in the plain interval, the skew-adjusted one and, for a positive mean, the one on the log scale.
    /// </summary>
    public Estimate CautiousInterval(double confidence)
    {
        var adjusted = Interval(confidence);
        var halfWidth = adjusted.HalfWidth;
        var high = Value > halfWidth ? Value * Math.Exp(halfWidth / Value) : Value + Math.E * halfWidth;
        return adjusted with { Low = Math.Min(adjusted.Low, Value - halfWidth), High = Math.Max(adjusted.High, high) };
    }
}
