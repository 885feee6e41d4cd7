using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The pages of <c>validate</c>.</summary>
internal static class ValidationPages
{
    private const int MostScenariosNamed = 20;
    private const double Nominal = 0.95;

    private static readonly Scale Percent = new(0.01, "%");

    private static readonly (Verdict Verdict, string Name)[] Verdicts =
        [(Verdict.Agrees, "agrees"), (Verdict.Disagrees, "disagrees"), (Verdict.Inconclusive, "too rare to tell")];

    public static Page Of(IReadOnlyList<ScenarioResult> runs)
    {
        var page = new Page("Simulation against theory");
        var view = new SuiteView(page, runs);
        page.Answer(view.Answer);
        page.Show(Parity(runs), Errors(runs));
        page.Heading("Results");
        view.Print();
        return page;
    }

    public static Page Of(IReadOnlyList<CoverageResult> runs)
    {
        var page = new Page("How often the intervals are right");
        var view = new CoverageView(page, runs);
        page.Answer(runs.Count > 0 ? view.Answer : "The study ended before any scenario was complete.");
        var shares = runs.Select(
            (run, index) => Point.Of(index, BinomialShare.Of(run.Covered, run.Runs, Nominal)).In(Percent));
        page.Show(new Chart(
            "Coverage by scenario", ChartAxis.Of(runs.Select(run => run.Name)),
            ChartAxis.In(Percent, "runs that cover") with { Reaches = [90, 100] },
            [Series.Level("nominal", 100 * Nominal, -0.5, runs.Count - 0.5), Series.Dots("measured", 0, shares)])
        {
            IsSideways = true,
            Caption = "The share of runs whose interval held the exact value, with that share's own 95% interval.",
        });
        page.Heading("Results");
        view.Print();
        return page;
    }

    private static Chart Parity(IReadOnlyList<ScenarioResult> runs)
    {
        // Rows that would be drawn on top of each other are drawn once.
        var rows = runs.SelectMany(run => run.Result.Rows)
            .Where(row => row is { Estimate: > 0, Exact: > 0 and < double.PositiveInfinity })
            .DistinctBy(row => (Spot(row.Exact), Spot(row.Estimate), row.Verdict))
            .OrderBy(row => row.Exact).ToList();
        var equal = rows.Take(1).Concat(rows.TakeLast(1)).Select(row => new Point(row.Exact!.Value, row.Exact));
        var dots = ByVerdict(rows.ToLookup(row => row.Verdict, row => new Point(row.Exact!.Value, row.Estimate)));
        return new(
            "Every result against its exact value", ChartAxis.Log("exact"), ChartAxis.Log("simulated"),
            [.. dots, Series.Line("equal", Series.Ink, equal)])
        {
            Caption = "Means, probabilities, tails and quantiles. Those that are exactly zero have no place on this scale.",
        };

        static double Spot(double? value) => Math.Round(20 * Math.Log10(value!.Value));
    }

    private static Chart Errors(IReadOnlyList<ScenarioResult> runs)
    {
        var (byScenario, isOneFamily) = (runs.Count <= MostScenariosNamed, runs.DistinctBy(run => run.Family).Count() == 1);
        var groups = runs.GroupBy(
            run => !byScenario ? run.Family : isOneFamily ? run.Name[(run.Family.Length + 2)..] : run.Name).ToList();
        var errors =
            from named in groups.Index()
            from run in named.Item
            from row in run.Result.Rows.Where(row => row.Exact > 0).Take(1)
            let error = new Point(named.Index, Off(row.Estimate, row), Off(row.Low, row), Off(row.High, row))
            select (row.Verdict, Point: byScenario ? error : new Point(error.X, error.Y));
        var dots = ByVerdict(errors.ToLookup(each => each.Verdict, each => each.Point));
        return new(
            $"Error by {(byScenario ? "scenario" : "family")}", ChartAxis.Of(groups.Select(group => group.Key)),
            "simulated less exact (%)", [Series.Level("exact", 0, -0.5, groups.Count - 0.5), .. dots])
        {
            IsSideways = true,
            Caption = "The first result of each scenario, usually the mean number present"
                + (byScenario ? ", with its 95% interval. " : ". ")
                + "The scenarios share a seed, so their errors tend to fall on one side.",
        };

        static double? Off(double? value, Row row) => 100 * (value / row.Exact - 1);
    }

    private static IEnumerable<Series> ByVerdict(ILookup<Verdict?, Point> points) =>
        Verdicts.Select((kind, hue) => Series.Dots(kind.Name, hue, points[kind.Verdict]));
}
