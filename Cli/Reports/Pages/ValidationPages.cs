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
        var shares = runs.Select((run, index) => Point.Of(index, BinomialShare.Of(run.Covered, run.Runs, Nominal)).In(Percent));
        page.Show(new Chart(
            "Coverage by scenario", ChartAxis.Of(runs.Select(run => run.Name)),
            ChartAxis.In(Percent, "runs that cover") with { Reaches = [90, 100] },
            runs.Count == 0 ? [] : [Series.Level("nominal", 100 * Nominal, -0.5, runs.Count - 0.5), Series.Dots("measured", 0, shares)])
        {
            IsSideways = true,
            Caption = "The share of runs whose interval held the exact value. Each whisker is that share's own 95% interval.",
        });
        page.Heading("Results");
        view.Print();
        return page;
    }

    private static Chart Parity(IReadOnlyList<ScenarioResult> runs)
    {
        // Rows that would be drawn on top of each other are drawn once.
        var rows = runs.SelectMany(run => run.Result.Rows).Where(row => row is { Estimate: > 0, Exact: > 0 and < double.PositiveInfinity })
            .DistinctBy(row => (Math.Round(20 * Math.Log10(row.Exact!.Value)), Math.Round(20 * Math.Log10(row.Estimate!.Value)), row.Verdict))
            .OrderBy(row => row.Exact).ToList();
        var equal = rows.Take(1).Concat(rows.TakeLast(1)).Select(row => new Point(row.Exact!.Value, row.Exact));
        return new(
            "Every result against its exact value", ChartAxis.Log("exact, log scale"), ChartAxis.Log("simulated, log scale"),
            [.. ByVerdict(rows, row => row.Verdict, row => new(row.Exact!.Value, row.Estimate)), Series.Line("equal", Series.Ink, equal)])
        {
            Caption = "Means, probabilities, tails and quantiles. Those that are exactly zero have no place on this scale.",
        };
    }

    private static Chart Errors(IReadOnlyList<ScenarioResult> runs)
    {
        var (byScenario, isOneFamily) = (runs.Count <= MostScenariosNamed, runs.DistinctBy(run => run.Family).Count() == 1);
        var groups = runs.GroupBy(run => !byScenario ? run.Family : isOneFamily ? run.Name[(run.Family.Length + 2)..] : run.Name).ToList();
        var errors =
            from named in groups.Index()
            from run in named.Item
            from row in run.Result.Rows.Where(row => row.Exact > 0).Take(1)
            select (row.Verdict, Point: new Point(named.Index, Off(row.Estimate, row), Off(row.Low, row), Off(row.High, row)));
        return new(
            $"Error by {(byScenario ? "scenario" : "family")}", ChartAxis.Of(groups.Select(group => group.Key)), "simulated less exact (%)",
            runs.Count == 0 ? [] : [Series.Level("exact", 0, -0.5, groups.Count - 0.5), .. ByVerdict([.. errors], each => each.Verdict, each => byScenario ? each.Point : new(each.Point.X, each.Point.Y))])
        {
            IsSideways = true,
            Caption = "The first result of each scenario, usually the mean number present."
                + (byScenario ? " One 95% interval in twenty should miss by chance." : ""),
        };

        static double? Off(double? value, Row row) => 100 * (value / row.Exact - 1);
    }

    private static IEnumerable<Series> ByVerdict<T>(List<T> items, Func<T, Verdict?> verdict, Func<T, Point> point) =>
        Verdicts.Select((kind, hue) => Series.Dots(kind.Name, hue, items.Where(item => verdict(item) == kind.Verdict).Select(point)));
}
