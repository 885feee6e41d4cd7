using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>The words for what a row is about.</summary>
internal static class Labels
{
    /// <summary>A metric as <c>--metric</c> takes it, such as <c>wait_tail(20s)</c>.</summary>
    public static string Of(Metric metric, bool inSeconds) =>
        metric is { IsAtTime: true, At: > 0 } && inSeconds
            ? $"{metric.Name}({Typed(metric.At!.Value, inSeconds)})"
            : metric.ToString();

    /// <summary>A time as one would type it, without rounding: 20ms, 90s or 8h.</summary>
    public static string Typed(double time, bool inSeconds)
    {
        var unit = !inSeconds ? ""
            : time % 3600 == 0 ? "h"
            : time % 60 == 0 ? "min"
            : time < 1e-3 ? "us"
            : time < 1 ? "ms"
            : "s";
        return Digits.Of(time / Unit.Parse(unit).ToBase(1), digits: 15) + unit;
    }

    /// <summary>A period, by the clock if it is in whole minutes: 08:00–12:30.</summary>
    public static string Of(Period period, bool inSeconds) =>
        !inSeconds ? $"{Digits.Of(period.From)}–{Digits.Of(period.To)}"
        : period.From % 60 == 0 && period.To % 60 == 0 ? $"{Clock(period.From)}–{Clock(period.To)}"
        : $"{Scale.Time(period.From, inSeconds)}–{Scale.Time(period.To, inSeconds)}";

    /// <summary>
    /// The heading that a row goes under. Rows by period have one for each metric, so that it reads as a profile.
    /// </summary>
    public static string Section(RowKey key, bool inSeconds) =>
        (key.Station is null ? "Whole network" : $"Station {key.Station}")
        + (key.Class is null ? "" : $", class {key.Class}")
        + (key.Period is null ? "" : $", {Of(key.Metric, inSeconds)} by period");

    /// <summary>What tells a row from the others under its heading.</summary>
    public static string InSection(RowKey key, bool inSeconds) =>
        key.Period is null ? Of(key.Metric, inSeconds) : Of(key.Period, inSeconds);

    public static string Interval(double confidence) => $"{Digits.Percent(confidence)} interval";

    private static string Clock(double seconds) => $"{(long)seconds / 3600:00}:{(long)seconds / 60 % 60:00}";
}
