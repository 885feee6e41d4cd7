namespace Sojourn.Models;

/// <summary>
/// Tells a structural zero, such as the wait under processor sharing, from an event that has merely not happened yet.
/// </summary>
internal static class StructuralZeros
{
    private const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    /// <summary>A null station is the whole network, and a null class or period is all of them.</summary>
    public static bool CanBeAboveZero(Metric metric, Model model, int? station, int? jobClass, Period? period)
    {
        var at = metric.At ?? 0;
        return !model.Features.All.AreAmong(Allows) || metric.Kind switch
        {
            MetricKind.PBlock => Visits().Any(visit => model.BoundsAt(visit.Station).CanRefuse(visit.Class)),
            MetricKind.PAbandon => Stays(period).Any(stay => stay.CanAbandon),
            MetricKind.PWait => Stays(period).Any(stay => stay.CanBeDelayed),
            MetricKind.InQueue or MetricKind.Wait or MetricKind.WaitVariance or MetricKind.WaitQuantile =>
                Stays(period).Any(stay => stay.LongestWait > 0),
            MetricKind.WaitTail => Stays(period).Any(stay => Exceeds(stay.LongestWait)),
            MetricKind.InSystem or MetricKind.Sojourn or MetricKind.SojournQuantile or MetricKind.SojournVariance =>
                Stays(null).Any(stay => stay.LongestWait + stay.LongestService > 0),
            MetricKind.SojournTail => Stays(period).Any(stay => Exceeds(stay.LongestWait + stay.LongestService)),
            MetricKind.Utilization => Stays(null).Any(stay => stay.LongestService > 0),
            MetricKind.Occupancy => at <= MostPresent() && at >= FewestPresent(),
            MetricKind.OccupancyTail => at <= MostPresent(),
            MetricKind.ArrivalOccupancy => at <= Math.Min(MostFound(), Population() - 1),
            _ => true,
        };

        IEnumerable<int> Stations() => station is { } one ? [one]
            : jobClass is { } only ? model.Graph.StationsOf(only)
            : Enumerable.Range(0, model.Stations.Count);

        IEnumerable<int> ClassesAt(int? place) => jobClass is { } only ? [only]
            : place is { } one ? model.Graph.ClassesAt(one)
            : Enumerable.Range(0, model.Classes.Count);

        IEnumerable<(int Station, int Class)> Visits() =>
            Stations().SelectMany(place => ClassesAt(place).Select(each => (place, each)));

        IEnumerable<StayBounds> Stays(Period? within) =>
            Visits().Select(visit => new StayBounds(model, visit.Station, visit.Class, within));

        // In a network, the times of several visits add up.
        bool Exceeds(double longest) => StayBounds.Exceeds(longest, station is null ? 0 : at);

        double Population() => ClassesAt(station).Sum(each => (double)model.Classes[each].Arrivals.Population);

        double MostPresent() => Math.Min(Population(), Stations().Sum(place => (double)model.BoundsAt(place).MostPresent));

        double MostFound() => station is { } one ? ClassesAt(one).Max(model.BoundsAt(one).MostFound) : MostPresent();

        double FewestPresent() => ClassesAt(station).Sum(each =>
            station is { } one ? model.BoundsAt(one).FewestPresent(each) : (double)(model.Classes[each].Population ?? 0));
    }
}
