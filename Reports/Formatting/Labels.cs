namespace Sojourn.Reports;

/// <summary>Names for what a row is about: its metric, place and period.</summary>
internal static class Labels
{
    /// <summary>A metric as <see cref="Metric.Parse(string)"/> reads it, such as <c>wait_tail(20s)</c>.</summary>
    public static string Of(Metric metric, bool inSeconds) =>
        metric is { IsAtTime: true, At: > 0 } && inSeconds
            ? $"{metric.Name}({ExactTime(metric.At!.Value, inSeconds)})"
            : metric.ToString();

    /// <summary>A metric as a noun phrase without its article, such as "mean wait".</summary>
    public static string Phrase(Metric metric, bool inSeconds)
    {
        var at = metric.IsAtTime ? DisplayUnit.Time(metric.At!.Value, inSeconds, digits: 3) : Digits.Of(metric.At ?? 0);
        return metric.Kind switch
        {
            MetricKind.InSystem => "mean number present",
            MetricKind.InQueue => "mean number waiting",
            MetricKind.Sojourn => "mean sojourn time",
            MetricKind.Wait => "mean wait",
            MetricKind.PWait => "share of jobs that wait",
            MetricKind.PBlock => "share of arrivals lost",
            MetricKind.PAbandon => "share of arrivals that abandon",
            MetricKind.SojournVariance => "variance of the sojourn time",
            MetricKind.WaitVariance => "variance of the wait",
            MetricKind.SojournQuantile => $"{at} quantile of the sojourn time",
            MetricKind.WaitQuantile => $"{at} quantile of the wait",
            MetricKind.SojournTail => $"share of stays over {at}",
            MetricKind.WaitTail => $"share of waits over {at}",
            MetricKind.Occupancy => $"share of time with {at} present",
            MetricKind.OccupancyTail => $"share of time with {at} or more present",
            MetricKind.ArrivalOccupancy => $"share of arrivals that find {at} present",
            MetricKind.Work => "mean unfinished work",
            MetricKind.WorkTail => $"share of time with work over {at}",
            _ => metric.Name,
        };
    }

    /// <summary>A time as a model file has it, without rounding: 20ms, 90s or 8h.</summary>
    public static string ExactTime(double time, bool inSeconds)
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
        : $"{DisplayUnit.Time(period.From, inSeconds)}–{DisplayUnit.Time(period.To, inSeconds)}";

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

    /// <summary>The legend's words for estimates.</summary>
    public static string Legend(Result result) =>
        result.Replications > 1 ? $"simulated, {Interval(result.Confidence)}" : "one sample path";

    /// <summary>Such as " at web"; empty for the whole network, and where there is only one station to mean.</summary>
    public static string At(string? station, bool isNetwork) => isNetwork && station is not null ? $" at {station}" : "";

    public static string Seed(long? seed) => Invariant($"seed {seed}");

    public static string Capitalize(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Uncapitalize(string text) => char.ToLowerInvariant(text[0]) + text[1..];

    private static string Clock(double seconds) => $"{(long)seconds / 3600:00}:{(long)seconds / 60 % 60:00}";
}
