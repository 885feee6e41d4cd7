namespace Sojourn.Studies;

/// <summary>What a pool needs to know of one run's estimate, once the run's measurements are gone.</summary>
/// <param name="Usual">How far chance may have moved it, at the confidence of the row's own interval.</param>
/// <param name="Cautious">The same at the confidence of a verdict.</param>
/// <param name="Resolution">The error that pooling does not shrink.</param>
/// <param name="Doubt">Why these may not mean what they say.</param>
internal sealed record Margins(Reach Usual, Reach Cautious, double Resolution, Doubt Doubt)
{
    /// <summary>One for each row; null for a row without an estimate.</summary>
    public static IReadOnlyList<Margins?> Of(Result result, double familyError)
    {
        var strict = 1 - familyError / Math.Max(1, result.Rows.Count(row => row.Exact is not null));
        return [.. result.Rows.Select(row => result.Estimators!.Read(row.Key) is { } estimator ? Of(estimator) : null)];

        Margins Of(Estimator estimator) => new(
            Reach.Of(estimator, result.Confidence, cautious: false), Reach.Of(estimator, strict, cautious: true),
            estimator.Resolution, estimator.Doubt);
    }
}
