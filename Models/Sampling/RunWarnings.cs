using static System.FormattableString;

namespace Sojourn.Models;

/// <summary>Puts into words what limits a run's rows. Each kind of trouble gets one sentence, however many rows share it.</summary>
internal static class RunWarnings
{
    public static IEnumerable<string> For(
        Model model, RunOptions options, Sampler sampler, StoppingRule rule, IReadOnlyList<(RowKey Key, Reading? Reading)> rows)
    {
        if (sampler.Replications == 1)
        {
            yield return model.IsReplay
                ? "A replay is one sample path: it shows what would have happened to these jobs, and has no intervals."
                : "One replication gives no intervals. Use at least 10.";
        }

        if (Name(rows.Where(row => row.Reading?.Doubt == Doubt.InfiniteVariance)) is { } infinite)
            yield return $"The tail of the service or interarrival times is too heavy for an interval on {infinite} to mean anything: the estimate has infinite variance. Bound the tail, or ask for a quantile.";
        if (Name(rows.Where(row => row.Reading?.Doubt == Doubt.HeavyTail)) is { } heavy)
            yield return $"The tail of the service or interarrival times is too heavy to trust the interval on {heavy} at this length. Run more jobs.";
        if (Name(rows.Where(row => row.Reading?.Doubt == Doubt.CoarseClock)) is { } blurred)
            yield return $"Jobs are so short beside the simulated time that the clock's rounding blurs {blurred}. Run fewer jobs, or use solve.";
        if (sampler.Replications > 1 && Name(rows.Where(row => row.Reading?.Doubt == Doubt.Unsettled)) is { } unsettled)
            yield return $"The output still drifts, or the replications are too short to forget their start, so do not trust the interval on {unsettled}. Run more jobs, or check that the model is stable.";
        if (sampler.Replications > 1 && !options.RareEvents
            && Name(rows.Where(row => row is { Key.Metric.Kind: MetricKind.PBlock, Key.Period: null, Reading: { Doubt: Doubt.FewEvents, Value: 0 } })) is { } lossless)
            yield return $"No loss was seen, so {lossless} has only an upper bound. For a single M/G/c/K station, --rare-events estimates it.";
        if (sampler.IsFixed && Name(rows.Where(row => row.Reading is null && StoppingRule.SetsPrecision(row.Key, options))) is { } empty)
            yield return $"The run ended before there was anything to estimate {empty} from. Give it more jobs or a later horizon.";
        if (options.Horizon is null && sampler.Jobs > 1.1 * (options.Jobs ?? options.MaxJobs))
            yield return Invariant($"The run took {sampler.Jobs:N0} jobs, more than its budget, since each replication completes its warm-up and any cycle that it has begun.");
        if (Censored(options, sampler.Measure()) is > 0.01 and var censored)
            yield return Invariant($"{100 * censored:0}% of the admitted jobs were still present at the horizon. Times count only those that had left.");

        var readings = rows.ToDictionary(row => row.Key, row => row.Reading);
        var imprecise = rule.Rows.Where(row => !(rule.Shortfall(readings[row]) <= 1)).Select(row => (row, readings[row]));
        if (!sampler.IsFixed && !options.Cancellation.IsCancellationRequested && Name(imprecise) is { } names)
            yield return Invariant($"The run reached its cap at {sampler.Jobs:N0} jobs, before ±{100 * options.Precision:0.###}% on {names}. Raise --max-jobs, or ask for less --precision.");
    }

    private static double Censored(RunOptions options, Measurements measurements)
    {
        if (options.Until is null || measurements is not Recordings recordings)
            return 0;
        var network = recordings.PanelOf(null);
        return 1 - network.Each(record => record.Sojourn.Count).Sum() / (network.Arrivals.Sum() - network.Each(record => record.Lost).Sum());
    }

    private static string? Name(IEnumerable<(RowKey Key, Reading? Reading)> rows)
    {
        var keys = rows.Select(row => row.Key).ToList();
        if (keys.Count == 0)
            return null;
        var stations = keys.Select(key => key.Station).OfType<string>().Distinct().Select(name => $"\"{name}\"").ToList();
        return Few([.. keys.Select(key => key.Metric.ToString()).Distinct()]) + (stations.Count > 0 ? $" at {Few(stations)}" : "");
    }

    private static string Few(List<string> names) =>
        names.Count > 4 ? $"{string.Join(", ", names[..3])} and {names.Count - 3} more"
        : names.Count > 1 ? $"{string.Join(", ", names[..^1])} and {names[^1]}"
        : names[0];
}
