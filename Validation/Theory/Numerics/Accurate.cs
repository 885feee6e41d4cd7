namespace Sojourn.Validation;

/// <summary>Elementary functions that keep their digits where the plain forms cancel.</summary>
internal static class Accurate
{
    /// <summary>exp(x) − 1.</summary>
    public static double Expm1(double x) => Engine.Elementary.Expm1(x);

    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x) => Engine.Elementary.Log1p(x);

    /// <summary>The integral of exp(−rate·u) for u from 0 to t, for a rate of any sign or zero.</summary>
    public static double Decay(double rate, double t) => rate == 0 ? t : -Expm1(-rate * t) / rate;

    /// <summary>(exp(−at) − exp(−bt)) / (b − a): the convolution of two decays, also when a = b.</summary>
    public static double TwoDecays(double a, double b, double t) => Math.Exp(-Math.Min(a, b) * t) * Decay(Math.Abs(a - b), t);

    /// <summary>1 − (product of <paramref name="above"/>) / (product of <paramref name="below"/>), to full precision.</summary>
    public static double OneMinusRatio(double[] above, double[] below)
    {
        var top = Product(above, out var topError);
        var bottom = Product(below, out var bottomError);
        return (bottom - top + (bottomError - topError)) / bottom;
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
