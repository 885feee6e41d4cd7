using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>Argument guards. Each rejects NaN, and names the argument, its value and what would work.</summary>
internal static class Require
{
    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && value < double.PositiveInfinity))
            Fail(name, value, "a finite number above 0");
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value >= 0 && value < double.PositiveInfinity))
            Fail(name, value, "a finite number, 0 or more");
        return value;
    }

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!double.IsFinite(value))
            Fail(name, value, "a finite number");
        return value;
    }

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value >= 0 && value <= 1))
            Fail(name, value, "a probability from 0 to 1");
        return value;
    }

    public static double Fraction(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && value < 1))
            Fail(name, value, "a number above 0 and below 1");
        return value;
    }

    public static int AtLeast(int value, int least, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (value < least)
            Fail(name, value, $"a whole number, {least} or more");
        return value;
    }

    /// <summary>Returns a copy scaled to sum to exactly 1; the sum given may be off by 1e-9.</summary>
    public static double[] SumsToOne(
        IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        var probabilities = values.Select(p => Probability(p, name)).ToArray();
        var sum = probabilities.Sum();
        if (Math.Abs(sum - 1) > 1e-9)
            Fail($"the sum of {name}", sum, "probabilities that sum to 1");
        return Array.ConvertAll(probabilities, p => p / sum);
    }

    /// <summary>The message has no parameter suffix, so that readers of model files can show it as it is.</summary>
    [DoesNotReturn]
    public static void Fail(string name, double value, string remedy) =>
        throw new ArgumentOutOfRangeException(
            null, string.Create(CultureInfo.InvariantCulture, $"{name} is {value}. Use {remedy}."));
}
