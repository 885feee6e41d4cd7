namespace Sojourn.Models;

/// <summary>The totals of one station, class or period from each replication, and what all its rows share.</summary>
internal sealed class RunTotals
{
    private readonly ReplicationTotals[] _byReplication;

    public RunTotals(ReplicationTotals[] byReplication, long replications)
    {
        _byReplication = byReplication;
        Durations = Each(totals => totals.Duration);
        PresentTimes = Each(totals => totals.PresentTime);
        Arrivals = Each(totals => totals.Arrivals);
        MeanPresent = PresentTimes.Sum() / Durations.Sum();
        var squares =
            byReplication.Sum(totals => totals.Sum((present, level) => Math.Pow(present - MeanPresent, 2) * level.Time));
        Stays = byReplication.Sum(totals => totals.Sojourn.Count);
        PresentVariance = squares / Durations.Sum();
        EffectiveSample = EffectiveSample.Of(PresentTimes, Durations, PresentVariance, Stays, replications);
    }

    public double[] Durations { get; }

    public double[] PresentTimes { get; }

    public double[] Arrivals { get; }

    public double MeanPresent { get; }

    /// <summary>The stays that have ended.</summary>
    public long Stays { get; }

    /// <summary>The standard error of the mean number present.</summary>
    public double PresentError => IndependentMean.Of(Jackknife.Ratio(PresentTimes, Durations)).StandardError;

    public EffectiveSample EffectiveSample { get; }

    /// <summary>The variance over time of the number present.</summary>
    public double PresentVariance { get; }

    /// <summary>
    /// Where nothing is random, all replications cut the same periodic path at the same points, and their spread misses the
    /// error of that. It is about this share of a quantity's own spread. Elsewhere it is 0.
    /// </summary>
    public double EdgeShare =>
        Stays > 0 && IsAlike(Durations) && IsAlike(PresentTimes) ? (1 + MeanPresent) * Durations.Length / Stays : 0;

    public Ageing Ageing => field ??= new(this);

    public T[] Each<T>(Func<ReplicationTotals, T> read) => [.. _byReplication.Select(read)];

    // To within less than one stay adds.
    private bool IsAlike(double[] totals) => totals.Max() - totals.Min() < 0.9 * totals.Sum() / Stays;
}
