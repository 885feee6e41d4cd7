namespace Sojourn.Models;

/// <summary>
/// A sum that keeps its own rounding error (Knuth's two-sum), so that it does not drift however many terms it has.
/// </summary>
/// <param name="Value">The nearest double.</param>
/// <param name="Rest">What that leaves out.</param>
internal readonly record struct DoubleDouble(double Value, double Rest = 0)
{
    public static DoubleDouble Product(double left, double right) =>
        new(left * right, Math.FusedMultiplyAdd(left, right, -(left * right)));

    public static DoubleDouble operator +(DoubleDouble sum, double term)
    {
        var rounded = sum.Value + term;
        var taken = rounded - sum.Value;
        var rest = sum.Value - (rounded - taken) + (term - taken) + sum.Rest;
        var value = rounded + rest;
        return new(value, rest - (value - rounded));
    }

    public static double operator -(DoubleDouble left, DoubleDouble right) =>
        left.Value - right.Value + (left.Rest - right.Rest);
}
