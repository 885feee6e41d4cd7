namespace Sojourn.Studies;

/// <summary>One design that a search tried, and how it stands to the targets.</summary>
public sealed record Trial
{
    internal Trial(Model model) => Model = model;

    /// <summary>The design.</summary>
    public Model Model { get; }

    /// <summary>Its results, by formula or by simulation; null if it has none, as when it is unstable.</summary>
    public Result? Result { get; internal init; }

    /// <summary>Why it has no results.</summary>
    public string? Error => Fault?.Message;

    /// <summary>Each target at each row that it limits.</summary>
    public IReadOnlyList<TargetCheck> Checks { get; internal init; } = [];

    /// <summary>The worst standing of any target. A design without results misses.</summary>
    public Standing Standing => Result is null ? Standing.Missed : Checks.Max(check => check.Standing);

    internal ModelException? Fault { get; init; }

    /// <summary>
    /// Whether chance had a part in the standing. It has none in a formula, and a replay is taken as it is.
    /// </summary>
    internal bool IsSampled => Result is { Replications: > 1 };

    /// <summary>The fault to report when this was the most generous design that a search would try.</summary>
    /// <param name="design">The design in a few words, such as "servers = 8".</param>
    /// <param name="standing">Missed or unclear.</param>
    internal ModelException DeadEnd(string design, Standing standing) =>
        Fault is not (null or UnstableModelException) ? Fault
        : standing == Standing.Unclear ? new(
            $"Simulation cannot tell whether the targets can be met. With {design}, {Describe(standing)}. "
            + string.Concat(Result!.Warnings.Select(warning => warning + " "))
            + $"Raise {OptionNames.MaxJobs}, or relax the target.")
        : new(
            $"The targets cannot be met, even with {design}: {Describe(standing)}. "
            + "Relax the target, or vary something else.");

    /// <summary>The first few checks with that standing, for a message.</summary>
    internal string Describe(Standing standing) =>
        Error?.TrimEnd('.')
            ?? string.Join("; ", Checks.Where(check => check.Standing == standing).Take(2).Select(Describe));

    private string Describe(TargetCheck check)
    {
        var (target, row) = (check.Target, check.Row);
        var second = Model.InSeconds ? " s" : "";
        var place = (Model.IsNetwork && row.Station is not null ? $" at \"{row.Station}\"" : "")
            + (row.Class is null ? "" : $" for \"{row.Class}\"")
            + (row.Period is null ? "" : Invariant($" in the period from {row.Period.From}{second}"));
        var unit = !Model.InSeconds ? "" : row.Metric.TimePower switch { 1 => second, 2 => " s²", -1 => "/s", _ => "" };
        var value = row.High is null
            ? Invariant($"{row.Estimate ?? row.Exact:g6}")
            : Invariant($"{row.Low:g4} to {row.High:g4}");
        value = value.Length > 0 ? value + unit : "unknown";
        return Invariant($"{row.Metric}{place} is {value}, and should be {target.Relation} {target.Limit:g}{unit}");
    }
}
