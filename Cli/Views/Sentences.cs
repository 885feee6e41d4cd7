using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>What results come to, in words that a terminal and a page can share.</summary>
internal static class Sentences
{
    /// <summary>The model and the question, such as "M/M/1, in steady state".</summary>
    public static string Title(Model model, RunOptions options)
    {
        var question = options switch
        {
            { AtTime: { } time } => $"at time {Time(time)}",
            { Until: { } until } => $"averaged from {Time(options.WarmUp ?? 0)} to {Time(until)}",
            _ when model.IsReplay => "replayed from its log",
            _ when model.Schedules.Any() => "over its repeating cycle",
            _ => "in steady state",
        };
        return $"{model.Name ?? "The model"}, {question}";

        string Time(double time) => Scale.Time(time, model.InSeconds);
    }

    public static string Verdict(Result result)
    {
        var inSeconds = result.TimeUnit is not null;
        var judged = result.Rows.Where(row => row.Verdict is not null).ToList();
        var formulas = Prose.List([.. judged.Select(row => row.Formula).OfType<string>().Distinct()]);
        var wrong = judged.Where(row => row.Verdict is Models.Verdict.Disagrees)
            .Select(row => Labels.Of(row.Metric, inSeconds))
            .Concat(result.Checks.Where(check => check.Verdict is Models.Verdict.Disagrees).Select(check => check.Law));
        var unjudged = judged.Count < result.Rows.Count ? ", where there are any" : "";
        var imprecise = judged.Count(row => row.Verdict is Models.Verdict.Inconclusive) is > 0 and var count
            ? $" It is too imprecise to tell on {Digits.Count(count, "other row")}."
            : "";
        return result.Verdict switch
        {
            Models.Verdict.Agrees => $"The simulation agrees with the exact values ({formulas}){unjudged}.{imprecise}",
            Models.Verdict.Disagrees => $"The simulation disagrees with theory on {Prose.List([.. wrong.Distinct()])}.",
            Models.Verdict.Inconclusive =>
                $"The run is inconclusive: it is too imprecise to confirm the exact values ({formulas}), "
                + "and does not refute them.",
            _ when result.Rows.All(row => row.Estimate is null) => "Nothing was measured.",
            _ when judged.Count > 0 => "The main results have no formula, so the run as a whole has no verdict.",
            _ => "No formula applies, so the estimates stand alone.",
        };
    }

    /// <summary>The busiest station of a network, by its exact load or else by its simulated utilization.</summary>
    public static string? Bottleneck(Model model, Solution solution, Result? simulated = null)
    {
        if (model.Stations.Count == 1)
            return null;
        if (solution.Bottleneck is { } station)
            return $"The bottleneck is {station}, at load {Digits.Of(solution.Load(station)!.Value, 4)}.";
        var busiest = simulated?.Rows.Where(row => row is { Metric.Kind: MetricKind.Utilization, Class: null, Period: null })
            .MaxBy(row => row.Estimate);
        return busiest?.Estimate is { } share
            ? $"The bottleneck is {busiest.Station}, at a utilization of {Digits.Of(share, 3)}."
            : null;
    }

    /// <summary>Such as "24,000,000 jobs in 64 replications".</summary>
    public static string Effort(Result result) =>
        $"{Digits.Count(result.Jobs, "job")} in {Digits.Count(result.Replications, "replication")}";
}
