namespace Sojourn.Reports;

/// <summary>Writes reports as fixed-width text, with any control characters spelled out.</summary>
internal class TextReportWriter(TextWriter output) : IReportWriter
{
    public const int UsualWidth = 80;

    /// <summary>The underlying writer, for text that must not be changed, such as JSON.</summary>
    public TextWriter Out => output;

    /// <summary>The columns that a line may take.</summary>
    public int Width { get; init; } = UsualWidth;

    public void Say(string text = "", Tone tone = Tone.Plain)
    {
        foreach (var line in TextWidth.Wrap(PlainText.Visible(text), Width))
            Line(new Cell(line, tone));
    }

    public void Line(params IEnumerable<Cell> cells) =>
        output.WriteLine(string.Concat(cells.Select(cell => Style(PlainText.Visible(cell.Text), cell.Tone))).TrimEnd(' '));

    public void Heading(string text)
    {
        Say();
        Say(text, Tone.Strong);
        Line(new Cell(new string('=', Math.Min(Width, TextWidth.Of(text))), Tone.Faint));
    }

    public void Show(Table table) => new TextTable(this, table).Write();

    public void Show(params IReadOnlyList<Chart> charts)
    {
        foreach (var chart in charts.Where(chart => chart is { IsForPageOnly: false, IsEmpty: false }))
            TextChart.Write(this, chart);
    }

    protected virtual string Style(string text, Tone tone) => text;
}
