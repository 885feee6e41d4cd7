namespace Sojourn.Reports;

/// <summary>Burke's theorem, and Jackson's, which holds even where Burke's does not.</summary>
internal sealed record BurkeLesson() : Lesson(
    "burke", "Burke and Jackson: what leaves a queue",
    "Exponential servers with Poisson arrivals pass on Poisson traffic, so each station acts as if it were alone.")
{
    private const int Servers = 3;
    private const double Feedback = 0.75;
    private const long Departures = 2_000_000;

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        var queue = Catalogue.Queue(Servers * runner.Load, Catalogue.Servers(Servers, Catalogue.Exp));
        yield return Gaps(
            new DepartureGaps(runner, queue, "queue", Departures), isPoisson: true, $"Departures from M/M/{Servers}",
            "Gaps between departures are in units of their mean. In a Poisson stream they are exponential and "
            + "independent, and that gives the values claimed.");

        var loop = new ModelBuilder()
            .Station(new("queue", Catalogue.Exp))
            .Station(new("rework", Distribution.Exponential(mean: 0.25)))
            .Class(new("jobs") { ArrivalRate = runner.Load * (1 - Feedback) })
            .Route("queue", "rework", Feedback)
            .Route("rework", "queue")
            .Build();
        var gaps = new DepartureGaps(runner, loop, "queue", jobs: (long)(Departures * (1 - Feedback)));
        yield return Gaps(
            gaps, isPoisson: false, "The flow on a feedback loop",
            $"One server sends {Digits.Percent(Feedback)} of its jobs to a quick rework station, which sends them back. "
            + "A departure now makes another more likely soon, so the flow comes in bursts.");
        yield return ProductForm(loop, gaps.Run);
    }

    private static Demonstration Gaps(DepartureGaps gaps, bool isPoisson, string title, string method)
    {
        var poisson = Catalogue.Exp;
        var common = Row("P(gap > 1)", (gap, _) => gap > 1, poisson.Tail(1));
        var rare = Row("P(gap > 4)", (gap, _) => gap > 4, poisson.Tail(4));
        var pairs = Row("P(two in a row < 1)", (gap, next) => gap < 1 && next < 1, Math.Pow(1 - poisson.Tail(1), 2));
        var times = Spacing.Linear(0, 6, 13);
        Series[] series =
        [
            Series.Line("Poisson", Series.TextColor, times.Select(t => new Point(t, poisson.Tail(t)))),
            Series.Dots("simulated", 0, times.Select(t => Evidence.PointOf(t, gaps.Share((gap, _) => gap > t)))),
        ];
        return new(title, $"For {Labels.Uncapitalize(title)}", method, [common, rare, pairs])
        {
            IsCounterCase = !isPoisson,
            KeyNumbers = $"the share of gaps over four times the mean is {rare.Shown}, "
                + $"and in a Poisson stream it is {rare.Claimed}",
            Charts = [Chart.Tail("Gaps between departures", "gap", series) with { X = "gap over the mean gap, t" }],
        };

        Evidence Row(string quantity, Func<double, double, bool> test, double predicted) =>
            Evidence.Of("gaps between departures", quantity, gaps.Share(test), isPoisson ? predicted : null, predicted);
    }

    /// <summary>The predictions come from separate M/M/1 queues, which know nothing of the network but its flows.</summary>
    private static Demonstration ProductForm(Model loop, LessonRun run)
    {
        Metric[] levels = [.. Enumerable.Range(0, 9).Select(Metric.Occupancy)];
        var (rows, series) = (new List<Evidence>(), new List<Series>());
        var product = 1.0;
        foreach (var (color, station) in loop.Stations.Index())
        {
            var alone = Catalogue.Queue(run.Result.Solution!.Flow(station.Name)!.Value, station).Solve();
            rows.Add(Row($"mean at {station.Name}", alone[Metric.InSystem], Metric.InSystem, station.Name));
            rows.Add(Row($"P(1) at {station.Name}", alone[levels[1]], levels[1], station.Name));
            var curve = levels.Select((level, n) => new Point(n, alone[level]));
            series.Add(Series.Line(color == 0 ? "M/M/1 alone" : null, Series.TextColor, curve));
            series.Add(Series.Dots(station.Name, color, run.Points(levels, station.Name)));
            product *= alone[levels[0]];
        }

        var empty = Row("P(both empty)", product, levels[0], station: null);
        return new(
            "Jackson's product form", "For the numbers present on that loop",
            "The same run. The values claimed are those of two independent M/M/1 queues with the same flows.",
            [.. rows, empty])
        {
            KeyNumbers = $"the share of time that both stations are empty is {empty.Shown}, "
                + $"and the product for separate queues is {empty.Claimed}",
            Charts = [Chart.Occupancy("Number present on the loop", series)],
        };

        Evidence Row(string quantity, double predicted, Metric metric, string? station) =>
            run.Against(predicted, metric, station) with { Case = "number present", Quantity = quantity };
    }
}
