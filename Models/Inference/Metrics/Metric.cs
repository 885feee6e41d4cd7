using System.Text.Json;

namespace Sojourn.Models;

/// <summary>
/// A quantity to measure or solve for, with its argument if it takes one. A station's times are per visit.
/// </summary>
public sealed partial record Metric
{
    internal Metric(MetricKind kind, double? at = null) => (Kind, At) = (kind, at);

    /// <summary>The time-average number present.</summary>
    public static Metric InSystem { get; } = new(MetricKind.InSystem);

    /// <summary>The time-average number present and not in service.</summary>
    public static Metric InQueue { get; } = new(MetricKind.InQueue);

    /// <summary>The mean time present, over admitted jobs, those that abandon included.</summary>
    public static Metric Sojourn { get; } = new(MetricKind.Sojourn);

    /// <summary>The mean time present and not in service, over admitted jobs, those that abandon included.</summary>
    public static Metric Wait { get; } = new(MetricKind.Wait);

    /// <summary>The share of time that one server is busy.</summary>
    public static Metric Utilization { get; } = new(MetricKind.Utilization);

    /// <summary>Completed services per unit time.</summary>
    public static Metric Throughput { get; } = new(MetricKind.Throughput);

    /// <summary>The share of admitted jobs that are not served at once.</summary>
    public static Metric PWait { get; } = new(MetricKind.PWait);

    /// <summary>The share of arrivals that are lost on arrival, to a full station or by balking.</summary>
    public static Metric PBlock { get; } = new(MetricKind.PBlock);

    /// <summary>The share of arrivals that abandon.</summary>
    public static Metric PAbandon { get; } = new(MetricKind.PAbandon);

    /// <summary>The variance of the sojourn time.</summary>
    public static Metric SojournVariance { get; } = new(MetricKind.SojournVariance);

    /// <summary>The variance of the wait, zero waits included.</summary>
    public static Metric WaitVariance { get; } = new(MetricKind.WaitVariance);

    /// <summary>The time-average unfinished work over speed: the virtual waiting time of a FCFS server.</summary>
    public static Metric Work { get; } = new(MetricKind.Work);

    /// <summary>The name in results, such as <c>wait_tail</c>.</summary>
    public string Name => NameOf(Kind);

    /// <summary>The argument, such as the t of <c>wait_tail(t)</c>; null if the metric takes none.</summary>
    public double? At { get; }

    internal MetricKind Kind { get; }

    /// <summary>Whether the value is a probability or a share of time.</summary>
    internal bool IsShare => Kind is MetricKind.Utilization or MetricKind.PWait or MetricKind.PBlock or MetricKind.PAbandon
        or MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy || IsAtTime;

    /// <summary>Whether the argument is a time.</summary>
    internal bool IsAtTime => Kind is MetricKind.SojournTail or MetricKind.WaitTail or MetricKind.WorkTail;

    /// <summary>The power of time in the value's unit: 1 for a wait, 2 for its variance, −1 for a rate.</summary>
    internal int TimePower => Kind switch
    {
        MetricKind.Sojourn or MetricKind.Wait or MetricKind.SojournQuantile or MetricKind.WaitQuantile
            or MetricKind.Work => 1,
        MetricKind.SojournVariance or MetricKind.WaitVariance => 2,
        MetricKind.Throughput => -1,
        _ => 0,
    };

    /// <summary>Whether the value describes the state at an instant, so that it has a meaning at one time.</summary>
    internal bool IsOfState => Kind is MetricKind.InSystem or MetricKind.InQueue or MetricKind.Utilization
        or MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.Work or MetricKind.WorkTail;

    /// <summary>P(sojourn &gt; t).</summary>
    public static Metric SojournTail(double t) => new(MetricKind.SojournTail, Require.NonNegative(t));

    /// <summary>P(wait &gt; t).</summary>
    public static Metric WaitTail(double t) => new(MetricKind.WaitTail, Require.NonNegative(t));

    /// <summary>The share of time that the unfinished work over speed exceeds t.</summary>
    public static Metric WorkTail(double t) => new(MetricKind.WorkTail, Require.NonNegative(t));

    /// <summary>The q-quantile of the sojourn time.</summary>
    public static Metric SojournQuantile(double q) => new(MetricKind.SojournQuantile, Require.Fraction(q));

    /// <summary>The q-quantile of the wait.</summary>
    public static Metric WaitQuantile(double q) => new(MetricKind.WaitQuantile, Require.Fraction(q));

    /// <summary>The share of time with exactly n present.</summary>
    public static Metric Occupancy(int n) => new(MetricKind.Occupancy, Require.AtLeast(n, 0));

    /// <summary>The share of time with at least n present.</summary>
    public static Metric OccupancyTail(int n) => new(MetricKind.OccupancyTail, Require.AtLeast(n, 0));

    /// <summary>The share of arrivals that find n present.</summary>
    public static Metric ArrivalOccupancy(int n) => new(MetricKind.ArrivalOccupancy, Require.AtLeast(n, 0));

    /// <summary>The metric as the command line writes it, such as <c>wait_tail(0.5)</c>.</summary>
    public override string ToString() => At is { } at ? Invariant($"{Name}({at})") : Name;

    internal static string NameOf(MetricKind kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());
}
