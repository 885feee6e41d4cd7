using KeyedEstimator = (Sojourn.Models.RowKey Key, Sojourn.Engine.Estimator? Estimator);

namespace Sojourn.Models;

/// <summary>
/// Puts into words what limits a run's rows. Each kind of trouble gets one sentence, however many rows share it.
/// </summary>
internal static class RunWarnings
{
    // The doubts that are worth a warning even when there are no intervals.
    private static readonly Doubt[] OfAnyRun =
        [Doubt.InfiniteVariance, Doubt.HeavyTail, Doubt.SecondMode, Doubt.StuckJobs, Doubt.CoarseClock];

    public static IEnumerable<string> For(
        Model model, RunOptions options, Sampler sampler, RowEstimators estimators, PrecisionRule? sought,
        IReadOnlyList<KeyedEstimator> rows)
    {
        if (sampler.Replications == 1)
        {
            yield return model.IsReplay
                ? "A replay is one sample path: it shows what would have happened to these jobs, and has no intervals."
                : "One replication gives no intervals. Use at least 10.";
        }

        foreach (var warning in estimators.Warnings)
            yield return warning;

        foreach (var doubt in sampler.Replications > 1 ? [.. OfAnyRun, Doubt.Unsettled] : OfAnyRun)
        {
            if (Name(row => row.Estimator?.Doubt == doubt) is not { } doubted)
                continue;
            var explained = rows.Select(row => row.Estimator)
                .FirstOrDefault(estimator => estimator?.Doubt == doubt && estimator.Cause is not null);
            yield return Explain(doubt, doubted, explained?.Cause, explained is { IsHopeless: true });
        }

        if (sampler.Replications > 1 && !options.RareEvents && Name(IsUnseenLoss) is { } lossless)
        {
            yield return $"No loss was seen, so {lossless} has only an upper bound. "
                + $"For a single M/G/c/K station, {OptionNames.RareEvents} estimates it.";
        }

        if (sought is null && Name(row => SetsPrecision(row) && row.Estimator is null) is { } empty)
        {
            yield return $"The run ended before there was anything to estimate {empty} from. "
                + "Give it more jobs or a later horizon.";
        }

        if (options.Horizon is null && estimators.Jobs > 1.1 * (options.Jobs ?? options.MaxJobs))
        {
            yield return Invariant($"The run took {estimators.Jobs:N0} jobs, more than its budget, ")
                + "since each replication completes its warm-up and any cycle that it has begun.";
        }

        if (Censored(options, estimators) is var (jobs, time) && (jobs > 0.01 || time > 0.05))
        {
            var share = jobs < 0.01 ? "Under 1" : Invariant($"{100 * jobs:0}");
            yield return $"{share}% of the admitted jobs were still present at the horizon, "
                + Invariant($"with {100 * Math.Max(0, time):0}% of the time spent. Times count only those that had left.");
        }

        var soughtPrecision = sought is not null && sampler.Replications > 1 && options.AtTime != 0;
        if (soughtPrecision && !options.Cancellation.IsCancellationRequested && Name(IsImprecise) is { } imprecise)
        {
            yield return Invariant($"The run reached its cap at {estimators.Jobs:N0} jobs, ")
                + Invariant($"before ±{100 * options.Precision:0.###}% on {imprecise}. ")
                + $"Raise {OptionNames.MaxJobs}, or ask for less {OptionNames.Precision}.";
        }

        bool SetsPrecision(KeyedEstimator row) => options.SetsPrecision(row.Key);

        bool IsImprecise(KeyedEstimator row) => SetsPrecision(row) && !(sought!.Shortfall(row.Estimator) <= 1);

        string? Name(Func<KeyedEstimator, bool> isTroubled) => NameOf([.. rows.Where(isTroubled).Select(row => row.Key)]);
    }

    private static string Explain(Doubt doubt, string rows, string? cause, bool isHopeless) => doubt switch
    {
        Doubt.InfiniteVariance =>
            $"The tail of {cause}, is too heavy for an interval on {rows} to mean anything: "
            + "the estimate has infinite variance. Bound the tail, or ask for a quantile.",
        Doubt.HeavyTail =>
            $"The run has not seen enough of the rare, long values of {cause}. That tail is too heavy to trust the "
            + $"interval on {rows} at this length. " + (isHopeless
                ? $"It takes far more jobs than the cap allows, which you can raise with {OptionNames.MaxJobs}."
                : "Run more jobs."),
        Doubt.SecondMode =>
            $"The model has a second mode. {cause}. The run cannot tell how the time divides between the two, "
            + $"so do not trust {rows}. Look at a horizon with {OptionNames.Until}.",
        Doubt.StuckJobs =>
            $"Some {cause} stay for longer than the run, and those that left do not stand for them. Do not trust {rows}.",
        Doubt.Unsettled when cause is not null =>
            $"The replications are too short for {cause}, so the output still drifts. Do not trust the interval on {rows}. "
            + (isHopeless
                ? $"Raise {OptionNames.MaxJobs}, or look at a horizon with {OptionNames.Until}."
                : "Run more jobs."),
        Doubt.CoarseClock =>
            $"Jobs are so short beside the simulated time that the clock's rounding blurs {rows}. "
            + $"Run fewer jobs, or use {OptionNames.Solve}.",
        _ =>
            "The output still drifts, or the replications are too short to forget their start, "
            + $"so do not trust the interval on {rows}. Run more jobs, or check that the model is stable.",
    };

    private static bool IsUnseenLoss(KeyedEstimator row) =>
        row is { Key: { Metric.Kind: MetricKind.PBlock, Period: null }, Estimator: { Doubt: Doubt.FewEvents, Value: 0 } };

    /// <summary>The shares of the jobs, and of their time, that are in no ended stay.</summary>
    private static (double Jobs, double Time) Censored(RunOptions options, RowEstimators estimators)
    {
        if (options.Until is null || estimators is not NetworkEstimators ofNetwork)
            return (0, 0);
        var network = ofNetwork.TotalsOf(null);
        var admitted = network.Arrivals.Sum() - network.Each(totals => totals.Lost).Sum();
        return (1 - network.Stays / admitted, network.Ageing.Share);
    }

    private static string? NameOf(List<RowKey> keys)
    {
        if (keys.Count == 0)
            return null;
        var metrics = Prose.List([.. keys.Select(key => key.Metric.ToString()).Distinct()]);
        return metrics
            + (keys.Exists(key => key.Station is not null) ? $" at {Quoted(key => key.Station)}" : "")
            + (keys.TrueForAll(key => key.Class is not null) ? $" for {Quoted(key => key.Class)}" : "");

        string Quoted(Func<RowKey, string?> part) =>
            Prose.List([.. keys.Select(part).OfType<string>().Distinct().Select(name => $"\"{name}\"")]);
    }
}
