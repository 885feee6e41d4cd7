using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>
/// One model's distributions and its course in time. A chart that has neither estimates nor exact values is empty.
/// </summary>
internal sealed class ModelCharts(Values values)
{
    private const int MostLevels = 40;

    private readonly Model _model = values.Model;
    private readonly Result _result = values.Result;

    public Chart Occupancy(string? station)
    {
        var (least, most) = (LevelReached(station, 0.9995), LevelReached(station, 0.002) + 1);
        var stride = (most - least) / MostLevels + 1;
        double[] levels = [.. Enumerable.Range(0, (most - least) / stride + 1).Select(index => least + index * stride)];
        var series = Pair(n => Metric.Occupancy((int)n), station, levels, levels);
        if (!_result.IsSimulated && stride == 1)
            series = [series[0] with { Mark = Mark.Bars }];
        return Chart.Occupancy($"Number present{Place(station)}", series) with
        {
            Caption = "How likely each number of jobs is, those in service included.",
        };
    }

    public Chart SojournTail(string? station)
    {
        // The tail is drawn as far as a few thousand jobs reach, since long stays come in clusters.
        var rarest = _result.IsSimulated ? Math.Clamp(5000.0 / (_result.Jobs + 1), 2e-4, 0.02) : 2e-4;
        var reach = values.Best(Metric.SojournQuantile(1 - rarest), station) ?? 0;
        var scale = Scale.For(Metric.Sojourn, reach, _model.InSeconds);
        var end = reach / scale.Size;
        var series = end is > 0 and < double.PositiveInfinity
            ? Pair(t => Metric.SojournTail(t * scale.Size), station, Ruler.Spread(0, end, 17), Ruler.Spread(0, end, 81))
            : [];
        return Chart.Tail($"Tail of the sojourn time{Place(station)}", "sojourn", series, scale) with
        {
            Caption = "The share of jobs that stay longer than t. On this scale an exponential tail is a straight line.",
        };
    }

    public Chart WarmUp()
    {
        var scale = Scale.For(Metric.Sojourn, _result.WarmUpTime, _model.InSeconds);
        var (cut, mean) = (_result.WarmUpTime / scale.Size, values.Simulated(Metric.InSystem).Estimate ?? double.NaN);
        Series[] series =
        [
            Series.Line(
                "mean over replications", 0,
                _result.WarmUpCurve.Select(point => new Point(point.Time / scale.Size, point.Present))),
            Series.Level("mean after the cut", mean, 0, 1.25 * cut),
        ];
        return new("Warm-up", ChartAxis.In(scale, "time"), "jobs present", _result.WarmUpCurve.Count > 1 ? series : [])
        {
            Shade = (0, cut, "discarded"),
            Caption = $"Each replication is measured only from time {scale.Show(_result.WarmUpTime, 3)}, "
                + "so that its start does not bias the results.",
        };
    }

    /// <summary>A metric through the cycle of the schedules.</summary>
    public Chart Profile(Metric metric, string station)
    {
        var rows = _result.Rows.Where(row => row.Period is not null && row.Metric == metric && row.Station == station)
            .ToList();
        var (axis, clock) = ChartAxis.Cycle(rows.LastOrDefault()?.Period!.To ?? 0, _model.InSeconds);
        var scale = Scale.For(metric, rows.Max(row => row.Estimate ?? row.Exact) ?? 0, _model.InSeconds);
        var middles = rows.Select(row => Point.Of((row.Period!.From + row.Period.To) / 2 / clock.Size, row).In(scale));
        return new(
            $"{Words.Capital(Words.For(metric, _model.InSeconds))}{Place(station)}, by period",
            axis, ChartAxis.In(scale, Labels.Of(metric, _model.InSeconds)),
            [
                Steps(null, 0, row => row.Estimate),
                Steps("exact", Series.Ink, row => row.Exact),
                Series.Dots(Simulated(_result), 0, middles),
            ]);

        Series Steps(string? name, int hue, Func<Row, double?> value) => Series.Steps(
            name, hue,
            from row in rows
            from time in new[] { row.Period!.From, row.Period.To }
            select new Point(time / clock.Size, value(row)).In(scale));
    }

    /// <summary>The legend's words for estimates.</summary>
    public static string Simulated(Result result) =>
        result.Replications > 1 ? $"simulated, {Labels.Interval(result.Confidence)}" : "one sample path";

    private string Place(string? station) => !_model.IsNetwork ? "" : station is null ? ", end to end" : $" at {station}";

    private Series[] Pair(Func<double, Metric> metric, string? station, double[] dots, double[] curve) =>
    [
        Series.Line(
            $"exact ({values.Solution.Find(metric(curve[^1]), station)?.Formula})", _result.IsSimulated ? Series.Ink : 0,
            curve.Select(x => new Point(x, values.Exact(metric(x), station)))),
        Series.Dots(Simulated(_result), 0, dots.Select(x => Point.Of(x, values.Simulated(metric(x), station)))),
    ];

    /// <summary>The greatest number of jobs that is reached at least that share of the time.</summary>
    private int LevelReached(string? station, double share)
    {
        var level = 0;
        var step = 1;
        for (; step < 1 << 24 && IsReached(step); step *= 2)
            level = step;
        for (step /= 4; step > 0; step /= 2)
            level += IsReached(level + step) ? step : 0;
        return level;

        bool IsReached(int jobs) => values.Best(Metric.OccupancyTail(jobs), station) >= share;
    }
}
