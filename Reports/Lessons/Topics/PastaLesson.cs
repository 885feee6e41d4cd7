namespace Sojourn.Reports;

/// <summary>Wolff's theorem: Poisson arrivals see time averages.</summary>
internal sealed record PastaLesson() : Lesson(
    "pasta", "PASTA: Poisson arrivals see time averages",
    "Arrivals find a queue as it is on average over time, so their waits are distributed as the virtual waiting time.")
{
    private const string HowToRead =
        "Each row is what arrivals met, and the value claimed for it is the time average of the same run: of the number "
        + "present, or of the unfinished work, which a job would wait for if it came just then.";

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        yield return Demonstrate(
            runner, "Poisson", "M/M/1", Distribution.Exponential(1 / runner.Load),
            "Poisson arrivals take no notice of the past, and so none of the queue.");
        yield return Demonstrate(
            runner, "regular", "D/M/1", Distribution.Constant(1 / runner.Load),
            "Each arrival gives the server a whole gap to catch up in.");
        yield return Demonstrate(
            runner, "bursty", "H2/M/1", Distribution.HyperExponential(1 / runner.Load, cv: 2),
            "The gaps have a CV of 2, so most arrivals come close behind others.");
    }

    private static Demonstration Demonstrate(LessonRunner runner, string kind, string kendall, Distribution gap, string why)
    {
        var model = new Model([Catalogue.Servers(1, Catalogue.Exp)], [new JobClass("jobs") { Interarrival = gap }]);
        var times = Spacing.Linear(0, 5 * Digits.RoundUp(0.5 / (1 - runner.Load)), 6);
        Metric[] waits = [.. times.Select(Metric.WaitTail)], works = [.. times.Select(Metric.WorkTail)];
        var run = runner.Run(kendall, model, runner.Usual with { AlsoReport = [Metric.Work, .. waits, .. works] });
        var empty = Compare(run, "P(finds 0)", Metric.ArrivalOccupancy(0), Metric.Occupancy(0));
        var one = Compare(run, "P(finds 1)", Metric.ArrivalOccupancy(1), Metric.Occupancy(1));
        var wait = Compare(run, "mean wait", Metric.Wait, Metric.Work);
        var tail = Compare(run, $"P(wait > {Digits.Of(times[1])})", waits[1], works[1]);
        var levels = Enumerable.Range(0, 10).ToList();
        var present = Draw(run, [.. levels.Select(Metric.Occupancy)], [.. levels.Select(Metric.ArrivalOccupancy)]);
        return new(
            $"{Labels.Capitalize(kind)} arrivals", $"With {kind} arrivals",
            $"{kendall}, with a mean service time of 1. {why} {HowToRead}", [empty, one, wait, tail])
        {
            IsCounterCase = !gap.IsExponential,
            KeyNumbers = $"the share of arrivals that find the queue empty is {empty.Shown}, and the share of time that it "
                + $"is empty is {empty.Claimed}; the mean wait is {wait.Shown}, and the mean virtual wait is {wait.Claimed}",
            Charts =
            [
                Chart.Occupancy($"Number present, {kendall}", present),
                Chart.Tail($"Real and virtual waits, {kendall}", "wait", Draw(run, works, waits))
                    with { IsForPageOnly = true },
            ],
        };
    }

    private static Evidence Compare(LessonRun run, string quantity, Metric byArrival, Metric byTime)
    {
        var outcome = Evidence.Test(LessonRun.Ratio(run.Read(byArrival), run.Read(byTime)), 1);
        return run.Against(run.Read(byTime)?.Value, byArrival) with { Quantity = quantity, Outcome = outcome };
    }

    private static Series[] Draw(LessonRun run, Metric[] byTime, Metric[] byArrival) =>
    [
        Series.Line("exact", Series.TextColor, run.Curve(byTime)),
        Series.Line(null, Series.TextColor, run.Curve(byArrival)),
        Series.Dots("over time", 0, run.Points(byTime)),
        Series.Dots("seen by arrivals", 1, run.Points(byArrival)),
    ];
}
