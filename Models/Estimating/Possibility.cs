namespace Sojourn.Models;

/// <summary>
/// Tells what a station cannot do by its very make, such as a wait under sharing, from what it merely has not done yet.
/// </summary>
internal static class Possibility
{
    /// <summary>
    /// With <paramref name="alone"/> false, the question is about the station's part in the network's metric.
    /// </summary>
    public static bool CanBeAboveZero(Metric metric, Model model, int index, bool alone)
    {
        var station = model.Stations[index];
        return metric.Kind switch
        {
            MetricKind.InQueue or MetricKind.Wait or MetricKind.WaitVariance
                or MetricKind.WaitTail or MetricKind.WaitQuantile =>
                CanQueue(model, index) || model.CanBeBlocked(index),
            MetricKind.PWait => CanQueue(model, index) && (!ServesNewcomersAtOnce(station) || model.CanBeBlocked(index)),
            MetricKind.PBlock => station.CanRefuse,
            MetricKind.PAbandon => station.Patience is not null,
            MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy =>
                !alone || metric.At <= MostPresent(model, index),
            _ => true,
        };
    }

    private static bool ServesNewcomersAtOnce(Station station) =>
        station is { Shifts: null, Retry: null } && station.Discipline == Discipline.LifoPreemptive;

    private static bool CanQueue(Model model, int index)
    {
        var station = model.Stations[index];
        if (station.Retry is not null || station.Bulk?.Mode == BulkMode.Full)
            return true;
        if (station.Discipline == Discipline.ProcessorSharing)
            return false;
        return station.Shifts is not null || (!station.IsDelay && station.Servers < MostPresent(model, index));
    }

    private static double MostPresent(Model model, int index)
    {
        var visitors = model.ClassesAt(index).Select(jobClass => model.Classes[jobClass])
            .Sum(jobs => jobs.Population ?? jobs.Sources ?? double.PositiveInfinity);
        return model.Stations[index] is { Retry: null, Capacity: not Station.Unlimited and var places }
            ? Math.Min(places, visitors)
            : visitors;
    }
}
