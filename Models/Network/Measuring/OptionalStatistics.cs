namespace Sojourn.Models;

/// <summary>What is recorded only when a metric asks for it.</summary>
internal sealed class OptionalStatistics
{
    /// <summary>A bound on the error in a difference of two clock readings, as a share of the later one.</summary>
    public const double ClockRounding = 1e-15;

    public OptionalStatistics(IReadOnlyList<Metric> metrics)
    {
        Tails = [.. metrics.Where(metric => metric.IsAtTime).Select(metric => (metric.Kind, metric.At!.Value)).Distinct()];
        WaitDistribution = metrics.Any(metric => metric.Kind == MetricKind.WaitQuantile);
        Work = metrics.Any(metric => metric.Kind is MetricKind.Work or MetricKind.WorkTail);
        AnyForStays = WaitDistribution || Tails.Length > 0;
    }

    /// <summary>Tails are counted exactly, since a histogram would blur an atom near the argument.</summary>
    public (MetricKind Kind, double At)[] Tails { get; }

    public bool WaitDistribution { get; }

    public bool Work { get; }

    public bool AnyForStays { get; }
}
