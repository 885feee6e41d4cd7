using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>A distribution as a few values with their probabilities: coarse, but faithful far into its tail.</summary>
internal static class Magnitudes
{
    private const double Step = 1.2;
    private const double Negligible = 1e-24;

    // The tail of a larger phase-type distribution costs too much to ask for at every step.
    private const int MostPhases = 20;

    private static readonly ConditionalWeakTable<Distribution, (double, double)[]> Known = [];

    /// <summary>Empty if the mean is 0, or is infinite and all that is known.</summary>
    public static (double Value, double Probability)[] Of(Distribution distribution) =>
        Known.GetValue(distribution, static of =>
            of.Mean == 0 ? []
            : of is not PhaseType { Start.Length: > MostPhases } && !double.IsNaN(of.Tail(1)) ? [.. FromTail(of)]
            : double.IsFinite(of.Mean) ? FromMoments(of)
            : []);

    public static (double Value, double Probability)[] Of(BatchSize size) => size.IsGeometric
        ? Of(Distribution.Exponential(size.Mean))
        : [.. size.Values.Zip(size.Probs, (value, probability) => ((double)value, probability))];

    // The steps are centred on the mean, so that a constant comes out exactly.
    private static IEnumerable<(double, double)> FromTail(Distribution distribution)
    {
        var (left, centre) = (1.0, double.IsFinite(distribution.Mean) ? distribution.Mean : distribution.InverseTail(0.5));
        for (var value = centre / Math.Pow(Step, 10); left > Negligible && value < centre / Negligible; value *= Step)
        {
            var beyond = Math.Min(left, distribution.Tail(value * Math.Sqrt(Step)));
            if (beyond < left)
                yield return (value, left - beyond);
            left = beyond;
        }
    }

    /// <summary>The mean, and one large value that accounts for the highest known moments.</summary>
    private static (double, double)[] FromMoments(Distribution distribution)
    {
        double[] moments = [1, .. Enumerable.Range(1, 4).Select(distribution.Moment).TakeWhile(double.IsFinite)];
        var large = moments[^1] / moments[^2];
        var probability = Math.Min(1, moments[^1] / Math.Pow(large, moments.Length - 1));
        return [(distribution.Mean, 1 - probability), (large, probability)];
    }
}
