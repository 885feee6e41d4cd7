using MathNet.Numerics;

namespace Sojourn.Engine;

/// <summary>
/// Gamma functions for any shape. MathNet's incomplete one reads 1 below x = 1e-15, however small the shape, and is wrong or
/// never returns at large shapes.
/// </summary>
internal static class GammaFunctions
{
    private const double LargeShape = 1e4;

    /// <summary>ln Γ(1 + a), with its relative accuracy kept near 0, where it is a series in ζ(k).</summary>
    public static double LogFactorial(double a) =>
        a < 0.005
            ? a * Polynomial.Evaluate(
                -a, -Constants.EulerMascheroni, -Math.PI * Math.PI / 12, -1.2020569031595943 / 3, -1.0823232337111382 / 4,
                -1.0369277551433699 / 5, -1.0173430619844491 / 6)
            : SpecialFunctions.GammaLn(1 + a);

    /// <summary>P(X &gt; x) for a gamma distribution: the regularized Q(shape, shape·x / mean).</summary>
    public static double Tail(double shape, double mean, double x)
    {
        var y = x / mean * shape;
        if (x <= 0 || y > 1e300)
            return x <= 0 ? 1 : 0;
        if (shape >= LargeShape)
            return Temme(shape, Elementary.Log1p((x - mean) / mean));

        // The logarithm of y^shape / Γ(1 + shape), in parts if y itself underflows.
        var logY = double.IsNormal(y) ? Math.Log(y) : Math.Log(x) - Math.Log(mean) + Math.Log(shape);
        var logPower = shape * logY - LogFactorial(shape);
        return y >= shape + 1 ? shape * Math.Exp(logPower - y) * ContinuedFraction(shape, y)
            : shape < 1 ? -Elementary.Expm1(logPower) - shape * Math.Exp(logPower) * AlternatingSeries(shape, y)
            : 1 - Math.Exp(logPower - y) * Series(shape, y);
    }

    /// <summary>The sum over n ≥ 0 of yⁿ / ((a + 1)…(a + n)).</summary>
    private static double Series(double a, double y)
    {
        var sum = 0.0;
        for (double n = 0, term = 1; term > 1e-17 * sum; term *= y / (a + ++n))
            sum += term;
        return sum;
    }

    /// <summary>The sum over n ≥ 1 of (−y)ⁿ / (n!·(a + n)), for y under 2.</summary>
    private static double AlternatingSeries(double a, double y)
    {
        var sum = 0.0;
        for (double n = 1, term = -y; n <= 25; term *= -y / ++n)
            sum += term / (a + n);
        return sum;
    }

    /// <summary>Legendre's fraction for Γ(a, y)·exp(y) / y^a, by Lentz's method, for y ≥ a + 1.</summary>
    private static double ContinuedFraction(double a, double y)
    {
        var b = y + 1 - a;
        var (value, c, d) = (1 / b, double.PositiveInfinity, 1 / b);
        for (double n = 1, factor = 0; Math.Abs(factor - 1) > 1e-15; n++)
        {
            b += 2;
            (c, d) = (b + n * (a - n) / c, 1 / (b + n * (a - n) * d));
            value *= factor = c * d;
        }

        return value;
    }

    /// <summary>Temme's uniform expansion, to the term in 1/a². Where |η| is above 0.4, one side underflows.</summary>
    private static double Temme(double a, double logRatio)
    {
        var eta = Math.CopySign(Math.Sqrt(2 * Elementary.Expm1MinusX(logRatio)), logRatio);
        if (Math.Abs(eta) > 0.4)
            return eta < 0 ? 1 : 0;
        var c0 = Polynomial.Evaluate(
            eta, -1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777600, 1.0 / 25515, -571.0 / 261273600,
            -281.0 / 151559100);
        var c1 = Polynomial.Evaluate(eta, -1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77760, 1.0 / 4860);
        var z = eta * Math.Sqrt(a / 2);
        var correction = Math.Exp(-z * z) / Math.Sqrt(2 * Math.PI * a) * (c0 + (c1 + 25 / (6048 * a)) / a);
        return Math.Max(0, SpecialFunctions.Erfc(z) / 2 + correction);
    }
}
