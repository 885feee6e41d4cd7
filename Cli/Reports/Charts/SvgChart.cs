using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Sojourn.Cli;

/// <summary>Draws a chart with OxyPlot.</summary>
internal sealed class SvgChart
{
    private const int Width = 480;
    private const int RowHeight = 24;
    private const int LongestName = 28;

    // OxyPlot measures text narrower than browsers set it, so the layout allows for larger letters than are drawn.
    private const double LayoutFontSize = 1.2 * Svg.FontSize;

    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private static readonly OxyColor Ink = OxyColors.Black;

    private readonly Chart _chart;
    private readonly Ruler _x;
    private readonly Ruler _y;
    private readonly PlotModel _plot = new()
    {
        DefaultFont = "Arial",
        DefaultFontSize = LayoutFontSize,
        TextColor = Ink,
        PlotAreaBorderThickness = new(0),
        Padding = new(2, 8, 14, 4),
    };

    private SvgChart(Chart chart) => (_chart, _x, _y) = (chart, chart.XRuler, chart.YRuler);

    /// <summary>Draws the chart without its title and caption.</summary>
    public static XElement Draw(Chart chart) => new SvgChart(chart).Draw();

    private static OxyColor ColorOf(int hue) => hue == Series.Ink ? Ink : OxyColor.Parse(Svg.Palette[hue % Svg.Palette.Count]);

    /// <summary>OxyPlot would set what follows ^{ or _{ as a power or an index. A zero-width space keeps it as text.</summary>
    private static string Literal(string text) => Svg.Text(text).Replace("{", "\u200b{", StringComparison.Ordinal);

    /// <summary>The axis is linear in the ruler's positions, so that a log scale has the same ticks here as in the terminal.</summary>
    private static LinearAxis AxisOf(Ruler ruler, AxisPosition position, bool hasGrid)
    {
        var axis = new LinearAxis { Position = position, Minimum = ruler.Min, Maximum = ruler.Max, MajorStep = ruler.Step, MinorStep = ruler.Step };
        axis.Title = ruler.Axis.Title.Length > 0 ? Literal(ruler.Axis.Title) : null;
        axis.LabelFormatter = value => Literal(Svg.Shorten(ruler.Label(value), LongestName));
        (axis.MinorTickSize, axis.MajorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (0, hasGrid ? 3 : 4, 10, false);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (hasGrid ? LineStyle.Solid : LineStyle.None, OxyColor.FromAColor(50, OxyColors.Gray));
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor) = (hasGrid ? LineStyle.None : LineStyle.Solid, OxyColors.Gray, hasGrid ? OxyColors.Transparent : OxyColors.Gray);
        return axis;
    }

    private XElement Draw()
    {
        var across = AxisOf(_x, _chart.IsSideways ? AxisPosition.Left : AxisPosition.Bottom, hasGrid: false);
        if (_chart.IsSideways)
            (across.StartPosition, across.EndPosition) = (1, 0);
        _plot.Axes.Add(across);
        _plot.Axes.Add(AxisOf(_y, _chart.IsSideways ? AxisPosition.Bottom : AxisPosition.Left, hasGrid: true));
        _plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = LayoutFontSize,
            LegendItemSpacing = 18,
            LegendMargin = 10,
            LegendLineSpacing = 4,
            LegendPadding = 2,
        });
        if (_chart.Shade is var (from, to, name))
        {
            var fill = OxyColor.FromAColor(40, OxyColors.Gray);
            _plot.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = fill, Layer = AnnotationLayer.BelowSeries });
            _plot.Series.Add(new RectangleBarSeries { Title = Literal(name), FillColor = fill, StrokeThickness = 0 });
        }

        // Markers at whole numbers stand side by side, or equal values would hide one another.
        var drawn = _chart.Drawn;
        var dots = drawn.Where(series => series.Mark == Mark.Dots).ToList();
        var overlap = _chart.X.IsDiscrete && dots.SelectMany(series => series.Points.Select(point => point.X).Distinct()).CountBy(x => x).Any(x => x.Value > 1);
        foreach (var series in drawn)
            Add(series, overlap && dots.Contains(series) ? (dots.IndexOf(series) - (dots.Count - 1) / 2.0) * Math.Min(0.2, 0.7 / dots.Count) : 0);

        var height = _chart.IsSideways ? 100 + RowHeight * (_chart.X.Names?.Count ?? 10) : 320;
        return Svg.Adopt(SvgExporter.ExportToString(_plot, Width, height, isDocument: false), Width, height, _chart.Title);
    }

    private void Add(Series series, double shift)
    {
        var (color, title) = (ColorOf(series.Hue), series.Name is null ? null : Literal(Svg.Shorten(series.Name, 2 * LongestName)));
        if (series.Mark == Mark.Bars)
        {
            var bars = new RectangleBarSeries { Title = title, FillColor = color, StrokeThickness = 0, LabelFormatString = null };
            foreach (var point in series.Points)
            {
                var (foot, top) = (At(point.X - 0.35, 0), At(point.X + 0.35, point.Y));
                bars.Items.Add(new(foot.X, foot.Y, top.X, top.Y));
            }

            _plot.Series.Add(bars);
            return;
        }

        var line = series.Mark == Mark.Steps ? new StairStepSeries() : new LineSeries();
        (line.Title, line.Color, line.StrokeThickness) = (title, color, series.Hue == Series.Ink ? 1.25 : 1.75);
        (line.Dashes, line.EdgeRenderingMode) = (series.Mark == Mark.Dashes ? [4, 3] : null, EdgeRenderingMode.PreferGeometricAccuracy);
        line.Points.AddRange(series.Points.Select(point => At(point.X + shift, point.Y)));
        if (series.Mark == Mark.Dots)
        {
            var shape = Shapes[Math.Max(0, series.Hue) % Shapes.Length];
            var size = (_chart.Drawn.Sum(any => any.Mark == Mark.Dots ? any.Points.Count : 0) > 80 ? 2 : 3.2) * (shape == MarkerType.Square ? 0.9 : 1.1);
            (line.LineStyle, line.MarkerType, line.MarkerFill, line.MarkerSize) = (LineStyle.None, shape, color, size);
            var whiskers = new LineSeries { Color = color, StrokeThickness = 1.25, EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy };
            foreach (var (x, _, low, high) in series.Points.Where(point => point.High > point.Low))
                whiskers.Points.AddRange([At(x + shift, low), At(x + shift, high), DataPoint.Undefined]);
            _plot.Series.Add(whiskers);
        }

        _plot.Series.Add(line);
    }

    private DataPoint At(double x, double y) => _chart.IsSideways ? new(_y.Position(y), _x.Position(x)) : new(_x.Position(x), _y.Position(y));
}
