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
    public Standing Standing =>
        Result is null ? Standing.Missed : Checks.Select(check => check.Standing).DefaultIfEmpty().Max();

    internal ModelException? Fault { get; init; }

    /// <summary>
    /// Whether chance had a part in the standing. It has none in a formula, and a replay is taken as it is.
    /// </summary>
    internal bool IsSampled => Result is { Replications: > 1 };

    /// <summary>The checks, by index, that keep it from being met: those missed, or else those that are unclear.</summary>
    internal IReadOnlyList<int> Failing { get; init; } = [];

    /// <summary>Whether it rests on a glance at rows that are in doubt, and seem to miss.</summary>
    internal bool IsCutShort { get; init; }

    /// <summary>Whether its simulation was refused before it began, as for its size, which is no miss.</summary>
    internal bool IsUntried { get; init; }

    internal bool IsInDoubt => Failing.Any(check => Checks[check].Row.Doubt.VoidsInterval());

    /// <summary>Whether only a formula's rounding keeps it unclear, which no longer run would help.</summary>
    internal bool IsWithinRounding => Failing.Count > 0 && Failing.All(check => HidesInRounding(Checks[check]));

    /// <summary>The fault to report when it misses, and no design can do better.</summary>
    /// <param name="design">The design in a few words, such as "servers = 8".</param>
    internal ModelException CannotBeMet(string design) =>
        new($"The targets cannot be met, even with {design}: {Describe()}. Relax the target, or vary something else.");

    /// <summary>The fault to report when it is unclear, and no design is known to do better.</summary>
    internal ModelException CannotTell(string design) => new(IsWithinRounding
        ? $"The formula cannot tell whether the targets can be met. With {design}, {Describe()}. Relax the target a little."
        : $"Simulation cannot tell whether the targets can be met. With {design}, {Describe()}. "
            + string.Concat(Result!.Warnings.Select(warning => warning + " "))
            + $"Raise {OptionNames.MaxJobs}, or relax the target.");

    /// <summary>Its error, or the first few checks that it fails, for a message.</summary>
    internal string Describe() =>
        Error?.TrimEnd('.') ?? string.Join("; ", Failing.Take(2).Select(check => Describe(Checks[check])));

    private static bool HidesInRounding(TargetCheck check) =>
        check.Standing == Standing.Unclear && check.Target.IsAtLimit(check.Row.Exact);

    private string Describe(TargetCheck check)
    {
        var (target, row) = (check.Target, check.Row);
        var second = Model.InSeconds ? " s" : "";
        var place = (Model.IsNetwork && row.Station is not null ? $" at \"{row.Station}\"" : "")
            + (row.Class is null ? "" : $" for \"{row.Class}\"")
            + (row.Period is null ? "" : Invariant($" in the period from {row.Period.From}{second}"));
        var unit = !Model.InSeconds ? "" : row.Metric.TimePower switch { 1 => second, 2 => " s²", -1 => "/s", _ => "" };
        if (HidesInRounding(check))
        {
            return Invariant($"{row.Metric}{place} is within rounding of {target.Limit:g}{unit}, ")
                + "which it may approach and never reach";
        }

        var value = row.High is null
            ? Invariant($"{row.Estimate ?? row.Exact:g6}")
            : Invariant($"{row.Low:g4} to {row.High:g4}");
        value = value.Length > 0 ? value + unit + (row.Doubt.VoidsInterval() ? " but in doubt" : "") : "unknown";
        return Invariant($"{row.Metric}{place} is {value}, and should be {target.Relation} {target.Limit:g}{unit}");
    }
}
