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

    public Ageing Ageing => field ??= new(this);

    public T[] Each<T>(Func<ReplicationTotals, T> read) => [.. _byReplication.Select(read)];
}
