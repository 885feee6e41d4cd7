using static System.FormattableString;

namespace Sojourn.Benchmarks;

/// <summary>Checks the result of a benchmark, so that a fault cannot pass for a gain in speed.</summary>
internal static class Answer
{
    public static double Near(double found, double exact, double tolerance) => Math.Abs(found - exact) <= tolerance
        ? found
        : throw new InvalidOperationException(Invariant($"The answer is {found}, and should be {exact} ± {tolerance}."));
}
