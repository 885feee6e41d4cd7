namespace Sojourn.Validation;

/// <summary>Finds the root of a non-increasing function.</summary>
internal static class RootFinder
{
    /// <summary>
    /// The least t with tail(t) ≤ 1 − q. The search starts from <paramref name="scale"/>, any typical time.
    /// </summary>
    public static double Quantile(Func<double, double> tail, double q, double scale)
    {
        var atZero = tail(0);
        if (!(atZero > 1 - q))
            return double.IsNaN(atZero) ? atZero : 0;
        var below = 0.0;
        var above = scale is > 0 and < double.PositiveInfinity ? scale : 1;
        for (; tail(above) > 1 - q && double.IsFinite(above); above *= 2)
            below = above;

        // Tails are close to exponential, so their logarithms suit a secant.
        return Between(t => Math.Log(tail(t) / (1 - q)), below, above);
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
}
