using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Sojourn.Engine;

/// <summary>Critical values of Student's t. The library's inverse fails far in the tail, so this one bisects.</summary>
internal static class Student
{
    // Beyond this the value changes by under 0.1%, and the incomplete beta function loses digits.
    private const long MostDegrees = 10_000;

    private static readonly ConcurrentDictionary<(double, long), double> Known = new();

    /// <summary>The t for which P(|T| ≤ t) = <paramref name="confidence"/>.</summary>
    public static double Critical(double confidence, long degrees) =>
        Known.GetOrAdd((confidence, Math.Min(degrees, MostDegrees)), static key => Solve(key.Item1, key.Item2));

    private static double Solve(double confidence, double degrees)
    {
        var (low, high) = (1e-9, 1e18);
        for (var i = 0; i < 60; i++)
        {
            var t = Math.Sqrt(low * high);
            if (SpecialFunctions.BetaRegularized(degrees / 2, 0.5, degrees / (degrees + t * t)) > 1 - confidence)
                low = t;
            else
                high = t;
        }

        return high;
    }
}
