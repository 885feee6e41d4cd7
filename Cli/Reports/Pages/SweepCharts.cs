using Sojourn.Models;
using Sojourn.Studies;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>A chart for each headline row of a sweep. The longest axis runs along it, and the others make its series.</summary>
internal sealed class SweepCharts
{
    private const int MostCharts = 12;

    private readonly SweepResult _result;
    private readonly Sweep? _sweep;
    private readonly Axis _along;
    private readonly SweepScale _scale;
    private readonly List<IGrouping<string, SweepPoint>> _groups;
    private readonly Dictionary<string, List<(AxisValue Value, Solution? Solution)>> _curves = [];

    public SweepCharts(SweepResult result, Sweep? sweep)
    {
        (_result, _sweep) = (result, sweep);
        _along = result.Axes.OrderBy(axis => axis.IsSeed).ThenBy(axis => axis.Values.Any(value => value.Number is null)).ThenByDescending(axis => axis.Values.Count).First();
        _scale = new(_along);
        _groups = [.. (_along.IsSeed ? result.Points : result.Summary).GroupBy(point =>
            string.Join(", ", point.At.Pairs.Where(pair => pair.Axis != _along).Select(pair => $"{pair.Axis.Key}={pair.Value}")))];
    }

    private bool InSeconds => _result.TimeUnit is not null;

    /// <summary>Where a row is, if the sweep has rows in several places.</summary>
    public static string Place(SweepResult result, RowKey key) =>
        (key.Station is not null && result.Headlines.Any(other => other.Station != key.Station) ? $" at {key.Station}" : "")
        + (key.Class is null ? "" : $" for {key.Class}");

    public void AddTo(Page page)
    {
        var wanted = _result.Headlines.Where(key => key.Period is null).OrderBy(key => key.Metric != Metric.Sojourn)
            .SelectMany(key => _groups.Chunk(Svg.Palette.Count), (key, groups) => (Key: key, Groups: groups)).ToList();
        page.Show([.. wanted.Take(MostCharts).Select(each => Draw(each.Key, each.Groups))]);
        if (wanted.Count > MostCharts)
            page.Say($"These are the first {MostCharts} of {Digits.Count(wanted.Count)} charts. Choose others with --metric, or with fewer values.", Tone.Faint);
    }

    private Chart Draw(RowKey key, IGrouping<string, SweepPoint>[] groups)
    {
        var estimates = groups.SelectMany(group => group).Select(point => point.RowOf(key)?.Estimate).OfType<double>().Order().DefaultIfEmpty().ToList();
        var (unit, name) = (Scale.For(key.Metric, estimates[estimates.Count / 2], InSeconds), Words.For(key.Metric, InSeconds));
        var isLog = estimates[0] > 0 && estimates[^1] > 50 * estimates[0];
        var y = ChartAxis.In(unit, Labels.Of(key.Metric, InSeconds)) is var linear && isLog ? ChartAxis.Log($"{linear.Title}, log scale") : linear;
        var isAlone = groups[0].Key.Length == 0;
        var exact = groups.Select((group, hue) =>
            new Series(isAlone ? "exact" : null, _scale.Between.Count > 0 ? Mark.Line : Mark.Ticks, isAlone ? Series.Ink : hue, [.. Exact(key, group).Select(point => point.In(unit))]));
        var simulated = groups.Select((group, hue) => Series.Dots(
            isAlone ? $"simulated, {Labels.Interval(_result.Manifest.Options.Confidence)}" : group.Key, hue,
            group.Select(point => Point.Of(PlaceOf(point), point.RowOf(key)).In(unit))));
        var chart = new Chart($"{Words.Capital(name)}{Place(_result, key)}, by {_along.Key}", _scale.ChartAxis, y, [.. exact, .. simulated])
        {
            IsSideways = _scale.ChartAxis.Names is { Count: <= 40 },
        };
        var ruler = chart.YRuler;
        var unstable = groups.Select((group, hue) => new Series(
            null, Mark.Crosses, hue, [.. group.Where(point => point.Status == PointStatus.Unstable).Select(point => new Point(PlaceOf(point), ruler.ValueAt(1 - 0.05 * hue)))]))
            .Where(series => series.Points.Count > 0).Select((series, index) => series with { Name = index == 0 ? "unstable" : null }).ToList();
        return chart with
        {
            Series = [.. chart.Series, .. unstable],
            Caption = (isAlone ? "" : $"Markers are simulated, with {Labels.Interval(_result.Manifest.Options.Confidence)}s; lines are exact, where theory has a formula. ")
                + (unstable.Count > 0 ? "A cross near the edge marks a point that has no steady state." : ""),
        };
    }

    private double PlaceOf(SweepPoint point) => _scale.PlaceOf(point.At.On(_along.Key)!);

    /// <summary>The exact values at the points, and between those that have one, wherever the model can be built and solved.</summary>
    private IEnumerable<Point> Exact(RowKey key, IGrouping<string, SweepPoint> group)
    {
        var known = group.Select(point => new Point(PlaceOf(point), point.RowOf(key)?.Exact)).Where(point => double.IsFinite(point.Y)).OrderBy(point => point.X).ToList();
        if (known.Count < 2 || _sweep is null)
            return known;
        if (!_curves.TryGetValue(group.Key, out var curve))
            _curves[group.Key] = curve = [.. _scale.Between.Select(value => (value, Solve(group.First().At, value)))];
        return curve.Select(each => new Point(_scale.PlaceOf(each.Value), each.Solution?.Find(key.Metric, key.Station, key.Class)?.Value))
            .Where(point => point.X > known[0].X && point.X < known[^1].X).Concat(known).OrderBy(point => point.X);
    }

    private Solution? Solve(Coordinates near, AxisValue value)
    {
        try
        {
            var model = _sweep!.Build(new(near.Axes, [.. near.Pairs.Select(pair => pair.Axis == _along ? value : pair.Value)]));
            return Judge.SolutionFor(model, _result.Manifest.Options);
        }
        catch (ModelException)
        {
            // There is no model with half a server.
            return null;
        }
    }
}
