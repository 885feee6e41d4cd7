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
    private const int LongestName = 34;

    // Every other shape is hollow, so that one marker can be seen through another.
    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private static readonly OxyColor Ink = OxyColors.Black;

    private readonly Chart _chart;
    private readonly Ruler _x;
    private readonly Ruler _y;
    private readonly PlotModel _plot = new()
    {
        DefaultFontSize = Svg.FontSize,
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
            LegendFontSize = Svg.FontSize,
            LegendItemSpacing = 18,
            LegendMargin = 12,
            LegendLineSpacing = 7,
            LegendPadding = 2,
        });
        if (_chart.Shade is var (from, to, name))
        {
            var fill = OxyColor.FromAColor(40, OxyColors.Gray);
            _plot.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = fill, Layer = AnnotationLayer.BelowSeries });
            _plot.Series.Add(new RectangleBarSeries { Title = Literal(name), FillColor = fill, StrokeThickness = 0 });
        }

        var drawn = _chart.Drawn;
        var dots = drawn.Where(series => series.Mark == Mark.Dots).ToList();
        foreach (var series in drawn)
            Add(series, ShiftOf(series, dots), isCrowded: dots.Sum(each => each.Points.Count) > 80);

        var height = _chart.IsSideways ? 100 + Math.Max(100, RowHeight * _chart.X.Names!.Count) : 320;
        return Svg.Adopt(SvgExporter.ExportToString(_plot, Width, height, isDocument: false, new LetterWidths()), Width, height, _chart.Title);
    }

    /// <summary>Markers at the same whole numbers stand side by side, or equal values would hide one another.</summary>
    private double ShiftOf(Series series, List<Series> dots) =>
        _chart.X.IsDiscrete && series is { Mark: Mark.Dots or Mark.Ticks or Mark.Crosses, Hue: not Series.Ink }
        && dots.FindIndex(other => other.Hue == series.Hue) is >= 0 and var place
        && dots.SelectMany(each => each.Points).CountBy(point => point.X).Any(x => x.Value > 1)
            ? (place - (dots.Count - 1) / 2.0) * Math.Min(0.16, 0.6 / dots.Count)
            : 0;

    private void Add(Series series, double shift, bool isCrowded)
    {
        var (color, title) = (ColorOf(series.Hue), series.Name is null ? null : Literal(Svg.Shorten(series.Name, 2 * LongestName)));
        List<Point> points = [.. series.Points.Select(point => point with { X = point.X + shift })];
        if (series.Mark == Mark.Bars)
        {
            var bars = new RectangleBarSeries { Title = title, FillColor = color, StrokeThickness = 0, LabelFormatString = null };
            foreach (var (foot, top) in points.Select(point => (At(point.X - 0.35, 0), At(point.X + 0.35, point.Y))))
                bars.Items.Add(new(foot.X, foot.Y, top.X, top.Y));
            _plot.Series.Add(bars);
            return;
        }

        if (series.Mark == Mark.Dots)
            AddLine(color, 1.25, points.Where(point => point.High > point.Low).SelectMany(point => Stroke(At(point.X, point.Low), At(point.X, point.High))));
        var line = AddLine(color, series.Hue == Series.Ink ? 1.25 : 1.75, points.SelectMany((point, index) => series.Mark switch
        {
            Mark.Ticks => Stroke(At(point.X - 0.3, point.Y), At(point.X + 0.3, point.Y)),
            Mark.Steps when index > 0 => [At(point.X, points[index - 1].Y), At(point.X, point.Y)],
            _ => [At(point.X, point.Y)],
        }));
        (line.Title, line.Dashes) = (title, series.IsDashed ? [3, 2.5] : null);
        if (series.Mark is Mark.Dots or Mark.Crosses)
        {
            var shape = series.Mark == Mark.Crosses ? MarkerType.Cross : Shapes[series.Hue % Shapes.Length];
            var isSolid = shape is MarkerType.Circle or MarkerType.Triangle;
            (line.Color, line.MarkerType, line.MarkerFill) = (OxyColors.Transparent, shape, isSolid ? color : OxyColors.Transparent);
            line.MarkerSize = (isCrowded ? 0.55 : 1) * shape switch { MarkerType.Circle => 3.2, MarkerType.Square => 3.6, _ => 4 };
            (line.MarkerStroke, line.MarkerStrokeThickness) = (color, isSolid ? 0 : isCrowded ? 1 : 1.6);
        }

        static DataPoint[] Stroke(DataPoint from, DataPoint to) => [from, to, DataPoint.Undefined];
    }

    private LineSeries AddLine(OxyColor color, double thickness, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries { Color = color, StrokeThickness = thickness, EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy };
        line.Points.AddRange(points);
        _plot.Series.Add(line);
        return line;
    }

    private DataPoint At(double x, double y) => _chart.IsSideways ? new(_y.Position(y), _x.Position(x)) : new(_x.Position(x), _y.Position(y));
}
