using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>
/// The records of one station, class or period from each replication, and the scales that all its rows share.
/// </summary>
internal sealed class Panel
{
    private readonly Record[] _records;

    public Panel(Record[] records, long replications)
    {
        _records = records;
        Durations = Each(record => record.Duration);
        PresentTimes = Each(record => record.PresentTime);
        Arrivals = Each(record => record.Arrivals);
        MeanPresent = PresentTimes.Sum() / Durations.Sum();
        var squares = records.Sum(record => record.Sum((present, level) => Math.Pow(present - MeanPresent, 2) * level.Time));
        var stays = records.Sum(record => record.Sojourn.Count);
        (Clusters, IsTooShort) = EffectiveSample.Of(PresentTimes, Durations, squares / Durations.Sum(), stays, replications);
    }

    public double[] Durations { get; }

    public double[] PresentTimes { get; }

    public double[] Arrivals { get; }

    public double MeanPresent { get; }

    /// <summary>As in <see cref="EffectiveSample"/>.</summary>
    public double Clusters { get; }

    /// <summary>As in <see cref="EffectiveSample"/>.</summary>
    public bool IsTooShort { get; }

    public T[] Each<T>(Func<Record, T> read) => [.. _records.Select(read)];
}
