namespace Sojourn.Validation;

/// <summary>Two totals, from each replication, that a law says are equal in the long run.</summary>
/// <param name="Name">The law's name.</param>
/// <param name="Station">Where it is tried; null for the whole network.</param>
/// <param name="Left">One side.</param>
/// <param name="Right">The other.</param>
/// <param name="Totals">The totals that the sides are about.</param>
/// <param name="Doubt">What is known against intervals from those totals.</param>
internal sealed record OperationalLaw(
    string Name, string? Station, double[] Left, double[] Right, RunTotals Totals, Doubt Doubt)
{
    /// <summary>The sides are judged by their ratio, so that the noise that they share cancels.</summary>
    public LawCheck Check(double confidence)
    {
        var duration = Totals.Durations.Sum();

        // At a station that no job has reached, the first would add 1 to the arrivals, however few were due.
        var oneUnseen = 1 / (Totals.Arrivals.Sum() > 0 ? Totals.EffectiveSample.Clusters : Right.Sum());
        var ratio = Right.Sum() > 0 ? new RatioEstimator(Left, Right, oneUnseen, isShare: false) : null;
        if (Doubt != Doubt.None)
            ratio?.Doubt = Doubt;
        return new LawCheck(Name, Station, Left.Sum() / duration, Right.Sum() / duration, Verdicts.Of(ratio, 1, confidence));
    }
}
