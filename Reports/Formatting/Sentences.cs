namespace Sojourn.Reports;

/// <summary>Phrases about a run that several reports share.</summary>
internal static class Sentences
{
    public static string Verdict(Result result)
    {
        var judged = result.Rows.Where(row => row.Verdict is not null).ToList();
        var formulas = Formulas(judged);
        var wrong = judged.Where(row => row.Verdict is Models.Verdict.Disagrees)
            .Select(row => Labels.Of(row.Metric, result.InSeconds))
            .Concat(result.Checks.Where(check => check.Verdict is Models.Verdict.Disagrees).Select(check => check.Law));
        var unjudged = judged.Count < result.Rows.Count ? ", where there are any" : "";
        var imprecise = judged.Count(row => row.Verdict is Models.Verdict.Inconclusive) is > 0 and var count
            ? $" It is too imprecise to tell on {Digits.Count(count, "other row")}."
            : "";
        return result.Verdict switch
        {
            Models.Verdict.Agrees => $"The simulation agrees with the exact values ({formulas}){unjudged}.{imprecise}",
            Models.Verdict.Disagrees => $"The simulation disagrees with theory on {Prose.List([.. wrong.Distinct()])}.",
            Models.Verdict.Inconclusive when judged.Any(row => row.Doubt.VoidsInterval()) =>
                "The run is inconclusive: with rows in doubt, it neither confirms nor refutes "
                + $"the exact values ({formulas}).",
            Models.Verdict.Inconclusive =>
                $"The run is inconclusive: it is too imprecise to confirm the exact values ({formulas}), "
                + "and does not refute them.",
            _ when result.Rows.All(row => row.Estimate is null) => "Nothing was measured.",
            _ when judged.Count > 0 => "The main results have no formula, so the run as a whole has no verdict.",
            _ when result.Solution is null => "These results have no exact values, so the estimates stand alone.",
            _ => "No formula applies, so the estimates stand alone.",
        };
    }

    /// <summary>The names of the formulas that gave the rows' exact values.</summary>
    public static string Formulas(IEnumerable<Row> rows) =>
        Prose.List([.. rows.Select(row => row.Formula).OfType<string>().Distinct()]);

    /// <summary>Such as "24,000,000 jobs in 64 replications".</summary>
    public static string Effort(Result result) =>
        $"{Digits.Count(result.Jobs, "job")} in {Digits.Count(result.Replications, "replication")}";
}
