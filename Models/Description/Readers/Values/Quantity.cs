using System.Globalization;

namespace Sojourn.Models;

/// <summary>
/// A number with or without a unit, such as 0.9, 1/3, 20ms, 125/s or 64kbit/s. The value is in the base unit of its
/// dimension. It is parsed alike in every locale.
/// </summary>
internal readonly record struct Quantity(double Value, Dimension Dimension)
{
    /// <summary>A bare 0 means the same in every unit, so it goes with any.</summary>
    public bool IsBareZero => this is { Value: 0, Dimension: Dimension.None };

    public static Quantity Parse(string text)
    {
        var slash = text.IndexOf('/', StringComparison.Ordinal);
        var (amount, unit) = Term(slash < 0 ? text : text[..slash], text, implied: null);
        var (per, perUnit) = slash < 0 ? (1, Unit.None) : Term(text[(slash + 1)..], text, implied: 1);
        var dimension = (unit.Dimension, perUnit.Dimension) switch
        {
            (var above, Dimension.None) => above,
            (Dimension.None, Dimension.Time) => Dimension.Rate,
            (Dimension.Data, Dimension.Time) => Dimension.DataRate,
            _ => throw new ModelException($"{Quote(text)} is not a rate. Write one as 125/s or 64kbit/s."),
        };
        var value = amount * unit.Times * perUnit.Over / (per * perUnit.Times * unit.Over);
        return double.IsFinite(value)
            ? new(value, dimension)
            : throw new ModelException($"{Quote(text)} is not a finite number. Use one below 1e308.");
    }

    /// <summary>A time, 0 or more, which has a unit if and only if the model has.</summary>
    public static double Time(string text, bool inSeconds) => new Units(inSeconds).Time(text);

    /// <summary>A rate, 0 or more, which has a unit if and only if the model has.</summary>
    public static double Rate(string text, bool inSeconds) => new Units(inSeconds).Rate(text);

    public static double Number(string text) =>
        Parse(text) is { Dimension: Dimension.None } plain
            ? plain.Value
            : throw new ModelException($"{Quote(text)} has a unit. Use a plain number here.");

    /// <summary>A whole number, 0 or more, such as 12, 1e6 or 2_000_000.</summary>
    public static long Count(string text, long most = long.MaxValue)
    {
        // Digits alone are read exactly, also past the 53 bits of a double.
        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            var number = Number(text);
            if (number < 0 || !double.IsInteger(number))
                throw new ModelException($"{Quote(text)} is not a count. Use a whole number that is not negative.");
            count = number < long.MaxValue ? (long)number : -1;
        }

        return count >= 0 && count <= most
            ? count
            : throw new ModelException($"{Quote(text)} is too many. Use at most {most}.");
    }

    public static int SmallCount(string text) => (int)Count(text, Station.Unlimited - 1);

    public static int CountOrUnlimited(string text) => IsInfinity(text) ? Station.Unlimited : SmallCount(text);

    /// <summary>A share from 0 to 1, such as 1% or 0.01.</summary>
    public static double Share(string text)
    {
        var share = text.TrimEnd() is [.. var percent, '%'] ? Percent(Number(percent)) : Number(text);
        return share is >= 0 and <= 1
            ? share
            : throw new ModelException($"{Quote(text)} is not a probability or share. Use 0 to 1, or 0% to 100%.");
    }

    public static bool IsInfinity(string text) =>
        text.Trim().ToLowerInvariant() is "inf" or "∞" or ".inf" or "infinity" or "infinite" or "unlimited";

    /// <summary>Users' text in quotes, on one line, and cut short if it would swamp a message.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat((text.Length > 80 ? text[..77] + '…' : text).Select(c => char.IsControl(c) ? ' ' : c))}\"";

    // In decimal, so that 99.9% is the same double as 0.999.
    private static double Percent(double percent) =>
        percent is > 1e-9 and <= 100 && (double)(decimal)percent == percent
            ? double.Parse(((decimal)percent / 100).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : percent / 100;

    private static (double Amount, Unit Unit) Term(string term, string whole, double? implied)
    {
        term = term.Trim().Replace('−', '-');
        var end = term.Length;
        while (end > 0 && char.IsLetter(term[end - 1]))
            end--;
        var digits = term[..end].Replace("_", "", StringComparison.Ordinal);
        if (end == 0 && term.Length > 0 && implied is { } one)
            return (one, Unit.Parse(term));
        if (double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount))
            return (amount, Unit.Parse(term[end..]));
        var remedy = whole.Contains(',', StringComparison.Ordinal)
            ? "Use a point for decimals, and no comma between thousands"
            : "Write a finite one, such as 2, 0.9 or 1e-3";
        throw new ModelException($"{Quote(whole)} is not a number. {remedy}.");
    }
}
