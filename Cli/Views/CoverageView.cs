using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The coverage study: how often each scenario's interval was right.</summary>
internal sealed class CoverageView(ISurface surface, IReadOnlyList<CoverageResult> runs)
{
    public string Answer =>
        $"Nominal 95% intervals held the exact value in {Share(runs.Sum(run => run.Covered), Total)} "
        + $"of {Digits.Count(Total, "run")} to ±5%, "
        + $"and {Digits.Count(runs.Sum(run => run.Disagreed), "run")} falsely said \"disagrees\".";

    private int Total => runs.Sum(run => run.Runs);

    public void Print()
    {
        var table = new Table(
            "scenario", "metric", Column.Numbers("covered"), Column.Numbers("alarms"), Column.Numbers("median jobs"));
        foreach (var run in runs)
        {
            var (alarms, jobs) = (Digits.Count(run.Disagreed), Digits.Count(run.MedianJobs));
            table.Add(run.Name, run.Metric.ToString(), Share(run.Covered, run.Runs), alarms, jobs);
        }

        surface.Show(table);
        if (runs.Count == 0)
            return;
        surface.Say();
        surface.Say(Answer, Tone.Strong);
        var seeds = runs[0].Runs;
        var points = 100 * 1.96 * Math.Sqrt(0.95 * 0.05 / seeds);
        surface.Say($"Over {Digits.Count(seeds, "seed")}, chance alone moves a scenario's share "
            + $"by up to about {Digits.Of(points, 2)} points.");
    }

    private static string Share(int count, int of) => FormattableString.Invariant($"{100.0 * count / of:0.0}%");
}
