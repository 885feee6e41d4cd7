namespace Sojourn.Validation;

/// <summary>Simulates a model, and sets each result against its formula.</summary>
public static class Judge
{
    /// <summary>The chance that a correct simulation is said to disagree, over all the rows judged together.</summary>
    internal const double FamilyError = 0.001;

    extension(Result result)
    {
        /// <summary>
        /// The solution that gave the result its exact values, and can give more. Null if the model was only simulated,
        /// and for a result that was read from JSON or is part of a sweep or of the agreement suite.
        /// </summary>
        public Solution? Solution => (Solution?)result.Theory;
    }

    /// <summary>Simulates the model, and gives each row that has a formula its exact value and a verdict.</summary>
    /// <exception cref="UnstableModelException">A steady state was asked for, and the model has none.</exception>
    /// <exception cref="ModelException">
    /// An option is out of range, the network deadlocks, or a queue grows without bound.
    /// </exception>
    public static Result Run(this Model model, RunOptions? options = null) =>
        Run(model, options ?? new RunOptions(), model, FamilyError);

    /// <summary>For use in a test: passes only if the result's verdict is that it agrees with its formulas.</summary>
    /// <exception cref="AgreementException">It has another verdict, or none. The message has the rows.</exception>
    public static void AssertAgrees(this Result result)
    {
        var fault = result.Verdict switch
        {
            Verdict.Agrees => null,
            Verdict.Disagrees => "The simulation disagrees with its formulas.",
            Verdict.Inconclusive => "The run is too uncertain to confirm its formulas. Give it more jobs.",
            _ => "The result has no verdict. It needs Run, on metrics that have a formula.",
        };
        if (fault is not null)
            throw new AgreementException(fault + Environment.NewLine + result);
    }

    /// <summary>Simulates one model, and judges it by the formulas of another, which is usually the same.</summary>
    internal static Result Run(Model simulated, RunOptions options, Model claimed, double familyError)
    {
        options.Check();
        var solution = SolutionFor(claimed, options);
        return Compare(simulated.Simulate(options), options, claimed, solution, familyError);
    }

    internal static Solution SolutionFor(Model model, RunOptions options) =>
        options.AtTime is { } time ? Theory.SolveAt(model, time)
        : options.Until is { } until ? Theory.SolveOver(model, options.WarmUp ?? 0, until)
        : Theory.Solve(model);

    internal static Result Compare(
        Result result, RunOptions options, Model model, Solution solution, double familyError = FamilyError)
    {
        var exacts = result.Rows.Select(row => solution.Find(row.Metric, row.Station, row.Class, row.Period)).ToList();
        var headlines = result.Rows.Select(row => options.SetsPrecision(row.Key)).ToList();
        List<OperationalLaw> laws = model.IsNetwork && result.Estimators is NetworkEstimators { Steady: not null } estimators
            && model.Stations.Any(station => solution.Find(Metric.Sojourn, station.Name) is null)
            ? [.. new OperationalLaws(model, estimators).All()]
            : [];

        // Bonferroni's bound holds however the rows are correlated.
        var confidence = 1 - familyError / Math.Max(1, exacts.Count(exact => exact is not null) + laws.Count);
        List<Row> rows =
        [
            .. result.Rows.Zip(exacts, (row, exact) => exact is null ? row : row with
            {
                Exact = exact.Value,
                Formula = exact.Formula,
                Verdict = Verdicts.Of(result.Estimators!.Read(row.Key), exact.Value, confidence),
            }),
        ];
        List<LawCheck> checks = [.. laws.Select(law => law.Check(confidence))];
        return result with
        {
            Rows = rows,
            Checks = checks,
            Theory = solution,
            Warnings = [.. result.Warnings, .. solution.Warnings],
            Verdict = Verdicts.Overall(
                rows.Select(row => row.Verdict).Concat(checks.Select(check => (Verdict?)check.Verdict)),
                rows.Where((_, index) => headlines[index]).Select(row => row.Verdict)),
        };
    }
}
