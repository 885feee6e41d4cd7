namespace Sojourn.Reports;

/// <summary>A result's main rows: those that were asked for, or else the sojourn, number present and losses.</summary>
internal sealed class Headlines(Result result)
{
    public const int Most = 3;

    private static readonly Metric[] Usual = [Metric.Sojourn, Metric.InSystem, Metric.PBlock, Metric.PAbandon];

    private readonly List<Row> _known = [.. result.Rows.Where(row => row is { Class: null, Period: null, Value: not null })];

    public Cell Sentence => Rows() is [_, ..] rows
        ? Labels.Capitalize(
            (rows.TrueForAll(row => row.Station is null) ? "over the whole network, " : "")
            + Prose.List([.. rows.Select(Clause)])
            + (rows.Exists(IsUncertain) ? $", with {Labels.Interval(result.Confidence)}s in brackets." : "."))
        : result.IsSimulated ? "The run ended before it had measured anything." : "No formula gives the main results.";

    /// <summary>Each main metric by station. These charts need only the rows, so a result from a file has them.</summary>
    public Chart[] Charts =>
    [
        .. from headline in Rows()
           let rows = _known.FindAll(row => row.Metric == headline.Metric)
           let unit = DisplayUnit.For(headline.Metric, headline.Value!.Value, result.InSeconds)
           select Chart.Of(
               headline.Metric, result.InSeconds, "", ChartAxis.Vertical(rows.Select(row => row.Station ?? "whole network")),
               unit, Series.WithExact(Labels.Legend(result), unit, rows)),
    ];

    /// <summary>An interval that holds only rounding error is not worth a mention.</summary>
    private static bool IsUncertain(Row row) => row.High - row.Low > 1e-7 * row.Estimate;

    private List<Row> Rows()
    {
        var asked = result.Question?.Metrics ?? [];
        var metrics = asked.Count > 0 ? asked : Usual;
        if (result.Question is null && !_known.Exists(row => Usual.Contains(row.Metric)))
            metrics = _known.ConvertAll(row => row.Metric);
        var busiest = result.Busiest;
        var known = _known.OrderBy(row => (row.Station is not null, row.Station != busiest)).ToLookup(row => row.Metric);
        var rows = metrics.Distinct().SelectMany(metric => known[metric].Take(1)).Take(Most).ToList();

        // A closed network always holds its population.
        if (asked.Count == 0 && rows.Count > 1 && result.Model?.Classes.All(jobs => jobs.IsClosed) == true)
            rows.RemoveAll(row => row.Metric == Metric.InSystem);
        return rows;
    }

    private string Clause(Row row)
    {
        var unit = DisplayUnit.For(row.Metric, row.Value ?? 0, result.InSeconds);
        var (value, interval) = IsUncertain(row) ? unit.Show(row.Estimate, row.Low, row.High)
            : row is { Estimate: null, Exact: double.PositiveInfinity } ? ("infinite", "")
            : (unit.Show(row.Value), "");
        return $"the {Labels.Phrase(row.Metric, result.InSeconds)}{Labels.At(row.Station, result.IsNetwork)} is {value}"
            + (interval.Length > 0 ? $" ({interval})" : "");
    }
}
