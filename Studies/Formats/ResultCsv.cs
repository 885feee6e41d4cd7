namespace Sojourn.Studies;

/// <summary>A result's rows as CSV, with the columns of its JSON.</summary>
public static class ResultCsv
{
    internal static readonly string[] Columns =
        ["metric", "at", "station", "class", "estimate", "low", "high", "exact", "formula", "verdict"];

    /// <summary>
    /// A header and a line for each row. Rows by period add the columns period_from and period_to, and a row that is in
    /// doubt for more than few events adds the column doubt.
    /// </summary>
    public static string ToCsv(this Result result) => Of([], [([], result)]);

    /// <summary>Several results in one tidy table, told apart by cells that lead each of their lines.</summary>
    internal static string Of(IEnumerable<string> leadingColumns, IReadOnlyList<(object?[] Leading, Result Result)> runs) =>
        Table(
            [.. leadingColumns, .. Columns],
            [
                .. from run in runs
                   from row in run.Result.Rows
                   select ((object?[])[.. run.Leading, .. Cells(row)], row),
            ]);

    /// <summary>A table that ends with the period's columns, and with the doubt, if any line needs them.</summary>
    internal static string Table(string[] columns, IReadOnlyList<(object?[] Cells, Row? Row)> lines)
    {
        List<(string Name, Func<Row, object?> Cell)> more = [];
        if (lines.Any(line => line.Row?.Period is not null))
            more.AddRange([("period_from", row => row.Period?.From), ("period_to", row => row.Period?.To)]);
        if (lines.Any(line => line.Row?.Doubt.VoidsInterval() == true))
            more.Add(("doubt", row => row.InDoubt ? row.Doubt : null));
        return Csv.Text([
            [.. columns, .. more.Select(column => column.Name)],
            .. lines.Select(line =>
                (object?[])[.. line.Cells, .. more.Select(column => line.Row is { } row ? column.Cell(row) : null)])]);
    }

    internal static object?[] Cells(Row row) =>
    [
        row.Metric.Name, row.Metric.At, row.Station, row.Class,
        row.Estimate, row.Low, row.High, row.Exact, row.Formula, row.Verdict,
    ];
}
