using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>
/// The steady state of one queue. A formula gives what is its own; quantiles then follow from its tails, and mean
/// numbers from its mean times by Little's law.
/// </summary>
internal abstract class Formula(Queue queue)
{
    public abstract string Name { get; }

    protected Queue Queue { get; } = queue;

    /// <summary>Jobs admitted per unit time.</summary>
    protected virtual double Admitted => Queue.Rate;

    /// <summary>The value for one class or for all; null if the formula does not give it.</summary>
    public double? Find(MetricKind kind, double at, Demand? jobs) => (jobs is null ? Of(kind, at) : Of(kind, at, jobs)) ?? kind switch
    {
        MetricKind.InSystem => Admitted * ShareOf(jobs) * Find(MetricKind.Sojourn, 0, jobs),
        MetricKind.InQueue => Admitted * ShareOf(jobs) * Find(MetricKind.Wait, 0, jobs),
        MetricKind.SojournQuantile => Quantile(MetricKind.SojournTail, at, jobs),
        MetricKind.WaitQuantile => Quantile(MetricKind.WaitTail, at, jobs),
        _ => null,
    };

    /// <summary>The value over all classes, where <paramref name="at"/> is the metric's argument.</summary>
    protected abstract double? Of(MetricKind kind, double at);

    /// <summary>The value for one of several classes.</summary>
    protected virtual double? Of(MetricKind kind, double at, Demand jobs) => null;

    protected double ShareOf(Demand? jobs) => jobs is null ? 1 : jobs.Rate / Queue.Rate;

    private double? Quantile(MetricKind tail, double q, Demand? jobs) =>
        Find(tail, 0, jobs) is null
            ? null
            : Root.Quantile(t => Find(tail, t, jobs)!.Value, q, Find(MetricKind.Sojourn, 0, jobs) ?? Queue.MeanService);
}
