namespace Sojourn.Studies;

/// <summary>Says why a search has no answer. It claims that there is none only if every value is ruled out.</summary>
internal sealed class DeadEnd(Findings found, Func<Probe, string> name)
{
    private const string Remedy = "Relax a target, or vary something else.";

    private readonly List<Probe> _withResults = [.. found.Probes.Where(probe => probe.HasResult)];

    private Probe Last => found.Probes[^1];

    public ModelException Fault()
    {
        if (_withResults.Count == 0 && !Last.IsUnstable)
            return Last.Trial.Fault!;
        if (found.RulesOutAll())
            return Shown();
        if (found.Open().FindLast(probe => probe.HasResult) is { } open)
            return open.Trial.CannotTell(name(open));
        var nearest = Nearest(_withResults) ?? Last;
        return new(
            $"The search cannot tell whether the targets can be met. None of the {found.Probes.Count} values that it "
            + $"tried, from {name(found.Probes[0])} to {name(Last)}, meets them. {Conflict() ?? With(nearest)} {Remedy}");
    }

    private static Probe? Nearest(IEnumerable<Probe> probes) => probes.MinBy(probe => probe.Shortfall);

    private ModelException Shown()
    {
        if (_withResults.Count == 0)
            return Last.Trial.CannotBeMet(name(Last));
        var checks = Enumerable.Range(0, _withResults[0].Trial.Checks.Count);
        foreach (var check in checks.Where(check => found.RulesOutAll(check)))
        {
            var missing = _withResults.FindAll(probe => probe.Misses(check));
            if ((found.Eases(check) ? missing.LastOrDefault() : Nearest(missing)) is { } best)
                return best.Trial.CannotBeMet(name(best));
        }

        return new($"The targets conflict, so they cannot be met. {Conflict() ?? With(Last)} {Remedy}");
    }

    /// <summary>Two neighbours that miss different targets, or else one value that misses several.</summary>
    private string? Conflict()
    {
        var missed = _withResults.FindAll(probe => probe.Trial.Standing == Standing.Missed);
        foreach (var (lower, upper) in missed.Zip(missed.Skip(1)))
        {
            if (!lower.Trial.Failing.Intersect(upper.Trial.Failing).Any())
                return $"{With(lower)} {With(upper)}";
        }

        return Nearest(missed.Where(probe => probe.Trial.Failing.Count > 1)) is { } both ? With(both) : null;
    }

    private string With(Probe probe) => $"With {name(probe)}: {probe.Trial.Describe()}.";
}
