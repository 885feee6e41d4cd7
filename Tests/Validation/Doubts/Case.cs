using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>Runs of small models that are easy to get wrong, and what may be said of them.</summary>
internal static class Case
{
    public static TheoryData<int> Seeds => [1];

    public static Model Queue(string station, string jobs) =>
        Model.Parse($"stations:\n  q: {{{station}}}\nclasses:\n  x: {{{jobs}}}");

    /// <summary>The row is in no doubt, and a verdict's interval around it holds the true value.</summary>
    public static void AssertRight(Result result, Row row, double truth)
    {
        Assert.Equal(Doubt.None, row.Doubt);
        var interval = result.Estimators!.Read(row.Key)!.CautiousInterval(0.999);
        Assert.InRange(truth, interval.Low, interval.High);
        Assert.InRange(row.Estimate!.Value, 0.9 * truth, 1.1 * truth);
        Assert.NotEqual(Verdict.Disagrees, result.Verdict);
    }

    public static void AssertFlagged(Result result, Row row, Doubt doubt, string cause)
    {
        Assert.Equal((doubt, false), (row.Doubt, result.Converged));
        Assert.Contains(result.Warnings, warning => warning.Contains(cause));
        Assert.NotEqual(Verdict.Disagrees, result.Verdict);
    }
}
