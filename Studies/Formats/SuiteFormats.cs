namespace Sojourn.Studies;

/// <summary>The agreement suite and the coverage study as JSON and CSV.</summary>
public static class SuiteFormats
{
    /// <summary>The suite's "verdict", and "runs", a result for each scenario with its "name" and "family".</summary>
    public static string ToJson(this IReadOnlyList<ScenarioResult> runs) => Json.Document(json =>
    {
        json.Word("verdict", runs.Verdict());
        json.Objects("runs", runs, run =>
        {
            json.WriteString("name", run.Name);
            json.WriteString("family", run.Family);
            json.Fields(run.Result);
        });
    });

    /// <summary>Each scenario's rows, led by its name and family.</summary>
    public static string ToCsv(this IReadOnlyList<ScenarioResult> runs) =>
        ResultCsv.Of(["scenario", "family"], [.. runs.Select(run => ((object?[])[run.Name, run.Family], run.Result))]);

    /// <summary>"coverage", the counts of each scenario.</summary>
    public static string ToJson(this IReadOnlyList<CoverageResult> runs) => Json.Document(json =>
        json.Objects("coverage", runs, run =>
        {
            json.WriteString("name", run.Name);
            json.WriteString("metric", run.Metric.Name);
            json.Number("at", run.Metric.At);
            json.WriteNumber("runs", run.Runs);
            json.WriteNumber("covered", run.Covered);
            json.WriteNumber("disagreed", run.Disagreed);
            json.WriteNumber("median_jobs", run.MedianJobs);
            json.WriteNumber("converged", run.Converged);
            json.WriteNumber("converged_and_covered", run.ConvergedAndCovered);
        }));

    /// <summary>A line with the counts of each scenario.</summary>
    public static string ToCsv(this IReadOnlyList<CoverageResult> runs) => Csv.Text(
    [
        ["name", "metric", "at", "runs", "covered", "disagreed", "median_jobs", "converged", "converged_and_covered"],
        .. runs.Select(Cells),
    ]);

    private static object?[] Cells(CoverageResult run) =>
    [
        run.Name, run.Metric.Name, run.Metric.At, run.Runs, run.Covered, run.Disagreed, run.MedianJobs, run.Converged,
        run.ConvergedAndCovered,
    ];
}
