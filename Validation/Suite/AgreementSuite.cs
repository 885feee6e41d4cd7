namespace Sojourn.Validation;

/// <summary>
/// Named scenarios over every formula, discipline and kind of network. If the simulator and the formulas are both
/// right, the chance that any row of any scenario disagrees is under 0.1%.
/// </summary>
public static class AgreementSuite
{
    /// <summary>A filter leaves this as it is, so a scenario gives the same result alone as in the whole suite.</summary>
    internal static double ErrorOfOneScenario => Judge.FamilyError / Catalogue.All.Count;

    /// <summary>The names of the scenarios that <see cref="Run"/> would run.</summary>
    /// <exception cref="ModelException">The filter matches nothing.</exception>
    public static IReadOnlyList<string> Names(SuiteOptions? options = null) =>
        [.. (options ?? new()).Select(Catalogue.All).Select(scenario => scenario.Name)];

    /// <summary>Runs the scenarios one at a time, as the sequence is read.</summary>
    /// <exception cref="ModelException">The filter matches nothing.</exception>
    public static IEnumerable<ScenarioResult> Run(SuiteOptions? options = null)
    {
        var suite = options ?? new SuiteOptions();
        return suite.Select(Catalogue.All)
            .Select(scenario => (scenario.Name, scenario.Family, Result: scenario.Run(suite)))
            .TakeWhile(run => !run.Result.Interrupted)
            .Select(run => new ScenarioResult(run.Name, run.Family, JudgedRows(run.Result)));

        static Result JudgedRows(Result result) =>
            result.RowsOnly() with { Rows = [.. result.Rows.Where(row => row.Exact is not null)] };
    }

    /// <summary>
    /// Disagrees if any scenario does, agrees if there are some and all do, and is otherwise inconclusive.
    /// </summary>
    public static Verdict Verdict(this IReadOnlyList<ScenarioResult> runs)
    {
        List<Verdict?> verdicts = [.. runs.Select(run => run.Result.Verdict ?? Models.Verdict.Inconclusive)];
        return Verdicts.Overall(verdicts, verdicts) ?? Models.Verdict.Inconclusive;
    }
}
