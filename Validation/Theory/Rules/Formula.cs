namespace Sojourn.Validation;

/// <summary>
/// The steady state of one queue. A subclass gives the metrics that its theory has, over all classes or by class. This class
/// derives quantiles from the tails, and mean numbers from the mean times by Little's law.
/// </summary>
internal abstract class Formula(SingleQueue queue)
{
    public abstract string Name { get; }

    protected SingleQueue Queue { get; } = queue;

    /// <summary>Jobs admitted per unit time; NaN if unknown.</summary>
    protected virtual double Admitted => Queue.Rate;

    /// <summary>The value for one class or for all; null if the formula does not give it.</summary>
    public ExactValue? Find(Metric metric, int? jobClass) =>
        Find(metric.Kind, metric.At ?? 0, Queue.TrafficOf(jobClass)) is { } value and not double.NaN
            ? new(value, Name)
            : null;

    /// <summary>
    /// The value over all classes, by default their mixture. <paramref name="at"/> is the metric's argument.
    /// </summary>
    protected virtual double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Sojourn or MetricKind.Wait or MetricKind.PWait or MetricKind.SojournTail or MetricKind.WaitTail =>
            MixClasses(kind, at),
        MetricKind.SojournVariance => MixVariances(kind, MetricKind.Sojourn),
        MetricKind.WaitVariance => MixVariances(kind, MetricKind.Wait),
        _ => null,
    };

    /// <summary>The value for one class.</summary>
    protected virtual double? Of(MetricKind kind, double at, ClassTraffic jobs) => null;

    protected double ShareOf(ClassTraffic? jobs) => jobs is null ? 1 : jobs.Rate / Queue.Rate;

    /// <summary>A variance from two moments, infinite if the second is.</summary>
    protected static double VarianceOf(double mean, double square) =>
        double.IsInfinity(square) ? square : square - mean * mean;

    private double? Find(MetricKind kind, double at, ClassTraffic? jobs) =>
        IsZeroByDiscipline(kind) ? 0 : (jobs is null ? Of(kind, at) : Of(kind, at, jobs)) ?? Derive(kind, at, jobs);

    private bool IsZeroByDiscipline(MetricKind kind) =>
        Queue.Has(Feature.NoWaiting | Feature.Sharing)
            ? kind is MetricKind.InQueue or MetricKind.Wait or MetricKind.PWait or MetricKind.WaitVariance
                or MetricKind.WaitTail
            : kind == MetricKind.PWait && Queue.Has(Feature.LifoPreemptive);

    private double? Derive(MetricKind kind, double at, ClassTraffic? jobs) => kind switch
    {
        MetricKind.InSystem => Admitted * ShareOf(jobs) * Find(MetricKind.Sojourn, 0, jobs),
        MetricKind.InQueue => Admitted * ShareOf(jobs) * Find(MetricKind.Wait, 0, jobs),
        MetricKind.SojournQuantile => Quantile(MetricKind.SojournTail, at, jobs),
        MetricKind.WaitQuantile => Quantile(MetricKind.WaitTail, at, jobs),
        _ when Queue.Has(Feature.Patience) => null,
        MetricKind.Throughput => Admitted * ShareOf(jobs),
        MetricKind.PAbandon => 0,
        MetricKind.PBlock when !Queue.Has(Feature.Capacity | Feature.Balking) => 0,
        MetricKind.Utilization when !Queue.Has(Feature.Bulk | Feature.VariableSpeed) && !Queue.Station.IsDelay =>
            Admitted * ShareOf(jobs) * (jobs?.Mean ?? Queue.MeanService) / Queue.Servers,
        _ => null,
    };

    private double? Quantile(MetricKind tail, double q, ClassTraffic? jobs) =>
        Find(tail, 0, jobs) is null
            ? null
            : RootFinder.Quantile(t => Find(tail, t, jobs)!.Value, q,
                Find(MetricKind.Sojourn, 0, jobs) ?? Queue.MeanService);

    private double? MixClasses(MetricKind kind, double at) =>
        Queue.Mix(jobs => Of(kind, at, jobs) ?? double.NaN) is not double.NaN and var mixed ? mixed : null;

    private double? MixVariances(MetricKind variance, MetricKind mean) =>
        (MixClasses(variance, 0), MixClasses(mean, 0)) is ({ } within, { } overall)
            ? double.IsInfinity(within)
                ? within
                : within + Queue.Mix(jobs => Math.Pow(Of(mean, 0, jobs)!.Value - overall, 2))
            : null;
}
