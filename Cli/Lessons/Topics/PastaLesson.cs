using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Wolff's theorem: Poisson arrivals see time averages.</summary>
internal sealed class PastaLesson : Lesson
{
    private const string HowToRead =
        "Each row is what arrivals met, and the value claimed for it is the time average of the same run: of the number "
        + "present, or of the unfinished work, which a job would wait for if it came just then.";

    public override string Name => "pasta";

    public override string Title => "PASTA: Poisson arrivals see time averages";

    public override string Claim =>
        "Arrivals find a queue as it is on average over time, so their waits are distributed as the virtual waiting time.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        yield return Try(
            lab, "Poisson", "M/M/1", Distribution.Exponential(1 / lab.Load),
            "Poisson arrivals take no notice of the past, and so none of the queue.");
        yield return Try(
            lab, "regular", "D/M/1", Distribution.Constant(1 / lab.Load),
            "Each arrival gives the server a whole gap to catch up in.");
        yield return Try(
            lab, "bursty", "H2/M/1", Distribution.HyperExponential(1 / lab.Load, cv: 2),
            "The gaps have a CV of 2, so most arrivals come close behind others.");
    }

    private static Exhibit Try(Lab lab, string kind, string kendall, Distribution gap, string reason)
    {
        var model = new Model([Catalogue.Servers(1, Catalogue.Exp)], [new JobClass("jobs") { Interarrival = gap }]);
        var times = Ruler.Spread(0, 5 * Ruler.RoundUp(0.5 / (1 - lab.Load)), 6);
        Metric[] waits = [.. times.Select(Metric.WaitTail)], works = [.. times.Select(Metric.WorkTail)];
        var run = lab.Run(kendall, model, lab.Usual with { AlsoReport = [Metric.Work, .. waits, .. works] });
        var empty = Compare(run, "P(finds 0)", Metric.ArrivalOccupancy(0), Metric.Occupancy(0));
        var one = Compare(run, "P(finds 1)", Metric.ArrivalOccupancy(1), Metric.Occupancy(1));
        var wait = Compare(run, "mean wait", Metric.Wait, Metric.Work);
        var tail = Compare(run, $"P(wait > {Digits.Of(times[1])})", waits[1], works[1]);
        var levels = Enumerable.Range(0, 10).ToList();
        var present = Draw(run, [.. levels.Select(Metric.Occupancy)], [.. levels.Select(Metric.ArrivalOccupancy)]);
        return new(
            $"{Words.Capital(kind)} arrivals", $"With {kind} arrivals",
            $"{kendall}, with a mean service time of 1. {reason} {HowToRead}", [empty, one, wait, tail])
        {
            IsCounterCase = !gap.IsExponential,
            Figures = $"the share of arrivals that find the queue empty is {empty.Shown}, and the share of time that it is "
                + $"empty is {empty.Claimed}; the mean wait is {wait.Shown}, and the mean virtual wait is {wait.Claimed}",
            Charts =
            [
                Chart.Occupancy($"Number present, {kendall}", present),
                Chart.Tail($"Real and virtual waits, {kendall}", "wait", Draw(run, works, waits))
                    with { IsForPageOnly = true },
            ],
        };
    }

    private static Evidence Compare(Specimen run, string quantity, Metric byArrival, Metric byTime)
    {
        var outcome = Evidence.Test(Specimen.Ratio(run.Read(byArrival), run.Read(byTime)), 1);
        return run.Against(run.Read(byTime)?.Value, byArrival) with { Quantity = quantity, Outcome = outcome };
    }

    private static Series[] Draw(Specimen run, Metric[] byTime, Metric[] byArrival) =>
    [
        Series.Line("exact", Series.Ink, run.Curve(byTime)),
        Series.Line(null, Series.Ink, run.Curve(byArrival)),
        Series.Dots("over time", 0, run.Points(byTime)),
        Series.Dots("seen by arrivals", 1, run.Points(byArrival)),
    ];
}
