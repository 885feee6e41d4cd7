using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Validation;

/// <summary>The inner loops of the solvers.</summary>
internal static class Vectors
{
    /// <summary>Probabilities below this count as 0: smaller doubles lose digits, and are slow to work with.</summary>
    public const double Negligible = 1e-307;

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static double[] Times(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    /// <summary>The sum of the absolute differences.</summary>
    public static double Distance(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += Math.Abs(a[i] - b[i]);
        return sum;
    }

    /// <summary>Adds factor · source to the start of target. The result does not depend on the width of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] += factor * source[i];
    }
}
