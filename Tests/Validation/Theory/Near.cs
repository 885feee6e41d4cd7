namespace Sojourn.Validation.Tests;

internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 1e-9, string what = "") =>
        Assert.True(
            expected == actual || Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"{what}: expected {expected:R}, found {actual:R}");
}
