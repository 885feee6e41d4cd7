using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>The running integrals of the number present, by replication and station, at one point of a run.</summary>
internal sealed class Checkpoint(Ledger[][] ledgers, int stations, long jobs)
{
    private readonly double[] _durations = [.. ledgers.Select(meters => meters[0].All.Duration)];
    private readonly double[][] _presentTimes =
        [.. Enumerable.Range(0, stations).Select(station => ledgers.Select(meters => meters[station].All.PresentTime).ToArray())];

    public long Jobs => jobs;

    public double MeanTime => _durations.Average();

    /// <summary>Each station's mean number present since an earlier point, over all replications.</summary>
    public double[] MeansSince(Checkpoint start)
    {
        var duration = _durations.Sum() - start._durations.Sum();
        return [.. _presentTimes.Select((own, station) => duration > 0 ? (own.Sum() - start._presentTimes[station].Sum()) / duration : 0)];
    }

    /// <summary>Whether any station's mean differs between two stretches by more than chance would, one time in 100,000, and by over 1%.</summary>
    public static bool Drifts(Checkpoint start, Checkpoint middle, Checkpoint end) =>
        Enumerable.Range(0, start._presentTimes.Length).Any(station =>
        {
            var (early, late) = (middle.PseudoValuesSince(start, station), end.PseudoValuesSince(middle, station));
            if (early.Length != late.Length)
                return false;
            var change = IndependentMean.Of([.. late.Zip(early, (after, before) => after - before)]);
            return Math.Abs(change.Value) > Math.Max(
                0.01 * late.Average(), change.Interval(1 - 1e-5 / start._presentTimes.Length).HalfWidth);
        });

    private double[] PseudoValuesSince(Checkpoint start, int station) => Jackknife.Ratio(
        [.. _presentTimes[station].Zip(start._presentTimes[station], (now, then) => now - then)],
        [.. _durations.Zip(start._durations, (now, then) => now - then)]);
}
