using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>
/// The records of one station, class or period from each replication, and the scales that all its rows share.
/// </summary>
internal sealed class Panel
{
    // The least number of independent looks at the number present that a replication must be worth, and of times that
    // its jobs must be replaced.
    private const double LeastLooks = 4;

    // A mean whose error is not small beside it is skewed, and needs this many looks in all to be near normal.
    private const double LeastLooksIfSkewed = 500;

    private readonly Record[] _records;

    public Panel(Record[] records, long replications)
    {
        _records = records;
        Durations = Each(record => record.Duration);
        PresentTimes = Each(record => record.PresentTime);
        Arrivals = Each(record => record.Arrivals);
        MeanPresent = PresentTimes.Sum() / Durations.Sum();
        var squares = records.Sum(record => record.Sum((present, level) => Math.Pow(present - MeanPresent, 2) * level.Time));
        var variance = squares / Durations.Sum();

        // Jobs meet bad luck in groups of about the variance of the number present: 1/(1 − ρ)² in M/M/1.
        var stays = records.Sum(record => record.Sojourn.Count);
        var independent = stays > 0 ? Math.Min(replications, stays) : replications;
        Clusters = Math.Max(independent, variance >= 0 ? stays / (1 + variance) : 0);
        var error = IndependentMean.Of(Jackknife.Ratio(PresentTimes, Durations)).StandardError;
        var looks = error > 1e-9 * MeanPresent ? variance / (error * error) : double.PositiveInfinity;
        IsTooShort = Math.Min(looks, stays / MeanPresent) < LeastLooks * records.Length
            || (looks < LeastLooksIfSkewed && error > 0.02 * MeanPresent);
    }

    public double[] Durations { get; }

    public double[] PresentTimes { get; }

    public double[] Arrivals { get; }

    public double MeanPresent { get; }

    /// <summary>Roughly how many independent chances a rare event has had.</summary>
    public double Clusters { get; }

    /// <summary>
    /// Whether the replications' means vary nearly as much as the number present does, or their jobs outlast them.
    /// </summary>
    public bool IsTooShort { get; }

    public T[] Each<T>(Func<Record, T> read) => [.. _records.Select(read)];
}
