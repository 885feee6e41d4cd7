namespace Sojourn.Validation;

/// <summary>The rules that turn intervals into verdicts.</summary>
internal static class Verdicts
{
    /// <summary>An interval that reaches further than this from the exact value is too wide to pass as agreement.</summary>
    private const double Closeness = 0.1;

    private const double FormulaRounding = 1e-9;

    public static Verdict Of(Estimator? estimator, double exact, double confidence) =>
        estimator is null or { RestsOnFewJobs: true }
            ? Verdict.Inconclusive
            : Of(estimator.CautiousInterval(confidence), estimator.Doubt, exact);

    public static Verdict Of(Estimate interval, Doubt doubt, double exact)
    {
        if (doubt.VoidsInterval() || double.IsInfinity(exact))
            return Verdict.Inconclusive;
        var (_, low, high, _) = interval;
        return exact * (1 + FormulaRounding) < low || exact * (1 - FormulaRounding) > high ? Verdict.Disagrees
            : doubt == Doubt.None && low >= (1 - Closeness) * exact && high <= (1 + Closeness) * exact ? Verdict.Agrees
            : Verdict.Inconclusive;
    }

    /// <summary>The verdict of a run, from those of all its rows and of the rows that set its precision.</summary>
    public static Verdict? Overall(IEnumerable<Verdict?> all, IEnumerable<Verdict?> headlines)
    {
        var judged = headlines.OfType<Verdict>().ToList();
        return all.Contains(Verdict.Disagrees) ? Verdict.Disagrees
            : judged.Count == 0 ? null
            : judged.All(verdict => verdict == Verdict.Agrees) ? Verdict.Agrees
            : Verdict.Inconclusive;
    }
}
