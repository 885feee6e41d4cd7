namespace Sojourn.Reports;

/// <summary>The coverage study: how often each scenario's interval was right.</summary>
internal sealed class CoverageReport(IReadOnlyList<CoverageResult> runs, long? seed = null) : Report
{
    private const double Nominal = 0.95;

    private static readonly DisplayUnit Percent = new(0.01, "%");

    public override string Title => "How often the intervals are right";

    public override IEnumerable<Cell> Summary =>
        [runs.Count > 0 ? Conclusion : "The study ended before any scenario was complete."];

    public override long? Seed => seed;

    private string Conclusion =>
        (Converged == 0
            ? $"Of {Digits.Count(Total, "run")} to ±5%, none claimed to have converged"
            : $"Nominal 95% intervals held the exact value in {Share(runs.Sum(run => run.ConvergedAndCovered), Converged)} "
                + $"of the {Digits.Count(Converged, "run")} that converged to ±5%, out of {Digits.Count(Total)}")
        + $", and {Digits.Count(runs.Sum(run => run.Disagreed), "run")} falsely said \"disagrees\".";

    private int Total => runs.Sum(run => run.Runs);

    private int Converged => runs.Sum(run => run.Converged);

    public override void Write(IReportWriter writer)
    {
        var table = new Table(
            "scenario", "metric", Column.Numbers("converged"), Column.Numbers("covered"),
            Column.Numbers("alarms"), Column.Numbers("median jobs"));
        foreach (var run in runs)
        {
            var (alarms, jobs) = (Digits.Count(run.Disagreed), Digits.Count(run.MedianJobs));
            var (converged, covered) = (Share(run.Converged, run.Runs), Share(run.ConvergedAndCovered, run.Converged));
            table.Add(run.Name, run.Metric.ToString(), converged, covered, alarms, jobs);
        }

        writer.Show(table);
        if (runs.Count == 0)
            return;
        writer.Say();
        writer.Say(Conclusion, Tone.Strong);
        var seeds = runs[0].Runs;
        var points = 100 * 1.96 * Math.Sqrt(Nominal * (1 - Nominal) / seeds);
        writer.Say($"Over {Digits.Count(seeds, "seed")}, chance alone moves a scenario's share "
            + $"by up to about {Digits.Of(points, 2)} points.");
    }

    protected override void AddCharts(Page page)
    {
        var shares = runs.Index().Where(each => each.Item.Converged > 0).Select(each =>
            Point.Of(each.Index, BinomialShare.Of(each.Item.ConvergedAndCovered, each.Item.Converged, Nominal)).In(Percent));
        page.Show(new Chart(
            "Coverage by scenario", ChartAxis.Vertical(runs.Select(run => run.Name)),
            ChartAxis.In(Percent, "runs that cover") with { Includes = [90, 100] },
            [Series.Reference("nominal", 100 * Nominal, -0.5, runs.Count - 0.5), Series.Dots("measured", 0, shares)],
            "The share of converged runs whose interval held the exact value, with that share's own 95% interval."));
    }

    private static string Share(int count, int of) => of == 0 ? "" : Invariant($"{100.0 * count / of:0.0}%");
}
