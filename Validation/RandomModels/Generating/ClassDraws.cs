namespace Sojourn.Validation;

/// <summary>The keys of a random class, but for its routes. Each feature is one method, and a line in the list.</summary>
internal static class ClassDraws
{
    private const int JobsInLog = 100;

    public static IReadOnlyList<Action<Draft, ClassDraft>> InOrder { get; } =
        [Rate, Population, Replay, Schedule, Sources, Batch, Renewal, Poisson];

    private static bool HasArrivals(ClassDraft jobs) =>
        jobs.IsClosed || jobs.Has("replay") || jobs.Has("arrival_rate") || jobs.Has("interarrival");

    private static void Rate(Draft draft, ClassDraft jobs)
    {
        var isRare = jobs != draft.Classes[0] && draft.Dice.Chance(0.15);
        jobs.Rate = 1 / (draft.Gap * (isRare ? draft.Dice.Pick(30, 1e3, 1e4) : draft.Dice.Pick(1, 1, 2, 4)));
    }

    private static void Population(Draft draft, ClassDraft jobs)
    {
        if (jobs.IsClosed)
            jobs.Keys["population"] = $"{draft.Dice.Pick(1, 1, 2, 2, 3, 4, 6, 10, draft.Classes.Count > 1 ? 5 : 60)}";
    }

    /// <summary>Its times are coarse, as those of a real log are, so that many jobs tie.</summary>
    private static void Replay(Draft draft, ClassDraft jobs)
    {
        if (!draft.IsReplay)
            return;
        var (dice, rows, ticks) = (draft.Dice, Enumerable.Range(0, JobsInLog), 0);
        jobs.Log = new(
            jobs.Name,
            [.. rows.Select(row => (ticks += row == 0 ? 0 : dice.Pick(0, 1, 1, 2, 6)) / jobs.Rate / 2)],
            [.. rows.Select(_ => draft.Gap * dice.Pick(0, 0.5, 1, 2))]);
        var work = dice.Chance(0.5) ? ", service_column: work" : "";
        (jobs.Keys["replay"], draft.HasAtoms) = ($"{{file: {jobs.Log}, arrival_column: time{work}}}", true);
    }

    private static void Schedule(Draft draft, ClassDraft jobs)
    {
        if (HasArrivals(jobs) || !draft.Wants(0.08))
            return;
        var shape = draft.Dice.Pick<double[]>([1.5, 0.5], [2, 0], [0, 2], [0.5, 2, 1, 0.5], [0, 0, 4, 0], [1.999, 0.001]);
        jobs.Schedule = ScheduleDraft.Of(draft, [.. shape.Select(factor => new PerTime(Dice.Round(factor * jobs.Rate)))]);
        jobs.Keys["arrival_rate"] = jobs.Schedule.Text;
    }

    private static void Sources(Draft draft, ClassDraft jobs)
    {
        if (HasArrivals(jobs) || !draft.Wants(0.1))
            return;
        var count = draft.Dice.Pick(1, 2, 3, 5, 20, 100);
        jobs.Keys["sources"] = $"{count}";
        Arrive(draft, jobs, jobs.Rate / count, isRenewal: draft.Dice.Chance(draft.IsLattice ? 0.8 : 0.4));
    }

    private static void Batch(Draft draft, ClassDraft jobs)
    {
        if (HasArrivals(jobs) && jobs.Schedule is null || !draft.Wants(0.1))
            return;
        var (text, mean) = draft.Dice.Pick(
            ("2", 2), ("4", 4), ("geometric(mean=2)", 2), ("geometric(mean=5)", 5),
            ("discrete(values=[1, 3], probs=[0.5, 0.5])", 2), ("discrete(values=[1, 1001], probs=[0.999, 0.001])", 2));
        jobs.Keys["batch"] = $"{text}";
        if (jobs.Schedule is null)
            Arrive(draft, jobs, jobs.Rate / mean, isRenewal: WantsRenewal(draft));
        else
            jobs.Rate *= mean;
    }

    private static void Renewal(Draft draft, ClassDraft jobs)
    {
        if (!HasArrivals(jobs) && WantsRenewal(draft))
            Arrive(draft, jobs, jobs.Rate, isRenewal: true);
    }

    private static void Poisson(Draft draft, ClassDraft jobs)
    {
        if (!HasArrivals(jobs))
            Arrive(draft, jobs, jobs.Rate, isRenewal: false);
    }

    private static bool WantsRenewal(Draft draft) => draft.IsLattice ? draft.Dice.Chance(0.7) : draft.Wants(0.15);

    private static void Arrive(Draft draft, ClassDraft jobs, double rate, bool isRenewal)
    {
        if (isRenewal)
            jobs.Keys["interarrival"] = DistributionDraws.Any(draft, 1 / rate);
        else
            jobs.Keys["arrival_rate"] = $"{new PerTime(Dice.Round(rate))}";
    }
}
