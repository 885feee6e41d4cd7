using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Burke's theorem, and Jackson's, which holds even where Burke's does not.</summary>
internal sealed class BurkeLesson : Lesson
{
    private const int Servers = 3;
    private const double Feedback = 0.75;
    private const long Departures = 2_000_000;

    public override string Name => "burke";

    public override string Title => "Burke and Jackson: what leaves a queue";

    public override string Claim => "Exponential servers with Poisson arrivals pass on Poisson traffic, so each station acts as if it were alone.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        yield return Flow(
            lab, Catalogue.Queue(Servers * lab.Load, Catalogue.Servers(Servers, Catalogue.Exp)), Departures, $"Departures from M/M/{Servers}", $"For departures from M/M/{Servers}",
            "Gaps between departures are in units of their mean. In a Poisson stream they are exponential and independent, and that gives the "
            + "values claimed.", isPoisson: true).Exhibit;

        var loop = new ModelBuilder()
            .Station(new("queue", Catalogue.Exp)).Station(new("rework", Distribution.Exponential(mean: 0.25)))
            .Class(new("jobs") { ArrivalRate = lab.Load * (1 - Feedback) }).Route("queue", "rework", Feedback).Route("rework", "queue").Build();
        var (exhibit, run) = Flow(
            lab, loop, (long)(Departures * (1 - Feedback)), "The flow on a feedback loop", "For the flow on a feedback loop",
            $"One server sends {Digits.Percent(Feedback)} of its jobs to a quick rework station, which sends them back. A departure now makes "
            + "another more likely soon, so the flow comes in bursts.", isPoisson: false);
        yield return exhibit;
        yield return ProductForm(loop, run);
    }

    private static (Exhibit Exhibit, Specimen Run) Flow(Lab lab, Model model, long jobs, string title, string setting, string method, bool isPoisson)
    {
        var log = new DepartureLog("queue");
        var run = lab.Run(title, model, lab.Options with { Jobs = jobs, Trace = log.Add });
        var gaps = log.Gaps(run.Result.WarmUpTime, unit: 1 / run.Solution.Flow("queue")!.Value);
        var poisson = Catalogue.Exp;
        Evidence[] rows =
        [
            Row("P(gap > 1)", (gap, _) => gap > 1, poisson.Tail(1)),
            Row("P(gap > 4)", (gap, _) => gap > 4, poisson.Tail(4)),
            Row("P(two in a row < 1)", (gap, next) => gap < 1 && next < 1, Math.Pow(1 - poisson.Tail(1), 2)),
        ];
        var times = Ruler.Spread(0, 6, 13);
        return (new(title, setting, method, rows)
        {
            IsCounterCase = !isPoisson,
            Figures = $"the share of gaps over four times the mean is {rows[1].Shown}, and in a Poisson stream it is {Evidence.Show(rows[1].Predicted)}",
            Charts =
            [
                new("Gaps between departures", "gap over the mean gap, t", ChartAxis.Log("P(gap > t), log scale"),
                [
                    Series.Line("Poisson", Series.Ink, times.Select(t => new Point(t, poisson.Tail(t)))),
                    Series.Dots("simulated", isPoisson ? 0 : 1, times.Select(t => Point.Of(t, Share((gap, _) => gap > t).Interval(Evidence.Confidence)))),
                ]),
            ],
        }, run);

        Reading Share(Func<double, double, bool> test) => DepartureLog.Share(gaps, test, run.Read(Metric.InSystem, "queue")!.Doubt);

        Evidence Row(string quantity, Func<double, double, bool> test, double predicted) =>
            Evidence.Of("gaps between departures", quantity, Share(test), isPoisson ? predicted : null, predicted);
    }

    /// <summary>The predictions come from separate M/M/1 queues, which know nothing of the network but its flows.</summary>
    private static Exhibit ProductForm(Model loop, Specimen run)
    {
        var alone = loop.Stations.ToDictionary(station => station.Name, station => Catalogue.Queue(run.Solution.Flow(station.Name)!.Value, station).Solve());
        var bothEmpty = run.Against(alone.Values.Aggregate(1.0, (product, queue) => product * queue[Metric.Occupancy(0)]), Metric.Occupancy(0));
        var each = alone.SelectMany(queue => new[] { (Metric.InSystem, "mean at"), (Metric.Occupancy(1), "P(1) at") }.Select(row =>
            run.Against(queue.Value[row.Item1], row.Item1, queue.Key) with { Quantity = $"{row.Item2} {queue.Key}" }));
        Metric[] levels = [.. Enumerable.Range(0, 9).Select(Metric.Occupancy)];
        return new(
            "Jackson's product form", "For the numbers present on that loop",
            "The same run. The values claimed are those of two independent M/M/1 queues with the same flows.",
            [.. each.Append(bothEmpty with { Quantity = "P(both empty)" }).Select(row => row with { Case = "number present" })])
        {
            Figures = $"the share of time that both stations are empty is {bothEmpty.Shown}, and the product for separate queues is {Evidence.Show(bothEmpty.Predicted)}",
            Charts =
            [
                new("Number present on the loop", ChartAxis.Whole("jobs present, n"), "P(n present)", [.. alone.SelectMany((queue, hue) => new[]
                {
                    Series.Line(hue == 0 ? "M/M/1 alone" : null, Series.Ink, levels.Select(level => new Point(level.At!.Value, queue.Value[level]))),
                    Series.Dots(queue.Key, hue, run.Points(levels, queue.Key)),
                })]),
            ],
        };
    }
}
