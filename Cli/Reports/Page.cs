using System.Text;
using System.Xml.Linq;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>One self-contained HTML page. It has no scripts and fetches nothing, and its policy forbids both.</summary>
internal sealed class Page(string title) : ISurface
{
    private const int MostWarningsOnTop = 2;
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'";

    private readonly List<XElement> _blocks = [];
    private readonly List<Cell> _answer = [];

    public int Width => 80;

    /// <summary>The drawings so far, in order.</summary>
    public IReadOnlyList<XElement> Drawings => [.. _blocks.Descendants().Where(element => element.Name.LocalName == "svg")];

    /// <summary>What a reader should know before relying on the answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Adds to the answer that opens the page. The first sentence is set larger.</summary>
    public void Answer(params IEnumerable<Cell> sentences) => _answer.AddRange(sentences);

    /// <summary>What the page opens with is not said again, so a view that was written for the terminal can fill it.</summary>
    public void Say(string text = "", Tone tone = Tone.Plain)
    {
        if (text.Length > 0 && text != title && _answer.TrueForAll(opening => opening.Text != text))
            _blocks.Add(Paragraph(new(text, tone)));
    }

    public void Line(params IEnumerable<Cell> cells)
    {
        if (_blocks.LastOrDefault()?.Name != "pre")
            _blocks.Add(Html("pre", null));
        _blocks[^1].Add(Svg.Text(string.Concat(cells.Select(cell => cell.Text))) + "\n");
    }

    public void Heading(string text) => _blocks.Add(Html("h2", null, text));

    public void Show(Table table)
    {
        // A column with no title is an ornament for the terminal, such as a bar of characters.
        var shown = table.Columns.Index()
            .Where(column => column.Item.Title.Length > 0)
            .Where(column => table.Entries.Any(row => row.Cells.ElementAtOrDefault(column.Index)?.Text.Length > 0)).ToList();
        var head = Html("tr", null, shown.Select(column => Html("th", column.Item.IsNumeric ? "number" : null, column.Item.Title)));
        _blocks.Add(Html("div", "table", Html("table", null, Html("thead", null, head), Html("tbody", null, table.Entries.Select(Row)))));

        XElement Row(Table.Entry row) => row.Heading is { } heading
            ? Html("tr", "group", Html("th", null, new XAttribute("colspan", shown.Count), heading))
            : Html("tr", null, shown.Select(column => Datum(row.Cells.ElementAtOrDefault(column.Index) ?? "", column.Item)));

        static XElement Datum(Cell cell, Column column) => Html("td", column.IsNumeric ? "number" : ClassOf(cell.Tone), cell.Text);
    }

    public void Show(params IReadOnlyList<Chart> charts)
    {
        foreach (var chart in charts.Where(chart => !chart.IsEmpty))
            Show(chart.Title, SvgChart.Draw(chart), chart.Caption);
    }

    /// <summary>Adds a drawing. Those that follow one another stand side by side where there is room.</summary>
    public void Show(string name, XElement drawing, string? caption)
    {
        if (_blocks.LastOrDefault()?.Attribute("class")?.Value != "figures")
            _blocks.Add(Html("div", "figures"));
        _blocks[^1].Add(Html("figure", null, Html("h3", null, name), drawing, string.IsNullOrEmpty(caption) ? null : Html("figcaption", null, caption)));
    }

    /// <summary>The whole document, which ends with the command, and the seed if one fixes its numbers.</summary>
    public string ToHtml(string command, long? seed)
    {
        var warnings = Warnings.Select(warning => Html("p", "warning", Html("strong", null, "Warning: "), warning));
        var header = Html(
            "header", null, Html("p", "brand", "Sojourn"), Html("h1", null, title), Html("div", "answer", _answer.Select(Paragraph)),
            Warnings.Count <= MostWarningsOnTop ? warnings : Html("p", "warning", Html("a", null, new XAttribute("href", "#warnings"), $"There are {Warnings.Count} warnings"), ", at the end of the page."));
        XElement[] notes = Warnings.Count <= MostWarningsOnTop ? [] : [Html("h2", null, new XAttribute("id", "warnings"), "Warnings"), .. warnings];
        var footer = Html(
            "footer", null, Html("h2", null, "Reproduce this page"), Html("pre", null, command),
            Html("p", null, $"Sojourn {typeof(Page).Assembly.GetName().Version!.ToString(3)}"
                + (seed is null ? "." : $", seed {seed}. The numbers do not depend on the number of threads.")));
        var parts = _blocks.Prepend(header).Concat(notes).Append(footer).Select(Markup);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Markup(Html("title", null, title))}
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            {string.Join('\n', parts)}
            </body>
            </html>

            """;
    }

    /// <summary>Strings among the content become text, never markup. An empty one keeps the end tag that HTML needs.</summary>
    private static XElement Html(string tag, string? style, params object?[] content) =>
        new(tag, style is null ? null : new XAttribute("class", style), "", content.Select(part => part is string text ? Svg.Text(text) : part));

    private static XElement Paragraph(Cell cell) => Html("p", ClassOf(cell.Tone), cell.Text);

    private static string? ClassOf(Tone tone) => tone == Tone.Plain ? null : PlainText.Word(tone);

    private static string Markup(XElement element) => element.ToString(SaveOptions.DisableFormatting);

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
