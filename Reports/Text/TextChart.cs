namespace Sojourn.Reports;

/// <summary>Draws a chart in characters: a letter for each series of markers, and dots for lines.</summary>
internal sealed class TextChart
{
    private const string Glyphs = "ox+*#@";
    private const int MostColumns = 64;

    private readonly AxisRange _x;
    private readonly AxisRange _y;
    private readonly char[][] _grid;

    private TextChart(Chart chart, int columns)
    {
        (_x, _y) = (chart.XRange, chart.YRange);

        // Every tick gets a row of its own, so that its label is exact.
        var steps = (int)Math.Round((_y.Max - _y.Min) / _y.Step);
        RowsPerTick = Math.Max(1, 12 / steps);
        _grid = [.. Enumerable.Range(0, steps * RowsPerTick + 1).Select(_ => new string(' ', columns).ToCharArray())];
    }

    private int RowsPerTick { get; }

    private int Columns => _grid[0].Length;

    public static void Write(TextReportWriter writer, Chart chart)
    {
        const int Margin = 8;
        var text = new TextChart(chart, Math.Min(MostColumns, writer.Width - Margin - 4));
        var drawn = chart.Drawn;
        var dots = drawn.Where(series => series.Mark == Mark.Dots).ToList();
        foreach (var series in drawn.Except(dots))
            text.DrawLine(series);
        var fitsSideBySide = chart.X.IsDiscrete && text.Columns > dots.Count * (text._x.Max - text._x.Min);
        foreach (var (index, series) in dots.Index())
            text.DrawMarkers(series, shift: fitsSideBySide ? index - dots.Count / 2 : 0);

        writer.Say(chart.Title);
        writer.Say(chart.Y.Title, Tone.Faint);
        foreach (var (row, cells) in text._grid.Index())
            writer.Line(new Cell($"{text.TickAt(row),Margin} |", Tone.Faint), new string(cells));
        writer.Line(new Cell($"{"",Margin} +{new string('-', text.Columns)}", Tone.Faint));
        writer.Line(new Cell($"{"",Margin}  {text.Ticks()}", Tone.Faint));
        writer.Line(new Cell(chart.X.Title.PadLeft(Margin + 2 + (text.Columns + chart.X.Title.Length) / 2), Tone.Faint));
        var named = drawn.Where(series => series.Name is not null);
        writer.Say(string.Join("   ", named.Select(series => $"{GlyphOf(series)}\u00a0{series.Name}")));
        writer.Say();
    }

    private static char GlyphOf(Series series) =>
        series.Mark is Mark.Dots or Mark.Steps ? Glyphs[series.Color % Glyphs.Length] : series.IsDashed ? '-' : '.';

    private void DrawMarkers(Series series, int shift)
    {
        foreach (var point in series.Points)
            Put(ColumnOf(point.X) + shift, _y.Fraction(point.Y), GlyphOf(series));
    }

    private void DrawLine(Series series)
    {
        foreach (var (from, to) in series.Points.Zip(series.Points.Skip(1)))
        {
            var (first, last) = (ColumnOf(from.X), ColumnOf(to.X));
            for (var column = first; column < last; column++)
            {
                var along = series.Mark == Mark.Steps ? 0 : (double)(column - first) / (last - first);
                Put(column, double.Lerp(_y.Fraction(from.Y), _y.Fraction(to.Y), along), GlyphOf(series));
            }
        }
    }

    private int ColumnOf(double x) => (int)Math.Round(_x.Fraction(x) * (Columns - 1));

    private void Put(int column, double height, char glyph) =>
        _grid[(int)Math.Round((1 - height) * (_grid.Length - 1))][Math.Clamp(column, 0, Columns - 1)] = glyph;

    private string TickAt(int row) => row % RowsPerTick != 0 ? "" : _y.Label(_y.Max - row / RowsPerTick * _y.Step);

    private string Ticks()
    {
        var line = "";
        for (var tick = Math.Ceiling(_x.Min / _x.Step); tick * _x.Step <= _x.Max; tick++)
        {
            var label = _x.Label(tick * _x.Step);
            var column = (int)Math.Round((tick * _x.Step - _x.Min) / (_x.Max - _x.Min) * (Columns - 1));
            if (Math.Max(0, column - label.Length / 2) is var start && (line.Length == 0 || start > line.Length))
                line = line.PadRight(start) + label;
        }

        return line;
    }
}
