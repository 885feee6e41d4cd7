namespace Sojourn.Validation;

/// <summary>
/// Two totals from each replication, which a law says are equal in the long run. With no station, they are of the whole
/// network. The doubt is that of intervals from those totals.
/// </summary>
internal sealed record OperationalLaw(
    string Name, string? Station, double[] Left, double[] Right, RunTotals Totals, Doubt Doubt)
{
    /// <summary>How far the sums of the two sides can differ in a run of this length, though the law holds.</summary>
    public double Slack { get; init; }

    /// <summary>The sides are judged by their ratio, so that the noise that they share cancels.</summary>
    public LawCheck Check(double confidence)
    {
        var duration = Totals.Durations.Sum();

        // The change in the ratio that one more event would make. With no arrivals, it is 1 over the number expected.
        var oneUnseen = 1 / (Totals.Arrivals.Sum() > 0 ? Totals.EffectiveSample.Clusters : Right.Sum());
        var ratio = Right.Sum() > 0 ? new RatioEstimator(Left, Right, oneUnseen, isShare: false) : null;
        if (Doubt != Doubt.None)
            ratio?.Doubt = Doubt;
        var verdict = Verdicts.Of(ratio, 1, confidence);
        if (verdict == Verdict.Disagrees && Math.Abs(Left.Sum() - Right.Sum()) <= Slack)
            verdict = Verdict.Inconclusive;
        return new LawCheck(Name, Station, Left.Sum() / duration, Right.Sum() / duration, verdict);
    }
}
