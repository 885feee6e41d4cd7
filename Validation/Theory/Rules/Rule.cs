namespace Sojourn.Validation;

/// <summary>When a formula holds.</summary>
/// <param name="Name">The family of formulas, for messages.</param>
/// <param name="Allows">The features that a queue may have.</param>
/// <param name="Make">Builds the formula for a queue that passes.</param>
internal sealed record Rule(string Name, Feature Allows, Func<Queue, Formula> Make)
{
    /// <summary>The queue must have one of these, if there are any; they are allowed too.</summary>
    public Feature For { get; init; }

    /// <summary>A further assumption: it returns what the formula needs if the queue lacks that, and else null.</summary>
    public Func<Queue, string?>? Needs { get; init; }

    public bool IsFor(Queue queue) => For == Feature.None || queue.Has(For);

    public Feature BrokenBy(Queue queue) => queue.Features & ~(Allows | For);

    public bool Holds(Queue queue) => IsFor(queue) && BrokenBy(queue) == Feature.None && Needs?.Invoke(queue) is null;
}
