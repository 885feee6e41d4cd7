namespace Sojourn.Validation;

/// <summary>The assumptions of a named formula, and how to build it for a queue that meets them.</summary>
internal sealed record FormulaRule(string Name, Feature Allows, Func<SingleQueue, Formula> Make)
{
    /// <summary>The queue must have one of these, if there are any; they are allowed too.</summary>
    public Feature For { get; init; }

    /// <summary>A further assumption: it returns what the formula needs if the queue lacks that, and else null.</summary>
    public Func<SingleQueue, string?>? Needs { get; init; }

    public bool IsFor(SingleQueue queue) => For == Feature.None || queue.Has(For);

    public Feature BrokenBy(SingleQueue queue) => queue.Features & ~(Allows | For);

    public bool Holds(SingleQueue queue) => IsFor(queue) && BrokenBy(queue) == Feature.None && Needs?.Invoke(queue) is null;
}
