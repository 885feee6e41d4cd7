namespace Sojourn.Validation;

/// <summary>A random model against itself, written in other ways.</summary>
internal static class RewriteChecks
{
    private const double Rounding = 1e-6;

    /// <summary>These changes leave every draw and every tie alone, so a difference needs no interval.</summary>
    public static IEnumerable<Suspicion> SamePath(Attempt attempt)
    {
        var (dice, draft) = (attempt.Dice("path"), attempt.Draft);
        var path = RandomQuestion.Paths(draft, attempt.Question, attempt.Pace, attempt.Events);
        var plain = attempt.Simulate(Rewrite.Plain, path);
        List<Rewrite> rewrites = [Rewrites.PowerOfTwo(dice), Rewrites.OtherUnit(dice, draft)];

        // Any patience ends a deadlock in the end.
        if (plain.Result is not null)
            rewrites.Add(Rewrites.IdleKeys(dice, attempt));
        foreach (var rewrite in rewrites)
        {
            if (FirstDifference(rewrite) is not { } found)
                continue;

            // One key alone makes a plainer report. Which rows differ is a matter of chance, so the subject is the path.
            var plainest = Rewrites.Parts(rewrite).Select(FirstDifference).FirstOrDefault(any => any is not null) ?? found;
            yield return plainest with { Subject = rewrite.Description };
        }

        Suspicion? FirstDifference(Rewrite rewrite) =>
            Differences(attempt, rewrite, plain, attempt.Simulate(rewrite, path), Resolved).FirstOrDefault();

        static double? Resolved(Row row) => row.Doubt == Doubt.CoarseClock ? null : row.Estimate;
    }

    /// <summary>An idle key may turn a formula off, or bring in another. Values that both have must match.</summary>
    public static IEnumerable<Suspicion> SameExactValues(Attempt attempt)
    {
        var (dice, draft) = (attempt.Dice("exact"), attempt.Draft);
        var (names, unit) = (Rewrites.OtherNames(draft), Rewrites.OtherUnit(dice, draft));
        List<Rewrite> rewrites =
            [names with { Description = $"{unit.Description}, {names.Description}", Scale = unit.Scale, Unit = unit.Unit }];

        // A huge capacity or patience is far from idle in a queue whose mean is infinite.
        if (attempt.Solved.Result is { Warnings: [] })
            rewrites.Add(Rewrites.IdleKeys(dice, attempt));
        return rewrites.SelectMany(
            each => Differences(attempt, each, attempt.Solved, attempt.Solve(each), row => row.Exact));
    }

    /// <summary>
    /// The whole run, with its warm-up and its doubts, gives intervals that meet. That doubles the cost, so half do it.
    /// </summary>
    public static IEnumerable<Suspicion> SameWithinChance(Attempt attempt)
    {
        var (dice, draft) = (attempt.Dice("chance"), attempt.Draft);
        if (dice.Chance(0.5) || attempt.Judged is not { Result: { } result } plain)
            yield break;
        var rewrite = dice.Chance(draft.HasAtoms ? 0.5 : 0.2) ? Rewrites.OtherUnit(dice, draft)
            : dice.Chance(0.7) ? Rewrites.OtherNames(draft)
            : Rewrites.IdleKeys(dice, attempt);
        var changed = attempt.Simulate(rewrite, attempt.Question);
        var confidence = attempt.ConfidenceFor(result.Rows.Count);
        foreach (var (row, other) in changed.Result is null ? [] : rewrite.Pair(result, changed.Result))
        {
            if (plain.Trusted(row.Key, confidence) is not { } one || changed.Trusted(other.Key, confidence) is not { } two)
                continue;
            attempt.Note(one.Value > 0 ? ModelMarks.ByChange : 0);
            var (low, high) = (rewrite.Restore(row.Metric, two.Low), rewrite.Restore(row.Metric, two.High));
            if ((one.Low > high && !AreClose(attempt, row.Metric, one.Low, high))
                || (low > one.High && !AreClose(attempt, row.Metric, low, one.High)))
            {
                yield return Differ(rewrite, row, other, plain, changed);
            }
        }
    }

    private static IEnumerable<Suspicion> Differences(
        Attempt attempt, Rewrite rewrite, Answer plain, Answer changed, Func<Row, double?> valueOf)
    {
        if (plain.Result is not null && changed.Result is not null)
        {
            return from pair in rewrite.Pair(plain.Result, changed.Result)
                   where valueOf(pair.Plain) is { } one && valueOf(pair.Rewritten) is { } two
                       && !AreClose(attempt, pair.Plain.Metric, one, rewrite.Restore(pair.Plain.Metric, two))
                   select Differ(rewrite, pair.Plain, pair.Rewritten, plain, changed);
        }

        if (plain.Result is null && changed.Result is null)
            return [];
        var message = plain.Refusal is { } refusal
            ? $"It is refused, but not with {rewrite.Description}. {refusal.Message}"
            : $"It is refused only with {rewrite.Description}. {changed.Refusal!.Message}";
        return [new(rewrite.Description, message, plain.Call, changed.Call)];
    }

    /// <summary>What is 0 in one model may be rounding error in the other, on the scale of the model's times.</summary>
    private static bool AreClose(Attempt attempt, Metric metric, double one, double two) =>
        one == two
        || Math.Abs(one - two) <= Rounding * (Math.Min(one, two) + 0.01 * Math.Pow(attempt.Draft.Gap, metric.TimePower));

    private static Suspicion Differ(Rewrite rewrite, Row row, Row other, Answer plain, Answer changed) =>
        new((rewrite.Description, row.Key), $"{row}. But with {rewrite.Description}, {other}.", plain.Call, changed.Call);
}
