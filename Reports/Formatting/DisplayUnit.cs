namespace Sojourn.Reports;

/// <summary>A unit in which values of some size read well.</summary>
/// <param name="Size">The unit's size, in seconds or their power.</param>
/// <param name="Suffix">What follows a number, such as " ms" or "/h".</param>
internal sealed record DisplayUnit(double Size, string Suffix)
{
    public static DisplayUnit None { get; } = new(1, "");

    /// <summary>The unit for a metric's values of about that size; none if the model has no units.</summary>
    public static DisplayUnit For(Metric metric, double size, bool inSeconds) => For(metric.TimePower, size, inSeconds);

    /// <summary>The unit for times (power 1), their variances (2) or rates (−1) near <paramref name="typical"/>.</summary>
    public static DisplayUnit For(int timePower, double typical, bool inSeconds)
    {
        if (!inSeconds || timePower == 0)
            return None;
        typical = typical != 0 && double.IsFinite(typical) ? Math.Abs(typical) : 1;
        var name = timePower < 0
            ? typical switch { >= 0.5 => "s", >= 0.5 / 3600 => "h", _ => "d" }
            : Math.Pow(typical, 1.0 / timePower) switch
            {
                < 1e-6 => "ns",
                < 1e-3 => "us",
                < 1 => "ms",
                < 120 => "s",
                < 7200 => "min",
                < 172_800 => "h",
                _ => "d",
            };
        return new(
            Math.Pow(Unit.Parse(name).ToBase(1), timePower),
            timePower switch { < 0 => $"/{name}", 1 => $" {name}", _ => $" {name}²" });
    }

    /// <summary>A time for a sentence, such as "1.5 min".</summary>
    public static string Time(double time, bool inSeconds, int digits = Digits.Usual) =>
        For(1, time, inSeconds).Show(time, digits);

    /// <summary>A value with its unit; empty if it is unknown.</summary>
    public string Show(double? value, int digits = Digits.Usual) =>
        value is { } known ? Digits.Of(known / Size, digits) + (double.IsFinite(known) ? Suffix : "") : "";

    /// <summary>An estimate and its interval, rounded to the first one or two digits of the half-width.</summary>
    public (string Estimate, string Interval) Show(double? estimate, double? low, double? high)
    {
        if (estimate is not { } value || low is not { } from)
            return (estimate is null ? "no data" : Show(estimate, digits: 5), "");
        var to = high ?? double.PositiveInfinity;
        var halfWidth = (to - from) / 2 / Size;
        if (halfWidth == 0 || !double.IsFinite(halfWidth))
            return (Show(value, digits: 4), $"{Digits.Of(from / Size, 4)} to {Digits.Of(to / Size, 4)}");
        var last = Digits.Magnitude(halfWidth / 4);
        return (Rounded(value) + Suffix, $"{Rounded(from)} to {Rounded(to)}");

        string Rounded(double end) =>
            Digits.Fixed(end / Size, Math.Clamp(Digits.Magnitude(end / Size) - last + 1, 1, Digits.Usual));
    }
}
