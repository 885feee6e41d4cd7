namespace Sojourn.Validation;

/// <summary>Numerically stable forms of expressions that would otherwise suffer cancellation.</summary>
internal static class StableMath
{
    /// <summary>The integral of exp(−rate·u) for u from 0 to t, for a rate of any sign or zero.</summary>
    public static double DecayIntegral(double rate, double t) => rate == 0 ? t : -Elementary.Expm1(-rate * t) / rate;

    /// <summary>(exp(−at) − exp(−bt)) / (b − a): the convolution of two decays, also when a = b.</summary>
    public static double DecayConvolution(double a, double b, double t) =>
        Math.Exp(-Math.Min(a, b) * t) * DecayIntegral(Math.Abs(a - b), t);

    /// <summary>The ratio of two products, and its rounding error, by compensated arithmetic.</summary>
    public static double Ratio(double[] numerators, double[] denominators, out double error)
    {
        var top = Product(numerators, out var topError);
        var bottom = Product(denominators, out var bottomError);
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
