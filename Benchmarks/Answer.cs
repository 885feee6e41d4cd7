using static System.FormattableString;

namespace Sojourn.Benchmarks;

/// <summary>A fast wrong answer is worth nothing, so every benchmark checks its own.</summary>
internal static class Answer
{
    public static double Near(double found, double exact, double tolerance) => Math.Abs(found - exact) <= tolerance
        ? found
        : throw new InvalidOperationException(Invariant($"The answer is {found}, and should be {exact} ± {tolerance}."));
}
