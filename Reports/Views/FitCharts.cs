namespace Sojourn.Reports;

/// <summary>The charts of a fit: the daily profile, and the log's own distributions under those fitted to them.</summary>
internal sealed class FitCharts(FitResult fit)
{
    private const int CandidatesDrawn = 3;
    private const int Bins = 30;

    private readonly JobLog _log = fit.Log;

    private static Tally TallyOf(IEnumerable<double> values)
    {
        var tally = new Tally();
        foreach (var value in values)
            tally.Add(value);
        return tally;
    }

    /// <summary>The quantile that about ten values of the sample exceed.</summary>
    private static double TailEnd(Tally sample) => sample.Quantile(1 - Math.Clamp(10.0 / sample.Count, 0.001, 0.1));

    private static IEnumerable<Point> Tail(Func<double, double> tail, double end, DisplayUnit unit, int count) =>
        Spacing.Linear(0, end, count).Select(x => new Point(x / unit.Size, tail(x) is >= 1e-5 and var share ? share : null));

    public Chart Profile()
    {
        var periods = fit.Arrivals.ByPeriod;
        var (axis, clock) = ChartAxis.Cycle(periods[^1].Period.To, _log.InSeconds);
        var rate = DisplayUnit.For(-1, fit.Arrivals.Rate, _log.InSeconds);
        List<Point> steps = [.. periods.SelectMany(each => Point.Across(each.Period, each.Rate, clock, rate))];
        var mean = Series.Reference("mean", fit.Arrivals.Rate / rate.Size, steps[0].X, steps[^1].X);
        return new(
            "Arrival rate by period", axis with { Includes = [] }, ChartAxis.In(rate, "arrival rate"),
            [Series.Steps("in the log", 0, steps), mean],
            "A formula that is given the mean rate knows nothing of the peaks.");
    }

    public Chart Gaps()
    {
        var gaps = TallyOf(_log.Times.Zip(_log.Times.Skip(1), (earlier, later) => later - earlier));
        var end = TailEnd(gaps);
        var unit = DisplayUnit.For(1, end, _log.InSeconds);
        var poisson = Distribution.Exponential(fit.Arrivals.Gaps.Mean);
        Series[] series =
        [
            Series.Line("Poisson at one rate", Series.TextColor, Tail(poisson.Tail, end, unit, 400)),
            Series.Dots("in the log", 0, Tail(gaps.Tail, end, unit, 25)),
        ];
        return Chart.Tail(
            "Gaps between arrivals", "gap", series, unit,
            "Bursts bend the tail away from the line. So do closed hours and a rate that varies, which the test "
            + "below allows for.");
    }

    public Chart[] Service(ClassFit jobs)
    {
        var service = jobs.Service!;
        var sample = TallyOf(jobs.Log.Work!);
        var (body, end) = (1.1 * sample.Quantile(0.98), TailEnd(sample));
        if (service.Values.Scv == 0 || body == 0)
            return [];
        var unit = _log.WorkDimension == Dimension.Data
            ? new(1, " B")
            : DisplayUnit.For(1, body, _log.WorkDimension == Dimension.Time);
        var axis = ChartAxis.In(unit, "service, x");
        var whose = _log.Classes is null ? "" : $" of {jobs.Name}";
        var candidates = service.Candidates.OrderBy(each => each != service.Chosen).Take(CandidatesDrawn).ToList();

        // A round width keeps the same number of rounded values in every bin.
        var width = unit.Size * Digits.RoundUp(body / unit.Size / Bins);
        double[] edges = [.. Enumerable.Range(0, (int)Math.Ceiling(body / width) + 1).Select(bin => bin * width)];
        Series[] bins =
        [
            Series.Steps("in the log", 0, edges.Select(x => new Point(x / unit.Size, Share(service.Observed, x)))),
            .. Curves(each => edges.SkipLast(1).Select(x => new Point((x + width / 2) / unit.Size, Share(each, x)))),
        ];
        Series[] tails =
        [
            Series.Dots("in the log", 0, Tail(service.Observed.Tail, end, unit, 25)),
            .. Curves(each => Tail(each.Tail, end, unit, 80)),
        ];
        return
        [
            new($"Service{whose}", axis, $"share in each {unit.Show(width)}", bins),
            new($"Tail of the service{whose}", axis, ChartAxis.Log("P(service > x)"), tails),
        ];

        double Share(Distribution of, double from) => (from == 0 ? 1 : of.Tail(from)) - of.Tail(from + width);

        IEnumerable<Series> Curves(Func<Distribution, IEnumerable<Point>> points) => candidates.Select((each, index) =>
            Series.Line(each.Family, index + 1, points(each.Distribution)) with { IsDashed = each != service.Chosen });
    }

    public Chart Waits(FitWaits waits)
    {
        var unit = DisplayUnit.For(Metric.Wait, waits.Replay, _log.InSeconds);
        (string Name, double? Wait)[] ways =
            [("replay of the log", waits.Replay), ("fitted model", waits.Fitted), ("Erlang C", waits.ErlangC)];
        return new(
            "Mean wait, three ways",
            ChartAxis.Vertical(ways.Select(way => way.Name + (way.Wait is double.PositiveInfinity ? " (infinite)" : ""))),
            ChartAxis.In(unit, "mean wait"),
            [Series.Bars(null, 0, ways.Select((way, index) => new Point(index, way.Wait).In(unit)))],
            "Erlang C takes the arrivals as Poisson at one rate, and service as exponential.");
    }
}
