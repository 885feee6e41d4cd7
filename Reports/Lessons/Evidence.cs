namespace Sojourn.Reports;

/// <summary>One measurement, beside its exact value and the value that a lesson's claim predicts.</summary>
/// <param name="Case">What was simulated.</param>
/// <param name="Quantity">What was measured.</param>
/// <param name="Estimate">Null if there were no observations.</param>
/// <param name="Exact">What theory gives, if anything.</param>
/// <param name="Predicted">What the claim says.</param>
/// <param name="Outcome">Whether the measurement agrees with the claim; null if it is not tested.</param>
internal sealed record Evidence(
    string Case, string Quantity, Estimate? Estimate, double? Exact, double? Predicted, Verdict? Outcome)
{
    public const double Confidence = 0.95;

    // No lesson judges more rows than this. By Bonferroni's bound, under 0.1% of lessons then refute a true claim.
    private const int MostRows = 50;

    /// <summary>The significance level of one row: the chance that it refutes a true value.</summary>
    private static double RowError => Judge.FamilyError / MostRows;

    /// <summary>Whether the simulation refutes the exact value, which would be a bug in Sojourn.</summary>
    public bool Disagrees { get; private init; }

    /// <summary>The estimate, for a sentence.</summary>
    public string Shown => Show(Estimate?.Value);

    /// <summary>The predicted value, for a sentence.</summary>
    public string Claimed => Show(Predicted);

    public static Evidence Of(string name, string quantity, Estimator? estimator, double? exact, double? predicted) =>
        new(name, quantity, estimator?.Interval(Confidence), exact, predicted, Test(estimator, predicted))
        {
            Disagrees = Test(estimator, exact) == Verdict.Disagrees,
        };

    public static Point PointOf(double x, Estimator? estimator) => Point.Of(x, estimator?.Interval(Confidence));

    public static Verdict? Test(Estimator? estimator, double? value) =>
        value is { } known ? Verdicts.Of(estimator, known, 1 - RowError) : null;

    public static string Show(double? value) => value is { } known ? Digits.Fixed(known, 3) : "unknown";

    public static string Word(Verdict? outcome) => outcome switch
    {
        Verdict.Agrees => "holds",
        Verdict.Disagrees => "fails",
        Verdict.Inconclusive => "unclear",
        _ => "",
    };

    /// <summary>The least and the greatest estimate, as in "ranges from 1.20 to 3.40".</summary>
    public static string Range(IEnumerable<Evidence> rows) =>
        rows.OrderBy(row => row.Estimate?.Value).ToList() is var sorted && sorted[0].Shown == sorted[^1].Shown
            ? $"is always {sorted[0].Shown}"
            : $"ranges from {sorted[0].Shown} to {sorted[^1].Shown}";
}
