using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>The page of <c>sweep</c>.</summary>
internal static class SweepPage
{
    /// <summary>
    /// The sweep is null for results read from a folder, whose exact values are then known only at the points.
    /// </summary>
    public static Page Of(SweepResult result, Sweep? sweep, IEnumerable<string> warnings)
    {
        var page = new Page(SweepView.Title(result)) { Warnings = [.. warnings] };
        page.Answer([.. Range(result), new(SweepView.Conclusion(result), Cell.ToneOf(result.Verdict))]);
        new SweepCharts(result, sweep).AddTo(page);
        page.Heading("Results");
        new SweepView(page, result).Print();
        return page;
    }

    private static IEnumerable<Cell> Range(SweepResult result)
    {
        if (result.Headlines.MinBy(key => key.Metric != Metric.Sojourn) is not { } key)
            return [];
        var inSeconds = result.TimeUnit is not null;
        List<string> values =
        [
            .. from point in result.Summary
               let estimate = point.RowOf(key)?.Estimate
               where estimate is not null
               orderby estimate
               select Scale.For(key.Metric, estimate.Value, inSeconds).Show(estimate, 3)
                   + (point.At.Axes.Count > 0 ? $" ({point.At})" : ""),
        ];
        var subject = $"The {Words.For(key.Metric, inSeconds)}{SweepCharts.Place(result, key)}";
        return values.Count == 0
            ? []
            : [values.Count == 1 ? $"{subject} is {values[0]}." : $"{subject} ranges from {values[0]} to {values[^1]}."];
    }
}
