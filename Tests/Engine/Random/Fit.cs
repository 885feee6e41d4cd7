using MathNet.Numerics.Distributions;

namespace Sojourn.Engine.Tests;

/// <summary>Goodness-of-fit tests, each at the level 1 in 10,000.</summary>
internal static class Fit
{
    private const double Level = 1e-4;

    /// <summary>Kolmogorov and Smirnov's test against a continuous tail function.</summary>
    public static void AssertFollows(IEnumerable<double> draws, Func<double, double> tail)
    {
        var sorted = draws.Order().ToArray();
        double count = sorted.Length;
        var distance = sorted.Select((x, i) => Math.Abs(1 - tail(x) - (i + 0.5) / count) + 0.5 / count).Max();
        Assert.InRange(distance, 0, Math.Sqrt(-Math.Log(Level / 2) / (2 * count)));
    }

    /// <summary>Pearson's test, on the cells between the values that have the given tail probabilities.</summary>
    public static void AssertCounts(Func<double> draw, double[] tails, Func<double, double> valueAt)
    {
        var draws = Math.Max(100_000, 4000 * tails.Length);
        double[] falling = [1, .. tails.OrderDescending(), 0];
        var (edges, counts) = (falling[1..^1].Select(valueAt).ToArray(), new int[tails.Length + 1]);
        for (var i = 0; i < draws; i++)
            counts[Array.BinarySearch(edges, draw()) is var found && found < 0 ? ~found : found]++;
        var statistic = counts.Select((count, cell) => (count, Expected: draws * (falling[cell] - falling[cell + 1])))
            .Sum(cell => Math.Pow(cell.count - cell.Expected, 2) / cell.Expected);
        Assert.InRange(ChiSquared.CDF(tails.Length, statistic), 0, 1 - Level);
    }
}
