namespace Sojourn.Engine;

/// <summary>
/// Spots an overload that no formula foresees, as through blocking, long before it fills the memory. When a run
/// doubles, an overloaded queue about doubles in every replication, while a stable one falls in some.
/// </summary>
internal sealed class OverloadDetector(IReadOnlyList<double> longQueues)
{
    private const int LeastReplications = 10;

    private Checkpoint? _before;

    /// <summary>The first series that is overloaded, if any. Call it each time that the run has doubled in length.</summary>
    public int? Growing(Checkpoint now)
    {
        (var before, _before) = (_before, now);
        for (var series = 0; series < now.SeriesCount && before is not null; series++)
        {
            var levels = now.Levels(series);
            if (levels.Length >= LeastReplications
                && levels.Min() > Math.Max(longQueues[series], levels.Average() / 2)
                && levels.Zip(before.Levels(series)).All(pair => pair.First > 1.5 * pair.Second))
            {
                return series;
            }
        }
        return null;
    }
}
