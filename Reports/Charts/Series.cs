namespace Sojourn.Reports;

/// <summary>Points that belong together.</summary>
/// <param name="Name">Its entry in the legend; null for none.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Color">Its place in the palette, which also gives it a shape, or <see cref="TextColor"/>.</param>
/// <param name="Points">In order of x.</param>
internal sealed record Series(string? Name, Mark Mark, int Color, IReadOnlyList<Point> Points)
{
    /// <summary>The colour of text, for exact values and other references.</summary>
    public const int TextColor = -1;

    public bool IsDashed { get; init; }

    public static Series Dots(string? name, int color, IEnumerable<Point> data) => new(name, Mark.Dots, color, [.. data]);

    public static Series Line(string? name, int color, IEnumerable<Point> data) => new(name, Mark.Line, color, [.. data]);

    public static Series Steps(string? name, int color, IEnumerable<Point> data) => new(name, Mark.Steps, color, [.. data]);

    public static Series Bars(string? name, int color, IEnumerable<Point> data) => new(name, Mark.Bars, color, [.. data]);

    /// <summary>Estimates on an axis of names, with a tick at each exact value.</summary>
    public static Series[] WithExact(string name, DisplayUnit unit, IEnumerable<Row> rows) =>
    [
        new("exact", Mark.Ticks, TextColor, [.. rows.Select((row, x) => new Point(x, row.Exact).In(unit))]),
        Dots(name, 0, rows.Select((row, x) => Point.Of(x, row).In(unit))),
    ];

    /// <summary>A dashed reference line at one height, such as a target or a mean.</summary>
    public static Series Reference(string? name, double y, double from, double to) =>
        Line(name, TextColor, [new(from, y), new(to, y)]) with { IsDashed = true };
}

/// <summary>How a series is drawn.</summary>
internal enum Mark
{
    /// <summary>A marker for each point, with a whisker for its interval.</summary>
    Dots,
    Line,

    /// <summary>Each value holds until the next point.</summary>
    Steps,
    Bars,

    /// <summary>A short line across each point, on an axis of names.</summary>
    Ticks,
    Crosses,
}

/// <summary>A value and its interval. What is unknown is NaN, and is not drawn.</summary>
internal readonly record struct Point(double X, double Y, double Low, double High)
{
    public Point(double x, double? y, double? low = null, double? high = null)
        : this(x, y ?? double.NaN, low ?? double.NaN, high ?? double.NaN)
    {
    }

    public static Point Of(double x, Estimate? estimate) => new(x, estimate?.Value, estimate?.Low, estimate?.High);

    public static Point Of(double x, Row? row) => new(x, row?.Estimate, row?.Low, row?.High);

    /// <summary>The two ends of a step that holds a value through a period.</summary>
    public static Point[] Across(Period period, double? y, DisplayUnit clock, DisplayUnit unit) =>
        [new Point(period.From / clock.Size, y).In(unit), new Point(period.To / clock.Size, y).In(unit)];

    public Point In(DisplayUnit unit) => new(X, Y / unit.Size, Low / unit.Size, High / unit.Size);
}
