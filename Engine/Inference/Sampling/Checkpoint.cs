namespace Sojourn.Engine;

/// <summary>The totals of every series in every replication, at one point of a run.</summary>
internal sealed class Checkpoint(long jobs, SeriesTotals[][] byReplication)
{
    private readonly SeriesTotals[][] _totals = byReplication;

    public long Jobs => jobs;

    public int SeriesCount => _totals[0].Length;

    public static Checkpoint Of(IReadOnlyList<IReplication> replications) =>
        new(replications.Sum(each => each.Jobs), [.. replications.Select(each => each.ReadSeries())]);

    /// <summary>Whether a series' mean differs between two stretches by more than chance would.</summary>
    public static bool Drifts(Checkpoint start, Checkpoint middle, Checkpoint end, int series, double falseAlarms)
    {
        var (early, late) = (middle.PseudoValuesSince(start, series), end.PseudoValuesSince(middle, series));
        if (early.Length != late.Length)
            return false;
        var change = IndependentMean.Of([.. late.Zip(early, (after, before) => after - before)]);
        var chance = change.Interval(1 - falseAlarms).HalfWidth;

        // Replications that are all alike show no chance, but differ by where a stretch is cut. They must change by 1%.
        var cut = (1 + late.Average()) * late.Length / (end.Jobs - middle.Jobs + 1);
        return Math.Abs(change.Value) > (chance > cut / 10 ? chance : Math.Max(chance, 0.01 * late.Average()));
    }

    public double MeanDuration(int series) => _totals.Average(own => own[series].Duration);

    public double[] Levels(int series) => Array.ConvertAll(_totals, own => own[series].Level);

    /// <summary>Each series' time average since an earlier point, over all replications.</summary>
    public double[] MeansSince(Checkpoint start)
    {
        var means = new double[SeriesCount];
        for (var series = 0; series < means.Length; series++)
        {
            var (integrals, durations) = Since(start, series);
            means[series] = durations.Sum() is > 0 and var duration ? integrals.Sum() / duration : 0;
        }
        return means;
    }

    private double[] PseudoValuesSince(Checkpoint start, int series)
    {
        var (integrals, durations) = Since(start, series);
        return Jackknife.Ratio(integrals, durations);
    }

    private (double[] Integrals, double[] Durations) Since(Checkpoint start, int series)
    {
        var (integrals, durations) = (new double[_totals.Length], new double[_totals.Length]);
        for (var index = 0; index < _totals.Length; index++)
        {
            integrals[index] = _totals[index][series].Integral - start._totals[index][series].Integral;
            durations[index] = _totals[index][series].Duration - start._totals[index][series].Duration;
        }
        return (integrals, durations);
    }
}
