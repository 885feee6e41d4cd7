namespace Sojourn.Validation;

/// <summary>How each random model is examined.</summary>
internal sealed record SearchPlan
{
    /// <summary>About what one run of a first attempt takes.</summary>
    public double Events { get; init; } = 150_000;

    /// <summary>Whether to take ten times that.</summary>
    public bool IsThorough { get; init; }

    /// <summary>A model that takes longer, thousands of times the usual, counts as a hang.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>What is simulated in a model's place. A test plants a fault with it.</summary>
    public Func<Model, Model> Simulated { get; init; } = model => model;

    /// <summary>Told how many models are done, and of how many, from any thread.</summary>
    public Action<long, long>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
