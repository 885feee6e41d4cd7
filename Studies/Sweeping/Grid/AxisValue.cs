using System.Globalization;

namespace Sojourn.Studies;

/// <summary>One value of an <see cref="Axis"/>.</summary>
public sealed record AxisValue
{
    internal AxisValue(string text) => (Text, Number) = (text, text is [>= 'a' and <= 'z', ..] ? null : NumberIn(text));

    /// <summary>The value as a model file would have it, such as 0.3, 20ms or ps.</summary>
    public string Text { get; }

    /// <summary>The value as a number, in seconds and bytes if it has a unit; null if it is no finite number.</summary>
    public double? Number { get; }

    /// <summary>
    /// What JSON and CSV hold. A whole number keeps all its digits, since a seed may have more than a double.
    /// </summary>
    internal object Datum =>
        long.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole)
            ? whole
            : (object?)Number ?? Text;

    /// <inheritdoc/>
    public override string ToString() => Text;

    private static double? NumberIn(string text) =>
        ModelException.OrNull<double?>(() => text.EndsWith('%') ? Quantity.Share(text) : Quantity.Parse(text).Value);
}
