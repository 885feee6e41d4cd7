namespace Sojourn.Validation;

/// <summary>Elementary functions that keep their digits where the plain forms cancel.</summary>
internal static class Accurate
{
    /// <summary>exp(x) − 1.</summary>
    public static double Expm1(double x) => Engine.Elementary.Expm1(x);

    /// <summary>exp(x) − 1 − x.</summary>
    public static double AboveTangent(double x)
    {
        if (!(Math.Abs(x) < 0.5))
            return Math.Exp(x) - 1 - x;
        var sum = 0.0;
        for (var k = 17; k >= 2; k--)
            sum = (1 + sum) * x / k;
        return sum * x;
    }

    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x) => Engine.Elementary.Log1p(x);

    /// <summary>The integral of exp(−rate·u) for u from 0 to t, for a rate of any sign or zero.</summary>
    public static double Decay(double rate, double t) => rate == 0 ? t : -Expm1(-rate * t) / rate;

    /// <summary>(exp(−at) − exp(−bt)) / (b − a): the convolution of two decays, also when a = b.</summary>
    public static double TwoDecays(double a, double b, double t) =>
        Math.Exp(-Math.Min(a, b) * t) * Decay(Math.Abs(a - b), t);

    /// <summary>
    /// The product of <paramref name="above"/> over that of <paramref name="below"/>, and what rounding left out.
    /// </summary>
    public static double Ratio(double[] above, double[] below, out double error)
    {
        var top = Product(above, out var topError);
        var bottom = Product(below, out var bottomError);
        var ratio = top / bottom;
        error = (Math.FusedMultiplyAdd(-ratio, bottom, top) + topError - ratio * bottomError) / bottom;
        return ratio;
    }

    private static double Product(double[] factors, out double error)
    {
        var product = 1.0;
        error = 0;
        foreach (var factor in factors)
        {
            var next = product * factor;
            error = error * factor + Math.FusedMultiplyAdd(product, factor, -next);
            product = next;
        }

        return product;
    }
}
