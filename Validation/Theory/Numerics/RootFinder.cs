using System.Globalization;

namespace Sojourn.Validation;

/// <summary>Finds the root of a non-increasing function.</summary>
internal static class RootFinder
{
    /// <summary>Below this, 1 − q keeps too few of the digits of q.</summary>
    private const double LeastShare = 1e-7;

    /// <summary>
    /// The least t with tail(t) ≤ 1 − q. The search starts from <paramref name="scale"/>, any typical time.
    /// </summary>
    public static double Quantile(Func<double, double> tail, double q, double scale)
    {
        // A tail this high is 1 − q but for rounding, as 0.2 is 1 − 0.8.
        var rounded = (1 - q) * (1 + 1e-14) + 2e-16;
        var atZero = tail(0);
        if (double.IsNaN(atZero) || (atZero <= rounded && atZero < 1))
            return double.IsNaN(atZero) ? atZero : 0;
        if (q < LeastShare)
            throw new PastLimitException(Invariant($"The formula gives no quantile below its limit of {LeastShare:0e0}."));

        var time = Falls(tail, 1 - q, scale is > 0 and < double.PositiveInfinity ? scale : 1);
        var justBefore = time * (1 - 1e-9);
        if (tail(justBefore) is var level && level <= rounded && double.IsFinite(time))
        {
            // If the tail is flat at 1 − q, rounding has led the search to the far end of the plateau.
            var start = Falls(tail, rounded, justBefore);
            time = tail((start + justBefore) / 2) == level ? start : time;
        }

        // The search stops a few last digits from an atom, and atoms are at short decimals.
        var shortest = double.Parse(Invariant($"{time:G12}"), CultureInfo.InvariantCulture);
        return Math.Abs(shortest - time) <= 4e-15 * time ? shortest : time;
    }

    /// <summary>
    /// The least x with f(x) ≤ 0, given f(below) &gt; 0 ≥ f(above). It is the Illinois method, which bisects when that is
    /// slow, so a jump is found too.
    /// </summary>
    public static double Between(Func<double, double> f, double below, double above)
    {
        double high = f(below), low = f(above), earlierWidth = double.PositiveInfinity;
        for (int step = 1, lastSide = 0; above - below > 2e-15 * above && above > 1e-300; step++)
        {
            var x = below + (above - below) * (high / (high - low));
            var isSlow = step % 4 == 0 && above - below > earlierWidth / 4;
            if (step % 4 == 0)
                earlierWidth = above - below;
            x = isSlow || !double.IsFinite(high - low) || double.IsNaN(x)
                ? below + (above - below) / 2
                : Math.Clamp(x, below + 0.9e-15 * above, above - 0.9e-15 * above);
            var value = f(x);
            if (value > 0)
                (below, high, low, lastSide) = (x, value, lastSide > 0 ? low / 2 : low, 1);
            else
                (above, low, high, lastSide) = (x, value, lastSide < 0 ? high / 2 : high, -1);
        }

        return above;
    }

    private static double Falls(Func<double, double> tail, double level, double above)
    {
        var below = 0.0;
        for (; tail(above) > level && double.IsFinite(above); above *= 2)
            below = above;

        // Tails are close to exponential, so their logarithms suit a secant.
        return Between(t => Math.Log(tail(t) / level), below, above);
    }
}
