using System.Xml.Linq;

namespace Sojourn.Reports;

/// <summary>The elements of a page. Strings among their content become text, never markup.</summary>
internal static class Html
{
    /// <summary>An element with an optional class. The empty string keeps the end tag that HTML needs.</summary>
    public static XElement Tag(string name, string? style, params object?[] content) => new(
        name, style is null ? null : new XAttribute("class", style), "",
        content.Select(part => part is string text ? Svg.Text(text) : part));

    public static XElement Paragraph(Cell cell) => Tag("p", StyleOf(cell.Tone), cell.Text);

    public static XElement Of(Table table)
    {
        // A column with no title is only for text output, such as a bar of characters.
        var shown = table.Columns.Index()
            .Where(column => column.Item.Title.Length > 0)
            .Where(column => table.Entries.Any(row => row[column.Index].Text.Length > 0))
            .ToList();
        var titles = shown.Select(column => Tag("th", column.Item.IsNumeric ? "number" : null, column.Item.Title));
        var rows = table.Entries.Select(row => row.Heading is { } heading
            ? Tag("tr", "group", Tag("th", null, new XAttribute("colspan", shown.Count), heading))
            : Tag("tr", null, shown.Select(column => Datum(row[column.Index], column.Item))));
        return Tag(
            "div", "table", Tag("table", null, Tag("thead", null, Tag("tr", null, titles)), Tag("tbody", null, rows)));
    }

    /// <summary>On a narrow screen an interval may break before "to", and a name after an underscore.</summary>
    private static XElement Datum(Cell cell, Column column) => column.IsNumeric
        ? Tag("td", "number", [.. cell.Text.Split(" to ").SelectMany((part, index) =>
            index == 0 ? [Tag("span", null, part)] : new object[] { " ", Tag("span", null, $"to {part}") })])
        : Tag("td", StyleOf(cell.Tone), [.. cell.Text.Split('_').SelectMany((part, index) =>
            index == 0 ? [part] : new object[] { "_", new XElement("wbr"), part })]);

    private static string? StyleOf(Tone tone) => tone == Tone.Plain ? null : PlainText.Word(tone);
}
