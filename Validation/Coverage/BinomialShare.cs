using MathNet.Numerics.Distributions;

namespace Sojourn.Validation;

/// <summary>The share of independent trials that succeed, such as the runs whose interval covers.</summary>
internal static class BinomialShare
{
    /// <summary>Clopper and Pearson's interval, which covers at least as often as it says.</summary>
    public static Estimate Of(int hits, int trials, double confidence) => new(
        (double)hits / trials, Least(hits, trials, confidence), 1 - Least(trials - hits, trials, confidence), confidence);

    private static double Least(int hits, int trials, double confidence) =>
        hits == 0 ? 0 : Beta.InvCDF(hits, trials - hits + 1, (1 - confidence) / 2);
}
