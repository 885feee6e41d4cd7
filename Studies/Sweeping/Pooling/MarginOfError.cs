namespace Sojourn.Studies;

/// <summary>The distance from an estimate to each end of its interval; infinite for a single replication.</summary>
internal readonly record struct MarginOfError(double Below, double Above)
{
    public static MarginOfError Of(Estimator estimator, double confidence, bool cautious)
    {
        if (estimator.PseudoValues.Count < 2)
            return new(double.PositiveInfinity, double.PositiveInfinity);
        var (_, low, high, _) = estimator.ChanceInterval(confidence, cautious);
        var (value, inflation) = (estimator.Value, estimator.Inflation);
        return new(inflation * Math.Max(0, value - low), inflation * Math.Max(0, high - value));
    }

    /// <summary>
    /// For the mean of independent estimates. Each side adds in squares, as standard errors do (the method of variance
    /// estimates recovery), so an interval that is lopsided for want of events stays so.
    /// </summary>
    public static MarginOfError OfMean(IReadOnlyList<MarginOfError> parts) =>
        new(Root(parts.Select(part => part.Below)) / parts.Count, Root(parts.Select(part => part.Above)) / parts.Count);

    // Scaled by the greatest, since the square of a rare loss's margin may underflow.
    private static double Root(IEnumerable<double> sides) =>
        sides.Max() is var most and > 0 and < double.PositiveInfinity
            ? most * Math.Sqrt(sides.Sum(side => side / most * (side / most)))
            : sides.Max();
}
