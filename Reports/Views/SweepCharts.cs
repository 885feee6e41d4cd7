using Group = System.Linq.IGrouping<string, Sojourn.Studies.SweepPoint>;

namespace Sojourn.Reports;

/// <summary>A chart for each headline row of a sweep. The longest axis is x, and the others make its series.</summary>
internal sealed class SweepCharts
{
    private const int MostCharts = 12;

    private readonly SweepResult _result;
    private readonly Sweep? _sweep;
    private readonly SweepAxis _axis;
    private readonly List<Group> _groups;
    private readonly Dictionary<string, List<(double X, Solution? Solution)>> _curves = [];

    public SweepCharts(SweepResult result, Sweep? sweep)
    {
        var axis = result.Axes.MaxBy(axis =>
            (!axis.IsSeed, axis.Values.All(value => value.Number is not null), axis.Values.Count))!;
        (_result, _sweep) = (result, sweep);
        _axis = new(axis);
        _groups = [.. (axis.IsSeed ? result.Points : result.Summary).GroupBy(OtherValues)];
    }

    private bool InSeconds => _result.TimeUnit is not null;

    private string Interval => Labels.Interval(_result.Manifest.Options.Confidence);

    /// <summary>Where a row is, if the sweep has rows in several places.</summary>
    public static string Place(SweepResult result, RowKey key) =>
        (key.Station is not null && result.Headlines.Any(other => other.Station != key.Station) ? $" at {key.Station}" : "")
        + (key.Class is null ? "" : $" for {key.Class}");

    public void AddTo(Page page)
    {
        var wanted = _result.Headlines.Where(key => key.Period is null).OrderBy(key => key.Metric != Metric.Sojourn)
            .SelectMany(key => _groups.Chunk(Svg.Palette.Count), (key, groups) => (Key: key, Groups: groups))
            .ToList();
        page.Show([.. wanted.Take(MostCharts).Select(each => MarkUnstable(Draw(each.Key, each.Groups), each.Groups))]);
        var hint = $"Choose others with {OptionNames.Of(nameof(RunOptions.Metrics))}.";
        if (wanted.Count > MostCharts)
            page.Say($"These are {MostCharts} of {Digits.Count(wanted.Count)} charts. {hint}", Tone.Faint);
    }

    private Chart Draw(RowKey key, Group[] groups)
    {
        var estimates = groups.SelectMany(group => group).Select(point => point.RowOf(key)?.Estimate).OfType<double>();
        List<double> sizes = [.. estimates.Order().DefaultIfEmpty()];
        var unit = DisplayUnit.For(key.Metric, sizes[sizes.Count / 2], InSeconds);
        var isAlone = groups[0].Key.Length == 0;
        var mark = _axis.Between.Count > 0 ? Mark.Line : Mark.Ticks;
        var series = groups.SelectMany((group, color) => new[]
        {
            new Series(
                isAlone ? "exact" : null, mark, isAlone ? Series.TextColor : color,
                [.. Exact(key, group).Select(point => point.In(unit))]),
            Series.Dots(
                isAlone ? $"simulated, {Interval}" : group.Key, color,
                group.Select(point => Point.Of(XOf(point), point.RowOf(key)).In(unit))),
        });
        var chart = Chart.Of(
            key.Metric, InSeconds, $"{Place(_result, key)}, by {_axis.Key}", _axis.ChartAxis, unit, [.. series]);
        return chart with
        {
            Y = sizes[0] > 0 && sizes[^1] > 50 * sizes[0] ? ChartAxis.Log(chart.Y.Title) : chart.Y,
            Caption = isAlone ? null : $"Markers are simulated, with {Interval}s. Lines are exact.",
        };
    }

    /// <summary>Each series' crosses get a row of their own, from the top edge down.</summary>
    private Chart MarkUnstable(Chart chart, Group[] groups)
    {
        var crosses = new List<Series>();
        foreach (var (color, group) in groups.Index())
        {
            var height = chart.YRange.ValueAt(1 - 0.05 * crosses.Count);
            var unstable = group.Where(point => point.Status == PointStatus.Unstable);
            if (unstable.Select(point => new Point(XOf(point), height)).ToList() is [_, ..] points)
                crosses.Add(new(crosses.Count == 0 ? "unstable" : null, Mark.Crosses, color, points));
        }

        var caption = $"{chart.Caption} A cross marks a point that has no steady state.".TrimStart();
        return crosses.Count == 0 ? chart : chart with { Series = [.. chart.Series, .. crosses], Caption = caption };
    }

    private string OtherValues(SweepPoint point) => string.Join(
        ", ", point.At.Pairs.Where(pair => pair.Axis.Key != _axis.Key).Select(pair => $"{pair.Axis.Key}={pair.Value}"));

    private double XOf(SweepPoint point) => _axis.XOf(point.At.On(_axis.Key)!);

    /// <summary>The exact values at the points, and between them wherever the model can be built and solved.</summary>
    private IEnumerable<Point> Exact(RowKey key, Group group)
    {
        var atPoints = group.Select(point => new Point(XOf(point), point.RowOf(key)?.Exact));
        List<Point> known = [.. atPoints.Where(point => double.IsFinite(point.Y)).OrderBy(point => point.X)];
        if (known.Count < 2 || _sweep is null)
            return known;
        var near = group.First().At;
        if (!_curves.TryGetValue(group.Key, out var curve))
            _curves[group.Key] = curve = [.. _axis.Between.Select(value => (_axis.XOf(value), Solve(near, value)))];
        return curve.Where(each => each.X > known[0].X && each.X < known[^1].X)
            .Select(each => new Point(each.X, each.Solution?.Find(key.Metric, key.Station, key.Class)?.Value))
            .Concat(known)
            .OrderBy(point => point.X);
    }

    private Solution? Solve(Coordinates near, AxisValue value)
    {
        try
        {
            var at = new Coordinates(
                near.Axes, [.. near.Pairs.Select(pair => pair.Axis.Key == _axis.Key ? value : pair.Value)]);
            return Judge.SolutionFor(_sweep!.Build(at), _result.Manifest.Options);
        }
        catch (ModelException)
        {
            // A value between two points may be invalid, such as 2.5 servers.
            return null;
        }
    }
}
