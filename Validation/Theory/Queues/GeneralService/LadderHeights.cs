namespace Sojourn.Validation;

/// <summary>
/// The ladder heights of a random walk whose steps are Poisson(a) − c, by the Wiener–Hopf iteration of Grassmann and Jain.
/// Those going down are known to sum to 1; rescaling them to that makes it converge quickly at any load.
/// </summary>
internal sealed class LadderHeights
{
    // _up[j] is the chance that the walk ever sets a new record, and does so by j + 1.
    private readonly double[] _up = [];
    private readonly double _neverRises = 1;

    public LadderHeights(double a, int c, double slack)
    {
        // Far above, the walk climbs by steps of about c·2·ln(c/a), so the table of steps must reach past those.
        var spread = 10 * Math.Sqrt(c) + 40;
        var highest = Math.Min(2 * c * Math.Log(c / a) + spread, Poisson.UpperCutoff(a) - c);
        double[] rises = [.. Enumerable.Range(1, (int)Math.Max(0, highest))
            .Select(j => Poisson.Probability(a, (double)c + j)).TakeWhile(p => p > Vectors.Negligible).Reverse()];
        if (rises.Length == 0)
            return;
        var lowest = (int)Math.Min(c, c - a + spread);
        PastLimitException.ThrowIfOver((double)rises.Length * lowest, 1e9, "operations in one round");
        double[] falls = [.. Enumerable.Range(0, lowest + 1).Select(j => Poisson.Probability(a, c - lowest + j))];

        var down = Normalized(falls);
        for (var (round, change, earlier) = (0, 1.0, 2.0); change > 1e-14 && (change < earlier || change > 1e-12); round++)
        {
            PastLimitException.ThrowIfOver(round, 200, "rounds");
            _up = RenewalSequence.Unfold([.. rises], down.AsSpan(1), down.Skip(1).Sum());
            Array.Reverse(_up);
            var next = Normalized(RenewalSequence.Unfold([.. falls], _up));
            (earlier, change, down) = (change, Vectors.Distance(next, down), next);
        }

        // Wald's identity gives this without the subtraction 1 − Σ up.
        _neverRises = c * slack / down.Select((p, j) => p * j).Sum();
    }

    /// <summary>The distribution of the walk's maximum.</summary>
    public CountDistribution Maximum => field ??= RenewalSequence.Continue([_neverRises], _up, _neverRises);

    /// <summary>The mean of the sum of f(height) over all the walk's records.</summary>
    public double Sum(Func<double, double> f) => _up.Select((p, j) => p * f(j + 1)).Sum() / _neverRises;

    /// <summary>The probability that the maximum plus a Poisson count is at least a level.</summary>
    public double AtLeastWithPoisson(double mean, double level) =>
        Poisson.Mix(mean, 0, double.PositiveInfinity, k => k >= level ? 1 : Maximum.AtLeast(level - k));

    private static double[] Normalized(double[] reversed) => [.. Vectors.Times(reversed, 1 / reversed.Sum()).Reverse()];
}
