namespace Sojourn.Validation;

/// <summary>How to run the agreement suite or the coverage study.</summary>
public sealed record SuiteOptions
{
    /// <summary>Runs only the scenarios whose names hold this text, in any letter case.</summary>
    public string? Filter { get; init; }

    /// <summary>The seed, or the first of the coverage study's seeds; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads to use; all cores by default. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Asks the agreement suite for ten times the precision, as far as 100 million jobs a scenario give it.
    /// </summary>
    public bool Thorough { get; init; }

    /// <summary>Ends the work early, after the last scenario that is complete.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Coverage scenarios from a library that this one cannot see.</summary>
    internal IReadOnlyList<CoverageScenario> MoreCoverage { get; init; } = [];

    internal IReadOnlyList<T> Select<T>(IReadOnlyList<T> all) where T : INamedScenario
    {
        var chosen = all.Where(scenario => scenario.Name.Contains(Filter ?? "", StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (chosen.Count > 0)
            return chosen;
        var families = string.Join(", ", all.Select(scenario => scenario.Family).Distinct());
        throw new Models.ModelException($"No scenario's name holds \"{Filter}\". Try a family: {families}.");
    }
}
