namespace Sojourn.Validation;

/// <summary>A random model against its formulas, and against the laws that every model obeys.</summary>
internal static class TheoryChecks
{
    private const double FormulaRounding = 1e-7;

    /// <summary>The verdicts that a user's run would give.</summary>
    public static IEnumerable<Suspicion> Verdicts(Attempt attempt)
    {
        if (attempt.Judged is not { Result: { } result, Call: var call })
        {
            attempt.Note(ModelMarks.Refused);
            yield break;
        }

        foreach (var row in result.Rows)
        {
            // These two follow from flow balance and the utilization law in almost any model.
            var isLaw = row.Metric.Kind is MetricKind.Throughput or MetricKind.Utilization;
            if (row is { Verdict: Verdict.Agrees or Verdict.Disagrees, Exact: > 0 })
                attempt.Note(isLaw ? ModelMarks.ByLaws : ModelMarks.ByFormula);
            if (row is { Metric.Kind: MetricKind.InSystem or MetricKind.Sojourn, InDoubt: true, Period: null })
                attempt.Note(ModelMarks.InDoubt);
            if (row.Verdict == Verdict.Disagrees)
                yield return new(row.Key, $"{row}.", call);
        }

        foreach (var law in result.Checks.Where(law => law.Verdict != Verdict.Inconclusive))
        {
            attempt.Note(ModelMarks.ByLaws);
            if (law.Verdict == Verdict.Disagrees)
            {
                var place = law.Station is null ? "In the network" : $"At {law.Station}";
                var message = Invariant($"{place}, {law.Law} fails: {law.Left:G6} against {law.Right:G6}.");
                yield return new((law.Law, law.Station), message, call);
            }
        }
    }

    /// <summary>Every number is in its range, and every estimate within its interval.</summary>
    public static IEnumerable<Suspicion> SoundRows(Attempt attempt) =>
        from row in attempt.Judged.Result?.Rows ?? []
        let most = row.Metric.IsShare ? 1 : double.PositiveInfinity
        where new[] { row.Low, row.Estimate, row.High, row.Exact }.Any(value => value is { } x && !(x >= 0 && x <= most))
            || row.Low > row.Estimate || row.Estimate > row.High || row.Estimate is double.PositiveInfinity
        select new Suspicion(row.Key, $"A number is out of range in {row}.", attempt.Judged.Call);

    /// <summary>The rows agree with each other, among the estimates and among the exact values.</summary>
    public static IEnumerable<Suspicion> LawsAmongRows(Attempt attempt)
    {
        if (attempt.Solved.Result is not { Model: { } model, Rows: var rows })
            yield break;
        List<RowLaw> laws = [.. RowLaw.All(model, [.. rows.Select(row => row.Key)], attempt.Question.Horizon is null)];
        var exacts = rows.ToDictionary(row => row.Key, row => row.Exact);
        var confidence = attempt.ConfidenceFor(laws.Count);
        foreach (var law in laws)
        {
            if (law.Breach(key => exacts[key] is { } exact ? Around(exact) : null) is { } ofFormulas)
                yield return new((law.Name, law.Left, "exact"), $"Among exact values, {ofFormulas}", attempt.Solved.Call);
            if (law.Breach(key => attempt.Judged.Trusted(key, confidence)) is { } ofRun)
                yield return new((law.Name, law.Left), $"Among estimates, {ofRun}", attempt.Judged.Call);
        }

        static Estimate Around(double exact) => new(exact, exact * (1 - FormulaRounding), exact * (1 + FormulaRounding), 1);
    }
}
