using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A result's rows under a heading for each station and class. Columns that are all unknown are left out.</summary>
internal static class RowTable
{
    public static void Print(Terminal terminal, Result result)
    {
        var inSeconds = result.TimeUnit is not null;
        var table = new Table(
            "metric", Column.Numbers("estimate"), Column.Numbers(Labels.Interval(result.Confidence)), Column.Numbers("exact"),
            result.IsSimulated ? "verdict" : "formula");
        AddSections(table, result.Rows, row => row.Key, inSeconds, row =>
        {
            var scale = Scale.For(row.Metric, row.Estimate ?? row.Exact ?? 0, inSeconds);
            var (estimate, interval) = scale.Show(row.Estimate, row.Low, row.High);
            return result.IsSimulated
                ? [row.Estimate is null ? "no data" : estimate, interval, scale.Show(row.Exact, digits: 5), Cell.Of(row.Verdict)]
                : ["", "", scale.Show(row.Exact), row.Formula ?? new Cell("no formula", Tone.Faint)];
        });
        table.Print(terminal);
    }

    /// <summary>Adds each item's label and cells, under headings unless one would serve for all.</summary>
    public static void AddSections<T>(Table table, IEnumerable<T> items, Func<T, RowKey> key, bool inSeconds, Func<T, Cell[]> cells)
    {
        var sections = items.GroupBy(item => Labels.Section(key(item), inSeconds)).ToList();
        foreach (var section in sections)
        {
            if (sections.Count > 1)
                table.Heading(section.Key);
            foreach (var item in section)
                table.Add([Labels.InSection(key(item), inSeconds), .. cells(item)]);
        }
    }
}
