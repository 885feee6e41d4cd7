using Sojourn.Engine;
using static System.FormattableString;
using KeyedReading = (Sojourn.Models.RowKey Key, Sojourn.Engine.Reading? Reading);

namespace Sojourn.Models;

/// <summary>
/// Puts into words what limits a run's rows. Each kind of trouble gets one sentence, however many rows share it.
/// </summary>
internal static class RunWarnings
{
    // The doubts that are worth a warning even when there are no intervals.
    private static readonly Doubt[] OfAnyRun = [Doubt.InfiniteVariance, Doubt.HeavyTail, Doubt.CoarseClock];

    public static IEnumerable<string> For(
        Model model, RunOptions options, Sampler sampler, Measurements measurements, PrecisionRule? sought,
        IReadOnlyList<KeyedReading> rows)
    {
        if (sampler.Replications == 1)
        {
            yield return model.IsReplay
                ? "A replay is one sample path: it shows what would have happened to these jobs, and has no intervals."
                : "One replication gives no intervals. Use at least 10.";
        }

        foreach (var doubt in sampler.Replications > 1 ? [.. OfAnyRun, Doubt.Unsettled] : OfAnyRun)
        {
            if (Name(row => row.Reading?.Doubt == doubt) is { } doubted)
                yield return Explain(doubt, doubted);
        }

        if (sampler.Replications > 1 && !options.RareEvents && Name(IsUnseenLoss) is { } lossless)
        {
            yield return $"No loss was seen, so {lossless} has only an upper bound. "
                + $"For a single M/G/c/K station, {OptionNames.RareEvents} estimates it.";
        }

        if (sought is null && Name(row => SetsPrecision(row) && row.Reading is null) is { } empty)
        {
            yield return $"The run ended before there was anything to estimate {empty} from. "
                + "Give it more jobs or a later horizon.";
        }

        if (options.Horizon is null && measurements.Jobs > 1.1 * (options.Jobs ?? options.MaxJobs))
        {
            yield return Invariant($"The run took {measurements.Jobs:N0} jobs, more than its budget, ")
                + "since each replication completes its warm-up and any cycle that it has begun.";
        }

        if (Censored(options, measurements) is > 0.01 and var censored)
        {
            yield return Invariant($"{100 * censored:0}% of the admitted jobs were still present at the horizon. ")
                + "Times count only those that had left.";
        }

        var soughtPrecision = sought is not null && sampler.Replications > 1 && options.AtTime != 0;
        if (soughtPrecision && !options.Cancellation.IsCancellationRequested && Name(IsImprecise) is { } imprecise)
        {
            yield return Invariant($"The run reached its cap at {measurements.Jobs:N0} jobs, ")
                + Invariant($"before ±{100 * options.Precision:0.###}% on {imprecise}. ")
                + $"Raise {OptionNames.MaxJobs}, or ask for less {OptionNames.Precision}.";
        }

        bool SetsPrecision(KeyedReading row) => options.SetsPrecision(row.Key);

        bool IsImprecise(KeyedReading row) => SetsPrecision(row) && !(sought!.Shortfall(row.Reading) <= 1);

        string? Name(Func<KeyedReading, bool> isTroubled) => NameOf([.. rows.Where(isTroubled).Select(row => row.Key)]);
    }

    private static string Explain(Doubt doubt, string rows) => doubt switch
    {
        Doubt.InfiniteVariance =>
            $"The tail of the service or interarrival times is too heavy for an interval on {rows} to mean anything: "
            + "the estimate has infinite variance. Bound the tail, or ask for a quantile.",
        Doubt.HeavyTail =>
            $"The tail of the service or interarrival times is too heavy to trust the interval on {rows} at this length. "
            + "Run more jobs.",
        Doubt.CoarseClock =>
            $"Jobs are so short beside the simulated time that the clock's rounding blurs {rows}. "
            + $"Run fewer jobs, or use {OptionNames.Solve}.",
        _ =>
            "The output still drifts, or the replications are too short to forget their start, "
            + $"so do not trust the interval on {rows}. Run more jobs, or check that the model is stable.",
    };

    private static bool IsUnseenLoss(KeyedReading row) =>
        row is { Key: { Metric.Kind: MetricKind.PBlock, Period: null }, Reading: { Doubt: Doubt.FewEvents, Value: 0 } };

    private static double Censored(RunOptions options, Measurements measurements)
    {
        if (options.Until is null || measurements is not Recordings recordings)
            return 0;
        var network = recordings.PanelOf(null);
        var admitted = network.Arrivals.Sum() - network.Each(record => record.Lost).Sum();
        return 1 - network.Each(record => record.Sojourn.Count).Sum() / admitted;
    }

    private static string? NameOf(List<RowKey> keys)
    {
        if (keys.Count == 0)
            return null;
        var metrics = Prose.List([.. keys.Select(key => key.Metric.ToString()).Distinct()]);
        var stations = keys.Select(key => key.Station).OfType<string>().Distinct().Select(name => $"\"{name}\"").ToList();
        return stations.Count > 0 ? $"{metrics} at {Prose.List(stations)}" : metrics;
    }
}
