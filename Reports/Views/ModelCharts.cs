namespace Sojourn.Reports;

/// <summary>The charts of a result that carries its model. Those with no estimates or exact values are empty.</summary>
internal sealed class ModelCharts(Result result)
{
    private const int MostLevels = 40;

    private readonly Model _model = result.Model!;

    public void AddTo(Page page)
    {
        if (_model.IsNetwork)
            new NetworkFigures(result).AddTo(page);
        var busiest = result.Busiest!;
        List<Metric> byPeriod = [.. result.Rows.Where(row => row.Period is not null).Select(row => row.Metric).Distinct()];
        if (byPeriod.Count > Headlines.Most && byPeriod.Contains(Metric.Wait))
            byPeriod = [Metric.Wait, Metric.Utilization];
        foreach (var metric in byPeriod.Take(Headlines.Most))
            page.Show(Profile(metric, busiest));
        page.Show(Occupancy(busiest), SojournTail(busiest));
        if (_model.IsNetwork)
            page.Show(SojournTail(null));
        page.Show(WarmUp());
    }

    private Chart Occupancy(string? station)
    {
        var (least, most) = (LevelReached(station, 0.9995), LevelReached(station, 0.002) + 1);
        var stride = (most - least) / MostLevels + 1;
        double[] levels = [.. Enumerable.Range(0, (most - least) / stride + 1).Select(index => least + index * stride)];
        var series = ExactAndSimulated(n => Metric.Occupancy((int)n), station, levels, levels);
        if (!result.IsSimulated && stride == 1)
            series = [series[0] with { Mark = Mark.Bars }];
        return Chart.Occupancy(
            $"Number present{Place(station)}", series,
            "How likely each number of jobs is, those in service included.");
    }

    private Chart SojournTail(string? station)
    {
        // Long sojourn times are autocorrelated, so the chart ends at a quantile that a few thousand jobs exceed.
        var rarest = result.IsSimulated ? Math.Clamp(5000.0 / (result.Jobs + 1), 2e-4, 0.02) : 2e-4;
        var reach = result.Best(Metric.SojournQuantile(1 - rarest), station) ?? 0;
        var unit = DisplayUnit.For(Metric.Sojourn, reach, _model.InSeconds);
        var end = reach / unit.Size;
        var series = end is > 0 and < double.PositiveInfinity
            ? ExactAndSimulated(
                t => Metric.SojournTail(t * unit.Size), station, Spacing.Linear(0, end, 17), Spacing.Linear(0, end, 81))
            : [];
        return Chart.Tail(
            $"Tail of the sojourn time{Place(station)}", "sojourn", series, unit,
            "The share of jobs that stay longer than t. On this scale an exponential tail is a straight line.");
    }

    private Chart WarmUp()
    {
        var unit = DisplayUnit.For(Metric.Sojourn, result.WarmUpTime, _model.InSeconds);
        var cut = result.WarmUpTime / unit.Size;
        var mean = result.Simulated(new(Metric.InSystem, Station: null)).Estimate ?? double.NaN;
        Series[] series =
        [
            Series.Line(
                "mean over replications", 0,
                result.WarmUpCurve.Select(point => new Point(point.Time / unit.Size, point.Present))),
            Series.Reference("mean after the cut", mean, 0, 1.25 * cut),
        ];
        return new("Warm-up", ChartAxis.In(unit, "time"), "jobs present", result.WarmUpCurve.Count > 1 ? series : [])
        {
            Shade = (0, cut, "discarded"),
            Caption = $"Each replication is measured only from time {unit.Show(result.WarmUpTime, 3)}, "
                + "so that its start does not bias the results.",
        };
    }

    /// <summary>A metric through the cycle of the schedules.</summary>
    private Chart Profile(Metric metric, string station)
    {
        var rows = result.Rows.Where(row => row.Period is not null && row.Metric == metric && row.Station == station)
            .ToList();
        var (axis, clock) = ChartAxis.Cycle(rows.LastOrDefault()?.Period!.To ?? 0, _model.InSeconds);
        var unit = DisplayUnit.For(metric, rows.Max(row => row.Value) ?? 0, _model.InSeconds);
        var middles = rows.Select(row => Point.Of((row.Period!.From + row.Period.To) / 2 / clock.Size, row).In(unit));
        var dots = Series.Dots(Labels.Legend(result), 0, middles);
        return Chart.Of(
            metric, _model.InSeconds, $"{Place(station)}, by period", axis, unit,
            [Steps(null, 0, row => row.Estimate), Steps("exact", Series.TextColor, row => row.Exact), dots]);

        Series Steps(string? name, int color, Func<Row, double?> value) =>
            Series.Steps(name, color, rows.SelectMany(row => Point.Across(row.Period!, value(row), clock, unit)));
    }

    private string Place(string? station) => !_model.IsNetwork ? "" : station is null ? ", end to end" : $" at {station}";

    private Series[] ExactAndSimulated(Func<double, Metric> metric, string? station, double[] dots, double[] curve) =>
    [
        Series.Line(
            $"exact ({result.Solution?.Find(metric(curve[^1]), station)?.Formula})",
            result.IsSimulated ? Series.TextColor : 0, curve.Select(x => new Point(x, result.Exact(metric(x), station)))),
        Series.Dots(Labels.Legend(result), 0, dots.Select(x => Point.Of(x, result.Simulated(new(metric(x), station))))),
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

        bool IsReached(int jobs) => result.Best(Metric.OccupancyTail(jobs), station) >= share;
    }
}
