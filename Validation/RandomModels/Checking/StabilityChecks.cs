namespace Sojourn.Validation;

/// <summary>What theory says of a random model's stability, against what its simulation plainly does.</summary>
internal static class StabilityChecks
{
    private const int Replications = 10;

    /// <summary>An overloaded queue grows by this factor too, and one at a load of 1 by its square root.</summary>
    private const int Later = 8;

    private const int LongQueue = 100;

    public static IEnumerable<Suspicion> RefusedButSettles(Attempt attempt)
    {
        if (attempt.Solved.Refusal is not UnstableModelException refusal)
            yield break;
        var run = attempt.Simulate(Rewrite.Plain, attempt.Question with { Metrics = [Metric.InSystem] });
        if (run.Result?.Rows.Where(row => row.Period is null).ToList() is [var whole, ..] rows
            && rows.TrueForAll(row => !row.InDoubt && row.High - row.Low <= 0.2 * row.Estimate))
        {
            yield return new("stability", $"{refusal.Message} Yet Simulate settles, with {whole}.", attempt.Solved.Call);
        }
    }

    /// <summary>
    /// The rows of a growing queue are in doubt, and so cannot refute the exact values that assume it stable.
    /// </summary>
    public static IEnumerable<Suspicion> SolvedButGrows(Attempt attempt)
    {
        if (attempt.Question.Horizon is not null || attempt.Solved.Result is not { Model: { } model, Solution: { } solution }
            || attempt.Judged.Result?.Rows.Any(row => row.Doubt > Doubt.FewEvents) == false)
        {
            yield break;
        }

        // Behind a capacity, or with patience, a queue can grow for long and still be stable.
        var claimed = model.Stations
            .Where(station => station is { MostHeld: Station.Unlimited, CanAbandon: false, IsDelay: false })
            .Where(station => solution.Find(Metric.Throughput, station.Name) is not null)
            .Where(station => solution.Find(Metric.InSystem, station.Name)?.Value is null or < LongQueue)
            .ToList();
        if (claimed.Count == 0)
            yield break;
        var time = Dice.Round(attempt.Pace.TimeFor(attempt.Events / Replications / Later / 2));
        var (early, late) = (At(time), At(Later * time));
        foreach (var name in claimed.Select(station => station.Name))
        {
            var (before, after) = (early.Result?[Metric.InSystem, name], late.Result?[Metric.InSystem, name]);
            if (after?.Low > LongQueue && after.Low > Later / 2 * before?.High)
            {
                yield return new(
                    name,
                    $"Station \"{name}\" has an exact throughput, but its queue grows "
                    + Invariant($"from {before!.Estimate:0} jobs at time {time} to {after.Estimate:0} at {Later * time}."),
                    attempt.Solved.Call, early.Call, late.Call);
            }
        }

        Answer At(double when) => attempt.Simulate(
            Rewrite.Plain, new() { Metrics = [Metric.InSystem], AtTime = when, Replications = Replications });
    }
}
