using System.Xml.Linq;

namespace Sojourn.Reports;

/// <summary>One self-contained HTML page. It has no scripts and fetches nothing, and its policy forbids both.</summary>
internal sealed class Page(Report report) : IReportWriter
{
    private const int MostWarningsOnTop = 2;
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'";

    private readonly List<XElement> _blocks = [];
    private readonly List<Cell> _summary = [.. report.Summary];

    public List<Figure> Figures { get; } = [];

    /// <summary>Skips the title and the summary, which the header already has.</summary>
    public void Say(string text = "", Tone tone = Tone.Plain)
    {
        if (text.Length > 0 && text != report.Title && _summary.TrueForAll(opening => opening.Text != text))
            _blocks.Add(Html.Paragraph(new(text, tone)));
    }

    public void Line(params IEnumerable<Cell> cells)
    {
        if (_blocks.LastOrDefault()?.Name != "pre")
            _blocks.Add(Html.Tag("pre", null));
        _blocks[^1].Add(Svg.Text(string.Concat(cells.Select(cell => cell.Text))) + "\n");
    }

    public void Heading(string text) => _blocks.Add(Html.Tag("h2", null, text));

    public void Show(Table table) => _blocks.Add(Html.Of(table));

    public void Show(params IReadOnlyList<Chart> charts)
    {
        foreach (var chart in charts.Where(chart => !chart.IsEmpty))
            Show(new Figure(chart.Title, SvgChart.Draw(chart), chart.Caption));
    }

    /// <summary>Adds a figure. Those that follow one another stand side by side where there is room.</summary>
    public void Show(Figure figure)
    {
        Figures.Add(figure);
        if (_blocks.LastOrDefault()?.Attribute("class")?.Value != "figures")
            _blocks.Add(Html.Tag("div", "figures"));
        var caption = string.IsNullOrEmpty(figure.Caption) ? null : Html.Tag("figcaption", null, figure.Caption);
        _blocks[^1].Add(Html.Tag("figure", null, Html.Tag("h3", null, figure.Title), figure.Drawing, caption));
    }

    /// <summary>The whole document, which ends with the command and the seed, if there are any.</summary>
    public string ToHtml(string? command)
    {
        var warnings = report.Warnings.Select(text => Html.Tag("p", "warning", Html.Tag("strong", null, "Warning: "), text))
            .ToList();
        var link = Html.Tag("a", null, new XAttribute("href", "#warnings"), $"There are {warnings.Count} warnings");
        var areFew = warnings.Count <= MostWarningsOnTop;
        var header = Html.Tag(
            "header", null, Html.Tag("p", "brand", "Sojourn"), Html.Tag("h1", null, report.Title),
            Html.Tag("div", "answer", _summary.Select(Html.Paragraph)),
            areFew ? warnings : Html.Tag("p", "warning", link, ", at the end of the page."));
        XElement[] notes = areFew ? [] : [Html.Tag("h2", null, new XAttribute("id", "warnings"), "Warnings"), .. warnings];
        var seed = report.Seed is null ? ""
            : $", {Labels.Seed(report.Seed)}. The numbers do not depend on the number of threads";
        var footer = Html.Tag(
            "footer", null, Html.Tag("h2", null, "Reproduce this page"),
            command is null ? null : Html.Tag("pre", null, command),
            Html.Tag("p", null, $"Sojourn {Product.Version}{seed}."));
        var parts = _blocks.Prepend(header).Concat(notes).Append(footer).Select(Markup);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Markup(Html.Tag("title", null, report.Title))}
            <style>
            {StyleSheet.Text}</style>
            </head>
            <body>
            {string.Join('\n', parts)}
            </body>
            </html>

            """;
    }

    private static string Markup(XElement element) => element.ToString(SaveOptions.DisableFormatting);
}
