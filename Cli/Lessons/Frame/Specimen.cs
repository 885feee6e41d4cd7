using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>One of a lesson's runs, with the theory of its model.</summary>
internal sealed record Specimen(string Name, Result Result, Solution Solution)
{
    public Reading? Read(Metric metric, string? station = null) => Result.Measurements!.Read(new RowKey(metric, station));

    public double? Exact(Metric metric, string? station = null) => Solution.Find(metric, station)?.Value;

    public Evidence Against(double? predicted, Metric metric, string? station = null) =>
        Evidence.Of(Name, Words.For(metric, inSeconds: false), Read(metric, station), Exact(metric, station), predicted);

    /// <summary>The estimates of a family of metrics, such as occupancy(n) for each n.</summary>
    public IEnumerable<Point> Points(IEnumerable<Metric> family, string? station = null) =>
        family.Select(metric => Evidence.PointOf(metric.At!.Value, Read(metric, station)));

    public IEnumerable<Point> Curve(IEnumerable<Metric> family, string? station = null) =>
        family.Select(metric => new Point(metric.At!.Value, Exact(metric, station)));

    /// <summary>One estimate over another, paired by replication so that the noise that they share cancels.</summary>
    public static Reading? Ratio(Reading? top, Reading? bottom) =>
        top is not null && bottom is { Value: > 0 }
            ? new RatioReading([.. top.PseudoValues], [.. bottom.PseudoValues], oneUnseen: 0, isShare: false)
            {
                // Values that rest on few events have no ratio that can be trusted.
                Doubt = top.Doubt == Doubt.None && bottom.Doubt == Doubt.None ? Doubt.None : Doubt.Unsettled,
            }
            : null;
}
