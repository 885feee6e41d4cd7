using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Wolff's theorem: Poisson arrivals see time averages.</summary>
internal sealed class PastaLesson : Lesson
{
    public override string Name => "pasta";

    public override string Title => "PASTA: Poisson arrivals see time averages";

    public override string Claim =>
        "Arrivals find a queue as it is on average over time, so their waits are distributed as the virtual waiting time.";

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        var gap = 1 / lab.Load;
        yield return Try(lab, "Poisson", "M/M/1", Distribution.Exponential(gap), "Poisson arrivals take no notice of the past, and so none of the queue.");
        yield return Try(lab, "regular", "D/M/1", Distribution.Constant(gap), "Each arrival gives the server a whole gap to catch up in.");
        yield return Try(lab, "bursty", "H2/M/1", Distribution.HyperExponential(gap, cv: 2), "The gaps have a CV of 2, so most arrivals come close behind others.");
    }

    private static Exhibit Try(Lab lab, string kind, string kendall, Distribution gap, string reason)
    {
        var model = new Model([Catalogue.Servers(1, Catalogue.Exp)], [new JobClass("jobs") { Interarrival = gap }]);
        var typical = Ruler.RoundUp(0.5 / (1 - lab.Load));
        var times = Ruler.Spread(0, 5 * typical, 6);
        Metric[] waits = [.. times.Select(Metric.WaitTail)], works = [.. times.Select(Metric.WorkTail)];
        var run = lab.Run(kendall, model, lab.Usual with { AlsoReport = [Metric.Work, .. waits, .. works] });
        Evidence[] rows =
        [
            Compare(run, "P(finds 0)", Metric.ArrivalOccupancy(0), Metric.Occupancy(0)),
            Compare(run, "P(finds 1)", Metric.ArrivalOccupancy(1), Metric.Occupancy(1)),
            Compare(run, "mean wait", Metric.Wait, Metric.Work),
            Compare(run, $"P(wait > {Digits.Of(typical)})", waits[1], works[1]),
        ];
        var levels = Enumerable.Range(0, 10).ToList();
        return new(
            $"{Words.Capital(kind)} arrivals", $"With {kind} arrivals",
            $"{kendall}, with a mean service time of 1. {reason} Each row is what arrivals met, and the value claimed for it is the time "
            + "average of the same run: of the number present, or of the unfinished work, which a job would wait for if it came just then.",
            rows)
        {
            IsCounterCase = !gap.IsExponential,
            Figures = $"the share of arrivals that find the queue empty is {rows[0].Shown}, and the share of time that it is empty is "
                + $"{Evidence.Show(rows[0].Predicted)}; the mean wait is {rows[2].Shown}, and the mean virtual wait is {Evidence.Show(rows[2].Predicted)}",
            Charts =
            [
                Draw($"Number present, {kendall}", ChartAxis.Whole("jobs present, n"), "P(n present)", run, [.. levels.Select(Metric.Occupancy)], [.. levels.Select(Metric.ArrivalOccupancy)]),
                Draw($"Real and virtual waits, {kendall}", "time, t", ChartAxis.Log("P(wait > t), log scale"), run, works, waits) with { IsForPageOnly = true },
            ],
        };
    }

    private static Evidence Compare(Specimen run, string quantity, Metric byArrival, Metric byTime) => run.Against(run.Read(byTime)?.Value, byArrival) with
    {
        Quantity = quantity,
        Outcome = Evidence.Test(Specimen.Ratio(run.Read(byArrival), run.Read(byTime)), 1),
    };

    private static Chart Draw(string title, ChartAxis x, ChartAxis y, Specimen run, Metric[] byTime, Metric[] byArrival) => new(title, x, y,
    [
        Series.Line("exact", Series.Ink, run.Curve(byTime)), Series.Line(null, Series.Ink, run.Curve(byArrival)),
        Series.Dots("over time", 0, run.Points(byTime)), Series.Dots("seen by arrivals", 1, run.Points(byArrival)),
    ]);
}
