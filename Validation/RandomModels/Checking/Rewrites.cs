using System.Collections.Immutable;
using Edit = (string Key, System.FormattableString Value);

namespace Sojourn.Validation;

/// <summary>The changes to a model that must not matter.</summary>
internal static class Rewrites
{
    private const int MostIdleKeys = 3;
    private const int EventsInCycle = 50;

    // Each gives a key that has no effect on a part, or null. One that the reader refuses there is passed over.
    private static readonly Func<Attempt, PartDraft, Edit?>[] IdleKeyDraws =
    [
        (_, part) => Add<StationDraft>(part, "capacity", $"1000000"),
        (attempt, part) => Patience(attempt.Draft, part, $"exp(mean={new Duration(1e18)})"),
        (attempt, part) => Patience(attempt.Draft, part, $"const({new Duration(1e12)})"),
        (_, part) => Add<StationDraft>(part, "speed", $"[1, 1]"),
        (_, part) => Add<StationDraft>(part, "join", $"[1]"),
        (_, part) => Add<StationDraft>(part, "bulk", $"{{size: 1, mode: partial}}"),
        (_, part) => Add<ClassDraft>(part, "batch", $"1"),
        (attempt, part) => attempt.Draft.HasPriorities ? null : Add<StationDraft>(part, "discipline", $"priority"),
        (attempt, part) => attempt.Draft.HasPriorities ? null : Add<StationDraft>(part, "discipline", $"priority-pr"),
        (attempt, part) => part is StationDraft { IsDelay: false } at ? ("servers", IdleStep(attempt, at).Text) : null,
    ];

    /// <summary>Doubles multiply by it exactly.</summary>
    public static Rewrite PowerOfTwo(Dice dice)
    {
        var power = dice.Pick(-20, -3, 1, 6, 20);
        return new(Invariant($"times multiplied by 2^{power}")) { Scale = (Math.ScaleB(1, power), 1) };
    }

    public static Rewrite OtherUnit(Dice dice, Draft draft)
    {
        var (times, over, unit) = dice.Pick<(double, double, string?)>(
            (1, 10, null), (1, 3, null), (60, 1, null), (7, 1e6, null), (1e6, 1, null), (1, 1e3, "ms"), (3600, 1, "h"));

        // Neither a logarithm nor these logs can take a unit.
        if (draft.IsReplay || Rewrite.Plain.Write(draft).Contains("mu=", StringComparison.Ordinal))
            unit = null;
        var description = unit is null ? Invariant($"times multiplied by {times / over:G6}") : $"times in {unit}";
        return new(description) { Scale = (times, over), Unit = unit };
    }

    /// <summary>
    /// The order of the parts has a meaning where two jobs can ask for one place at one instant, as starting jobs do. It
    /// also gives the class of initial jobs.
    /// </summary>
    public static Rewrite OtherNames(Draft draft)
    {
        var closed = draft.Classes.Count(jobs => jobs.IsClosed);
        var isFree = !draft.HasAtoms && !draft.Stations.Any(at => at.Has("initial") || (closed > 0 && at.Has("when_full")));
        return new(isFree ? "other names and another order" : "other names")
        {
            Renames = true,
            ReversesStations = isFree,
            ReversesClasses = isFree && closed < 2,
        };
    }

    public static Rewrite IdleKeys(Dice dice, Attempt attempt)
    {
        var (rewrite, draft) = (Rewrite.Plain, attempt.Draft);
        foreach (var (draw, part) in dice.Shuffle(IdleKeyDraws.SelectMany(_ => draft.Parts, (draw, part) => (draw, part))))
        {
            if (rewrite.Edits.Count == MostIdleKeys || draw(attempt, part) is not var (key, value))
                continue;
            var more = Idle(rewrite.Edits.Add((part, key, value)));
            if (!ModelGenerator.IsRefused(draft, more))
                rewrite = more;
        }
        return rewrite;
    }

    /// <summary>Each of its idle keys alone.</summary>
    public static IEnumerable<Rewrite> Parts(Rewrite rewrite) => rewrite.Edits.Select(edit => Idle([edit]));

    private static Rewrite Idle(ImmutableList<(PartDraft Part, string Key, FormattableString Value)> edits)
    {
        var keys = edits.Select(edit => $"{edit.Part.Name}.{edit.Key}").Distinct();
        return new($"a value that changes nothing for {Prose.List([.. keys])}") { Edits = edits };
    }

    private static Edit? Add<TPart>(PartDraft part, string key, FormattableString value) =>
        part is TPart && !part.Has(key) ? (key, value) : null;

    /// <summary>The last jobs of a log may wait for ever for a full bulk, and then any patience runs out.</summary>
    private static Edit? Patience(Draft draft, PartDraft part, FormattableString value) =>
        draft.IsReplay && draft.Stations.Exists(at => at.Has("bulk")) ? null : Add<StationDraft>(part, "patience", value);

    private static ScheduleDraft IdleStep(Attempt attempt, StationDraft station)
    {
        // A longer cycle than the model's would give the periods another meaning.
        var cycle = attempt.Draft.Parts.Max(part => part.Schedule?.Every)
            ?? Math.ScaleB(attempt.Draft.Gap, Math.ILogB(EventsInCycle * attempt.Pace.TimePerEvent / attempt.Draft.Gap));
        var shifts = station.Schedule ?? new(cycle, [(0, station.Servers)]);
        var (from, servers) = shifts.Steps[^1];
        return shifts with { Steps = [.. shifts.Steps, ((from + shifts.Every) / 2, servers)] };
    }
}
