namespace Sojourn.Models;

/// <summary>
/// Tells when heavy tails leave an interval meaningless. One service of length S adds about S^(k/2) to a metric's
/// total, so the estimate's variance rests on E[S^k]; a sample too small to know that moment looks calm, and is not.
/// This reads the input laws only, never a queueing formula.
/// </summary>
internal static class HeavyTails
{
    // The sample knows the mean of S^(k/2) to about 3%.
    private const double Margin = 1000;

    public static Doubt DoubtOf(Metric metric, Model model, int station, double arrivals)
    {
        var needed = JobsNeeded(metric, model, station);
        return double.IsInfinity(needed) ? Doubt.InfiniteVariance : arrivals < needed ? Doubt.HeavyTail : Doubt.None;
    }

    private static double JobsNeeded(Metric metric, Model model, int index)
    {
        var (needed, order) = (0.0, Order(metric, HoldsUpOthers(model, index)));
        foreach (var jobs in model.VisitorsOf(index))
        {
            needed = Math.Max(needed, JobsNeeded(model.Stations[index].ServiceFor(jobs.Name), order));
            needed = Math.Max(needed, JobsNeeded(jobs.Interarrival, 2));
        }

        return needed;
    }

    private static double JobsNeeded(Distribution? law, int order)
    {
        if (law is null || law.IsLightTailed)
            return 0;
        var moment = law.Moment(order);
        return double.IsNaN(moment) ? 0
            : double.IsInfinity(moment) ? moment
            : Margin * moment / (law.Moment(order / 2) * law.Moment(order - order / 2));
    }

    /// <summary>Whether the number of jobs that a long service delays grows with its length.</summary>
    private static bool HoldsUpOthers(Model model, int index) =>
        model.Stations[index] is { IsDelay: false, Capacity: Station.Unlimited, CanAbandon: false } station
        && !station.Discipline.LetsShortJobsPass
        && model.MostVisitors(index) == Station.Unlimited;

    private static int Order(Metric metric, bool holdsUpOthers) => metric.Kind switch
    {
        MetricKind.Utilization or MetricKind.Throughput => 2,
        MetricKind.Work => 4,
        MetricKind.SojournVariance or MetricKind.WaitVariance => holdsUpOthers ? 6 : 4,
        MetricKind.InSystem or MetricKind.InQueue or MetricKind.Sojourn or MetricKind.Wait => holdsUpOthers ? 4 : 2,
        _ => 2,
    };
}
