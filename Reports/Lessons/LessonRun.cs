namespace Sojourn.Reports;

/// <summary>One of a lesson's runs, under the name that tables give it.</summary>
internal sealed record LessonRun(string Name, Result Result)
{
    public Estimator? Read(Metric metric, string? station = null) => Result.Estimators!.Read(new RowKey(metric, station));

    public Evidence Against(double? predicted, Metric metric, string? station = null) => Evidence.Of(
        Name, Labels.Phrase(metric, inSeconds: false), Read(metric, station), Result.Exact(metric, station), predicted);

    /// <summary>The estimates of a family of metrics, such as occupancy(n) for each n.</summary>
    public IEnumerable<Point> Points(IEnumerable<Metric> family, string? station = null) =>
        family.Select(metric => Evidence.PointOf(metric.At!.Value, Read(metric, station)));

    public IEnumerable<Point> Curve(IEnumerable<Metric> family, string? station = null) =>
        family.Select(metric => new Point(metric.At!.Value, Result.Exact(metric, station)));

    /// <summary>The ratio of two estimates, paired by replication so that their common noise cancels.</summary>
    public static Estimator? Ratio(Estimator? top, Estimator? bottom) =>
        top is not null && bottom is { Value: > 0 }
            ? new RatioEstimator([.. top.PseudoValues], [.. bottom.PseudoValues], oneUnseen: 0, isShare: false)
            {
                // Values that rest on few events have no ratio that can be trusted.
                Doubt = top.Doubt == Doubt.None && bottom.Doubt == Doubt.None ? Doubt.None : Doubt.Unsettled,
            }
            : null;
}
