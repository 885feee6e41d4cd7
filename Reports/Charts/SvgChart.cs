using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Sojourn.Reports;

/// <summary>Draws a chart with OxyPlot.</summary>
internal sealed class SvgChart
{
    private const int Width = 480;
    private const int RowHeight = 24;
    private const int LongestName = 34;

    private readonly Chart _chart;
    private readonly AxisRange _x;
    private readonly AxisRange _y;
    private readonly PlotModel _plot = new()
    {
        DefaultFontSize = Svg.FontSize,
        TextColor = OxyColors.Black,
        PlotAreaBorderThickness = new(0),
        Padding = new(2, 8, 14, 4),
    };

    private SvgChart(Chart chart) => (_chart, _x, _y) = (chart, chart.XRange, chart.YRange);

    /// <summary>Draws the chart without its title and caption.</summary>
    public static XElement Draw(Chart chart) => new SvgChart(chart).Draw();

    /// <summary>Linear in the range's positions, so that a log scale has the same ticks as in a text chart.</summary>
    private static LinearAxis AxisOf(AxisRange range, AxisPosition position, bool hasGrid) => new()
    {
        Position = position,
        Title = range.Axis.Title.Length > 0 ? SeriesPlotter.Literal(range.Axis.Title) : null,
        ClipTitle = false,
        AxisTitleDistance = 10,
        Minimum = range.Min,
        Maximum = range.Max,
        MajorStep = range.Step,
        MinorStep = range.Step,
        LabelFormatter = tick => SeriesPlotter.Literal(Svg.Shorten(range.Label(tick), LongestName)),
        MinorTickSize = 0,
        MajorTickSize = 4,
        TicklineColor = hasGrid ? OxyColors.Transparent : OxyColors.Gray,
        AxislineStyle = hasGrid ? LineStyle.None : LineStyle.Solid,
        AxislineColor = OxyColors.Gray,
        MajorGridlineStyle = hasGrid ? LineStyle.Solid : LineStyle.None,
        MajorGridlineColor = OxyColor.FromAColor(50, OxyColors.Gray),
    };

    private XElement Draw()
    {
        var across = AxisOf(_x, _chart.X.IsVertical ? AxisPosition.Left : AxisPosition.Bottom, hasGrid: false);
        if (_chart.X.IsVertical)
            (across.StartPosition, across.EndPosition) = (1, 0);
        _plot.Axes.Add(across);
        _plot.Axes.Add(AxisOf(_y, _chart.X.IsVertical ? AxisPosition.Bottom : AxisPosition.Left, hasGrid: true));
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
            _plot.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = fill });
            _plot.Series.Add(new RectangleBarSeries { Title = name, FillColor = fill, StrokeThickness = 0 });
        }

        var drawn = _chart.Drawn;
        var plotter = new SeriesPlotter(_plot, At);
        var dots = drawn.Where(series => series.Mark == Mark.Dots).ToList();
        foreach (var series in drawn)
            plotter.Draw(series, ShiftOf(series, dots), isCrowded: dots.Sum(each => each.Points.Count) > 80);

        var height = _chart.X.IsVertical ? 100 + Math.Max(100, RowHeight * _chart.X.Names!.Count) : 320;
        var drawing = SvgExporter.ExportToString(_plot, Width, height, isDocument: false, new TextMeasurer());
        return Svg.FromOxyPlot(drawing, Width, height, _chart.Title);
    }

    /// <summary>Markers at the same whole numbers stand side by side, or equal values would hide one another.</summary>
    private double ShiftOf(Series series, List<Series> dots) =>
        _chart.X.IsDiscrete && series is { Mark: Mark.Dots or Mark.Ticks or Mark.Crosses, Color: not Series.TextColor }
        && dots.FindIndex(other => other.Color == series.Color) is >= 0 and var place
        && dots.SelectMany(each => each.Points).CountBy(point => point.X).Any(x => x.Value > 1)
            ? (place - (dots.Count - 1) / 2.0) * Math.Min(0.16, 0.6 / dots.Count)
            : 0;

    private DataPoint At(double x, double y) =>
        _chart.X.IsVertical ? new(_y.Position(y), _x.Position(x)) : new(_x.Position(x), _y.Position(y));
}
