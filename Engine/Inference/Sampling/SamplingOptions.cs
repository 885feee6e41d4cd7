namespace Sojourn.Engine;

/// <summary>How much a <see cref="Sampler"/> may run. The sampler chooses any value that is null.</summary>
internal sealed record SamplingOptions(int? Threads, CancellationToken Cancellation)
{
    /// <summary>A fixed budget.</summary>
    public long? Jobs { get; init; }

    /// <summary>A cap on the budget.</summary>
    public long? MaxJobs { get; init; }

    public int? Replications { get; init; }

    public double? WarmUp { get; init; }

    /// <summary>Told the jobs run so far and those expected in all, from any thread.</summary>
    public Action<long, long>? Progress { get; init; }
}
