using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>The page of <c>run</c> and of <c>solve</c>.</summary>
internal static class ModelPage
{
    private const int MostHeadlines = 3;

    /// <summary>The answer and the charts, and then what <paramref name="view"/> shows.</summary>
    public static Page Of(Model model, RunOptions options, Result result, Action<ISurface> view)
    {
        var values = Values.Of(model, options, result);
        var page = new Page(Sentences.Title(model, options)) { Warnings = result.Warnings };
        page.Answer(Answer(values, options));
        if (result.IsSimulated)
            page.Answer(new Cell(Sentences.Verdict(result), Cell.ToneOf(result.Verdict)));
        if (Sentences.Bottleneck(model, values.Solution, result) is { } bottleneck)
            page.Answer(bottleneck);
        AddCharts(page, values);
        page.Heading("Results");
        view(page);
        return page;
    }

    public static void AddCharts(Page page, Values values)
    {
        var (charts, busiest) = (new ModelCharts(values), values.Busiest.Name);
        if (values.Model.IsNetwork)
            new NetworkFigures(values).AddTo(page);
        var byPeriod = values.Result.Rows.Where(row => row.Period is not null);
        List<Metric> scheduled = [.. byPeriod.Select(row => row.Metric).Distinct()];
        if (scheduled.Count > MostHeadlines && scheduled.Contains(Metric.Wait))
            scheduled = [Metric.Wait, Metric.Utilization];
        foreach (var metric in scheduled.Take(MostHeadlines))
            page.Show(charts.Profile(metric, busiest));
        page.Show(charts.Occupancy(busiest), charts.SojournTail(busiest));
        if (values.Model.IsNetwork)
            page.Show(charts.SojournTail(null));
        page.Show(charts.WarmUp());
    }

    /// <summary>The rows that were asked for, or else the sojourn, the number present and any losses.</summary>
    private static string Answer(Values values, RunOptions options)
    {
        var (model, result) = (values.Model, values.Result);
        IReadOnlyList<Metric> metrics = options.Metrics.Count > 0
            ? options.Metrics
            : [Metric.Sojourn, Metric.InSystem, Metric.PBlock, Metric.PAbandon];
        var known = result.Rows
            .Where(row => row is { Class: null, Period: null } && (row.Estimate ?? row.Exact) is not null)
            .OrderBy(row => (row.Station is not null, row.Station != values.Busiest.Name))
            .ToLookup(row => row.Metric);
        var rows = metrics.Distinct().SelectMany(metric => known[metric].Take(1)).Take(MostHeadlines).ToList();

        // A closed network always holds its population.
        if (options.Metrics.Count == 0 && rows.Count > 1 && model.Classes.All(jobs => jobs.IsClosed))
            rows.RemoveAll(row => row.Metric == Metric.InSystem);
        if (rows.Count == 0)
            return "The run ended before it had measured anything.";
        var sentence = (rows.TrueForAll(row => row.Station is null) ? "over the whole network, " : "")
            + Prose.List([.. rows.Select(Clause)])
            + (rows.Exists(IsUncertain) ? $", with {Labels.Interval(result.Confidence)}s in brackets." : ".");
        return Words.Capital(sentence);

        // An interval that holds only rounding error is not worth a mention.
        static bool IsUncertain(Row row) => row.High - row.Low > 1e-7 * row.Estimate;

        string Clause(Row row)
        {
            var scale = Scale.For(row.Metric, row.Estimate ?? row.Exact ?? 0, model.InSeconds);
            var (value, interval) = IsUncertain(row) ? scale.Show(row.Estimate, row.Low, row.High)
                : row is { Estimate: null, Exact: double.PositiveInfinity } ? ("infinite", "")
                : (scale.Show(row.Estimate ?? row.Exact), "");
            var place = model.IsNetwork && row.Station is not null ? $" at {row.Station}" : "";
            return $"the {Words.For(row.Metric, model.InSeconds)}{place} is {value}"
                + (interval.Length > 0 ? $" ({interval})" : "");
        }
    }
}
