namespace Sojourn.Validation;

/// <summary>What a command gave: a result, or else a refusal.</summary>
internal sealed record Answer(ModelCall Call, Result? Result, ModelException? Refusal = null)
{
    /// <summary>A row's interval for a verdict; null if it has none, or is in doubt.</summary>
    public Estimate? Trusted(RowKey key, double confidence) =>
        Result?.Estimators?.Read(key) is { Doubt: Doubt.None, RestsOnFewJobs: false } estimator
            ? estimator.CautiousInterval(confidence)
            : null;
}
