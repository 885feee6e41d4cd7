using OxyPlot;
using OxyPlot.Series;

namespace Sojourn.Reports;

/// <summary>Turns series into OxyPlot's. The text colour is black here, and is replaced in the SVG.</summary>
/// <param name="plot">What it draws on.</param>
/// <param name="at">Where a pair of values lies on the plot's axes.</param>
internal sealed class SeriesPlotter(PlotModel plot, Func<double, double, DataPoint> at)
{
    private const int LongestName = 60;
    private const double Thin = 1.25;
    private const double Thick = 1.75;

    // Every other shape is hollow, so that one marker can be seen through another.
    private static readonly MarkerType[] Shapes =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>OxyPlot would set what follows ^{ or _{ as a power or an index. A zero-width space prevents it.</summary>
    public static string Literal(string text) => Svg.Text(text).Replace("{", "\u200b{", StringComparison.Ordinal);

    /// <summary>Draws a series, shifted along the x axis. In a crowded chart the markers are smaller.</summary>
    public void Draw(Series series, double shift, bool isCrowded)
    {
        var color = series.Color == Series.TextColor ? OxyColors.Black : OxyColor.Parse(Svg.Palette[series.Color]);
        List<Point> points = [.. series.Points.Select(point => point with { X = point.X + shift })];
        if (series.Mark == Mark.Dots)
            plot.Series.Add(Line(color, Thin, points.Where(point => point.High > point.Low).SelectMany(Whisker)));
        var width = series.Color == Series.TextColor ? Thin : Thick;
        XYAxisSeries drawn = series.Mark switch
        {
            Mark.Bars => Bars(color, points),
            Mark.Dots => Markers(color, Shapes[series.Color % Shapes.Length], isCrowded, points),
            Mark.Crosses => Markers(color, MarkerType.Cross, isCrowded, points),
            _ => Line(color, width, Vertices(series.Mark, points), series.IsDashed),
        };
        drawn.Title = series.Name is null ? null : Literal(Svg.Shorten(series.Name, LongestName));
        plot.Series.Add(drawn);
    }

    private static LineSeries Line(OxyColor color, double width, IEnumerable<DataPoint> points, bool dashed = false) => new()
    {
        ItemsSource = points.ToList(),
        Color = color,
        StrokeThickness = width,
        Dashes = dashed ? [3, 2.5] : null,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };

    private DataPoint[] Whisker(Point point) => [at(point.X, point.Low), at(point.X, point.High), DataPoint.Undefined];

    private IEnumerable<DataPoint> Vertices(Mark mark, List<Point> points) => points.SelectMany((point, index) => mark switch
    {
        Mark.Ticks => [at(point.X - 0.3, point.Y), at(point.X + 0.3, point.Y), DataPoint.Undefined],
        Mark.Steps when index > 0 => [at(point.X, points[index - 1].Y), at(point.X, point.Y)],
        _ => new[] { at(point.X, point.Y) },
    });

    private LineSeries Markers(OxyColor color, MarkerType shape, bool isCrowded, List<Point> points)
    {
        var isSolid = shape is MarkerType.Circle or MarkerType.Triangle;
        var zoom = isCrowded ? 0.6 : 1;
        var markers = Line(OxyColors.Transparent, Thin, Vertices(Mark.Dots, points));
        markers.MarkerType = shape;
        markers.MarkerFill = isSolid ? color : OxyColors.Transparent;
        markers.MarkerStroke = color;
        markers.MarkerStrokeThickness = isSolid ? 0 : zoom * Thick;
        markers.MarkerSize = zoom * shape switch { MarkerType.Circle => 3.2, MarkerType.Square => 3.6, _ => 4 };
        return markers;
    }

    private RectangleBarSeries Bars(OxyColor color, List<Point> points)
    {
        var bars = new RectangleBarSeries { FillColor = color, StrokeThickness = 0, LabelFormatString = null };
        foreach (var (foot, top) in points.Select(point => (at(point.X - 0.35, 0), at(point.X + 0.35, point.Y))))
            bars.Items.Add(new(foot.X, foot.Y, top.X, top.Y));
        return bars;
    }
}
