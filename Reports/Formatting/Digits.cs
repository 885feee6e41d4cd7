using System.Globalization;

namespace Sojourn.Reports;

/// <summary>Numbers as tables and sentences show them, the same in every locale.</summary>
internal static class Digits
{
    public const int Usual = 6;

    /// <summary>Enough to tell a sizing's answer from the nearest value that misses.</summary>
    public const int All = 8;

    /// <summary>At most so many significant digits, without zeros at the end: 0.666667, 10 or 1.1176e-8.</summary>
    public static string Of(double value, int digits = Usual) => Format(value, digits, '#');

    /// <summary>Exactly so many significant digits: 9.980 or 1.100e-8.</summary>
    public static string Fixed(double value, int digits) => Format(value, digits, '0');

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 job" or "2,000 jobs".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => Of(100 * share) + "%";

    /// <summary>The power of ten of the first digit.</summary>
    public static int Magnitude(double value) => value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no less than the value.</summary>
    public static double RoundUp(double value)
    {
        var unit = Math.Pow(10, Magnitude(value));
        return unit * (value / unit) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static string Format(double value, int digits, char place)
    {
        if (!double.IsFinite(value) || value == 0)
            return value == 0 ? "0" : double.IsNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        var magnitude = Magnitude(value);
        var pattern = magnitude is < -4 or > 8
            ? $"0.{new string(place, Math.Max(0, digits - 1))}e0"
            : $"0.{new string(place, Math.Max(0, digits - 1 - magnitude))}";
        return value.ToString(pattern, CultureInfo.InvariantCulture);
    }
}
