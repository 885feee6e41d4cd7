namespace Sojourn.Engine;

/// <summary>How much independent information there is in the correlated output of a queue.</summary>
/// <param name="Clusters">Roughly how many independent chances a rare event has had.</param>
/// <param name="IsTooShort">
/// Whether the replications' means vary nearly as much as the number present does, or their jobs outlast them.
/// </param>
internal readonly record struct EffectiveSample(double Clusters, bool IsTooShort)
{
    // Each replication needs this effective sample size for the number present, and must replace its jobs this often.
    private const double LeastSizeEach = 4;

    // A mean with a large relative standard error is skewed, and needs this effective sample size to be near normal.
    private const double LeastSizeIfSkewed = 500;

    /// <param name="integrals">For each replication, or group of them, the integral of the number present.</param>
    /// <param name="durations">The time that each integral covers.</param>
    /// <param name="variance">The variance over time of the number present.</param>
    /// <param name="stays">The stays that ended in all of them.</param>
    /// <param name="replications">The number of replications.</param>
    public static EffectiveSample Of(double[] integrals, double[] durations, double variance, long stays, long replications)
    {
        // Rare events come in clusters of about the variance of the number present, which is ρ/(1 − ρ)² in M/M/1.
        var independent = stays > 0 ? Math.Min(replications, stays) : replications;
        var clusters = Math.Max(independent, variance >= 0 ? stays / (1 + variance) : 0);

        var mean = integrals.Sum() / durations.Sum();
        var error = IndependentMean.Of(Jackknife.Ratio(integrals, durations)).StandardError;
        var size = error > 1e-9 * mean ? variance / (error * error) : double.PositiveInfinity;
        var isSkewed = size < LeastSizeIfSkewed && error > 0.02 * mean;
        return new(clusters, isSkewed || Math.Min(size, stays / mean) < LeastSizeEach * integrals.Length);
    }
}
