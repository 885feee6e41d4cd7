using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Validation;

/// <summary>The inner loop of the dense solvers.</summary>
internal static class Vectors
{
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
