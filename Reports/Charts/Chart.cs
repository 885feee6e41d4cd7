namespace Sojourn.Reports;

/// <summary>What a chart shows, apart from how a page or a terminal draws it.</summary>
internal sealed record Chart(string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Series> Series, string? Caption = null)
{
    /// <summary>A stretch of the x axis to shade, such as the warm-up.</summary>
    public (double From, double To, string Name)? Shade { get; init; }

    /// <summary>Whether it needs more detail than characters can give.</summary>
    public bool IsForPageOnly { get; init; }

    public bool IsEmpty => Drawn.Count == 0 || X.Names is [];

    /// <summary>The series without the points that the axes have no place for, such as zero on a log scale.</summary>
    public IReadOnlyList<Series> Drawn =>
    [
        .. from series in Series
           let points = series.Points.Where(point => X.CanShow(point.X) && Y.CanShow(point.Y)).ToList()
           where points.Count > 0
           select series with { Points = points },
    ];

    public AxisRange XRange => AxisRange.Over(
        X, Points.Select(point => point.X).Concat(Shade is var (from, to, _) ? [from, to] : []), isTight: true);

    /// <summary>On a log scale, an interval that reaches nearly to zero is cut off.</summary>
    public AxisRange YRange => AxisRange.Over(
        Y, Points.SelectMany(point => new[] { point.Y, Y.IsLog ? point.Y : point.Low, point.High }), isTight: false);

    private IEnumerable<Point> Points => Drawn.SelectMany(series => series.Points);

    public static Chart Occupancy(string title, IReadOnlyList<Series> series, string? caption = null) =>
        new(title, ChartAxis.Integers("jobs present, n"), "P(n present)", series, caption);

    public static Chart Tail(string title, string what, Series[] series, DisplayUnit? unit = null, string? caption = null) =>
        new(title, ChartAxis.In(unit ?? DisplayUnit.None, "time, t"), ChartAxis.Log($"P({what} > t)"), series, caption);

    /// <summary>A metric against x, titled by its phrase and then the <paramref name="suffix"/>.</summary>
    public static Chart Of(Metric metric, bool inSeconds, string suffix, ChartAxis x, DisplayUnit unit, Series[] series) =>
        new(Labels.Capitalize(Labels.Phrase(metric, inSeconds)) + suffix, x,
            ChartAxis.In(unit, Labels.Of(metric, inSeconds)), series);
}
