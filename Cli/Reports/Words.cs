using Sojourn.Models;

namespace Sojourn.Cli;

/// <summary>Metrics as a sentence names them, for readers who have not seen the manual.</summary>
internal static class Words
{
    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Small(string text) => char.ToLowerInvariant(text[0]) + text[1..];

    /// <summary>A noun phrase without its article, such as "mean wait".</summary>
    public static string For(Metric metric, bool inSeconds)
    {
        var at = metric.IsAtTime ? Scale.Time(metric.At!.Value, inSeconds, digits: 3) : Digits.Of(metric.At ?? 0);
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
}
