using Sojourn.Models;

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
    public string? Problem { get; internal init; }

    /// <summary>Each target at each row that it limits.</summary>
    public IReadOnlyList<TargetCheck> Checks { get; internal init; } = [];

    /// <summary>The worst standing of any target. A design without results misses.</summary>
    public Standing Standing => Result is null ? Standing.Missed : Checks.Max(check => check.Standing);

    /// <summary>Whether chance had a part in the standing. It has none in a formula, and a replay is taken as it is.</summary>
    internal bool IsSampled => Result is { Replications: > 1 };
}
