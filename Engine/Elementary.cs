namespace Sojourn.Engine;

/// <summary>Functions that avoid cancellation near 0, where .NET's lose all their digits and MathNet's half.</summary>
internal static class Elementary
{
    /// <summary>exp(x) − 1.</summary>
    public static double Expm1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    /// <summary>exp(x) − 1 − x.</summary>
    public static double Expm1MinusX(double x)
    {
        if (!(Math.Abs(x) < 0.5))
            return Math.Exp(x) - 1 - x;
        var sum = 0.0;
        for (var k = 17; k >= 2; k--)
            sum = (1 + sum) * x / k;
        return sum * x;
    }

    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x) => Math.Abs(x) < 0.5 ? 2 * Math.Atanh(x / (2 + x)) : Math.Log(1 + x);
}
