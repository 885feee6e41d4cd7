namespace Sojourn.Models;

/// <summary>
/// Tells when heavy tails leave an interval meaningless. The variance of an estimate depends on a moment E[S^k] of the
/// service time, because one service of length S adds about S^(k/2) to the metric's total. A sample that is too small
/// to estimate that moment understates its own variance. This reads the input distributions, never a queueing formula.
/// </summary>
internal static class HeavyTails
{
    // With this many jobs for each unit of relative variance, the sample mean of S^(k/2) is good to about 3%.
    private const double Margin = 1000;

    public static Doubt DoubtOf(Metric metric, Model model, int station, double arrivals)
    {
        var needed = JobsNeeded(metric, model, station);
        return double.IsInfinity(needed) ? Doubt.InfiniteVariance : arrivals < needed ? Doubt.HeavyTail : Doubt.None;
    }

    private static double JobsNeeded(Metric metric, Model model, int index)
    {
        var (needed, order) = (0.0, Order(metric, DelaysOthers(model, index)));
        foreach (var jobs in model.VisitorsOf(index))
        {
            needed = Math.Max(needed, JobsNeeded(model.Stations[index].ServiceFor(jobs.Name), order));
            needed = Math.Max(needed, JobsNeeded(jobs.Interarrival, 2));
        }

        return needed;
    }

    private static double JobsNeeded(Distribution? input, int order)
    {
        if (input is null || input.IsLightTailed)
            return 0;
        var moment = input.Moment(order);
        return double.IsNaN(moment) ? 0
            : double.IsInfinity(moment) ? moment
            : Margin * moment / (input.Moment(order / 2) * input.Moment(order - order / 2));
    }

    /// <summary>Whether there is head-of-line blocking: the longer a service, the more jobs it delays.</summary>
    private static bool DelaysOthers(Model model, int index) =>
        model.Stations[index] is { IsDelay: false, Capacity: Station.Unlimited, CanAbandon: false } station
        && !station.Discipline.LetsShortJobsPass
        && model.MostVisitors(index) == Station.Unlimited;

    private static int Order(Metric metric, bool delaysOthers) => metric.Kind switch
    {
        MetricKind.Utilization or MetricKind.Throughput => 2,
        MetricKind.Work => 4,
        MetricKind.SojournVariance or MetricKind.WaitVariance => delaysOthers ? 6 : 4,
        MetricKind.InSystem or MetricKind.InQueue or MetricKind.Sojourn or MetricKind.Wait => delaysOthers ? 4 : 2,
        _ => 2,
    };
}
