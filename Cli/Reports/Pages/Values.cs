using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>
/// Any value of a model on demand, by formula and from a finished run, if there is one. It never simulates.
/// </summary>
internal sealed record Values(Model Model, Solution Solution, Result Result)
{
    public static Values Of(Model model, RunOptions options, Result result) =>
        new(model, Judge.SolutionFor(model, options), result);

    public double? Exact(Metric metric, string? station = null, string? jobClass = null) =>
        Solution.Find(metric, station, jobClass)?.Value;

    public Row Simulated(Metric metric, string? station = null, string? jobClass = null)
    {
        var key = new RowKey(metric, station, jobClass);
        return Row.For(key, Result.Measurements?.Read(key), Result.Confidence);
    }

    /// <summary>The exact value, or else the estimate.</summary>
    public double? Best(Metric metric, string? station = null, string? jobClass = null) =>
        Exact(metric, station, jobClass) ?? Simulated(metric, station, jobClass).Estimate;

    /// <summary>The exact load, or else the utilization; null for a pure delay.</summary>
    public double? Load(Station station) =>
        station.IsDelay ? null : Solution.Load(station.Name) ?? Best(Metric.Utilization, station.Name);

    public Station Busiest => Model.Stations.MaxBy(station => Load(station) ?? -1)!;
}
