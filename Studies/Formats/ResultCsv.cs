namespace Sojourn.Studies;

/// <summary>A result's rows as CSV, with the columns of its JSON.</summary>
public static class ResultCsv
{
    internal static readonly string[] Columns =
        ["metric", "at", "station", "class", "estimate", "low", "high", "exact", "formula", "verdict"];

    /// <summary>A header and a line for each row. Rows by period add the columns period_from and period_to.</summary>
    public static string ToCsv(this Result result) => Of([], [([], result)]);

    /// <summary>Several results in one tidy table, told apart by cells that lead each of their lines.</summary>
    internal static string Of(IEnumerable<string> leadingColumns, IReadOnlyList<(object?[] Leading, Result Result)> runs) =>
        Table(
            [.. leadingColumns, .. Columns],
            [
                .. from run in runs
                   from row in run.Result.Rows
                   select ((object?[])[.. run.Leading, .. Cells(row)], row.Period),
            ]);

    /// <summary>A table that ends with the period's columns if any line has a period.</summary>
    internal static string Table(string[] columns, IReadOnlyList<(object?[] Cells, Period? Period)> lines) =>
        lines.Any(line => line.Period is not null)
            ? Csv.Text([
                [.. columns, "period_from", "period_to"],
                .. lines.Select(line => (object?[])[.. line.Cells, line.Period?.From, line.Period?.To])])
            : Csv.Text([[.. columns], .. lines.Select(line => line.Cells)]);

    internal static object?[] Cells(Row row) =>
    [
        row.Metric.Name, row.Metric.At, row.Station, row.Class,
        row.Estimate, row.Low, row.High, row.Exact, row.Formula, row.Verdict,
    ];
}
