namespace Sojourn.Reports;

/// <summary>A result's rows under a heading for each station and class. Columns that are all unknown are left out.</summary>
internal static class RowTable
{
    public static void Write(IReportWriter writer, Result result)
    {
        var table = new Table(
            "metric", Column.Numbers("estimate"), Column.Numbers(Labels.Interval(result.Confidence)),
            Column.Numbers("exact"), result.IsSimulated ? "verdict" : "formula", "doubt");
        AddSections(table, result.Rows, row => (row.Key, row.Value ?? 0), result.InSeconds, (row, unit) =>
        {
            var (estimate, interval) = unit.Show(row.Estimate, row.Low, row.High);
            return result.IsSimulated
                ? [estimate, interval, unit.Show(row.Exact, digits: 5), Cell.Of(row.Verdict), Cell.Of(row.Doubt)]
                : ["", "", unit.Show(row.Exact), row.Formula ?? new Cell("no formula", Tone.Faint)];
        });
        writer.Show(table);
    }

    /// <summary>Adds each item's label and cells, under headings if there is more than one.</summary>
    /// <param name="table">Its first column is for the labels.</param>
    /// <param name="items">In the order of a result's rows.</param>
    /// <param name="about">An item's row, and the size of its values.</param>
    /// <param name="inSeconds">Whether the model has units.</param>
    /// <param name="cells">An item's other cells, in a unit that all the periods of a metric share.</param>
    public static void AddSections<T>(
        Table table, IEnumerable<T> items, Func<T, (RowKey Key, double Size)> about, bool inSeconds,
        Func<T, DisplayUnit, Cell[]> cells)
    {
        var sections = items.GroupBy(item => Labels.Section(about(item).Key, inSeconds)).ToList();
        var classes = sections.Select(section => about(section.First()).Key).Where(key => key.Class is not null)
            .ToLookup(key => key.Station);
        foreach (var section in sections)
        {
            // The only class at a station would repeat the station's own rows.
            var first = about(section.First()).Key;
            if (first is { Class: not null, Station: not null } && classes[first.Station].Count() == 1)
                continue;
            if (sections.Count > 1)
                table.Heading(section.Key);
            var largest = first.Period is null ? (double?)null : section.Max(item => about(item).Size);
            foreach (var item in section)
            {
                var (key, size) = about(item);
                var unit = DisplayUnit.For(key.Metric, largest ?? size, inSeconds);
                table.Add([Labels.InSection(key, inSeconds), .. cells(item, unit)]);
            }
        }
    }
}
