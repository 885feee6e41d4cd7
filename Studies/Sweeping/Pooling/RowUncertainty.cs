namespace Sojourn.Studies;

/// <summary>What pooling needs to know of one run's estimate, once the run's totals are gone.</summary>
/// <param name="Usual">The sampling error, at the confidence of the row's own interval.</param>
/// <param name="Cautious">The same at the confidence of a verdict.</param>
/// <param name="Resolution">The error that pooling does not shrink.</param>
/// <param name="Doubt">Why these may not mean what they say.</param>
internal sealed record RowUncertainty(MarginOfError Usual, MarginOfError Cautious, double Resolution, Doubt Doubt)
{
    /// <summary>One for each row; null for a row without an estimate.</summary>
    public static IReadOnlyList<RowUncertainty?> Of(Result result, double familyError)
    {
        var strict = 1 - familyError / Math.Max(1, result.Rows.Count(row => row.Exact is not null));
        return [.. result.Rows.Select(row => result.Estimators!.Read(row.Key) is { } estimator ? Of(estimator) : null)];

        RowUncertainty Of(Estimator estimator) => new(
            MarginOfError.Of(estimator, result.Confidence, cautious: false),
            MarginOfError.Of(estimator, strict, cautious: true),
            estimator.Resolution, estimator.Doubt);
    }
}
