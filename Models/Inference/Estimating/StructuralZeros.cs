namespace Sojourn.Models;

/// <summary>
/// Tells a structural zero, such as the wait under processor sharing, from an event that has merely not happened yet.
/// </summary>
internal static class StructuralZeros
{
    private const Feature Allows =
        Feature.AnyArrivals | Feature.AnyRouting | Feature.AnyService | Feature.DegenerateService | Feature.AnyOrder
        | Feature.AnyServers | Feature.AnyAdmission | Feature.AnyPatience;

    /// <summary>
    /// With <paramref name="alone"/> false, the question is about the station's part in the network's metric.
    /// </summary>
    public static bool CanBeAboveZero(Metric metric, Model model, int index, bool alone)
    {
        var station = model.Stations[index];
        return !model.Features.All.AreAmong(Allows) || metric.Kind switch
        {
            MetricKind.InQueue or MetricKind.Wait or MetricKind.WaitVariance or MetricKind.WaitTail
                or MetricKind.WaitQuantile => CanQueue(model, index) || model.CanBeBlocked(index),
            MetricKind.PWait => CanQueue(model, index) && (!PreemptsOnArrival(model, index) || model.CanBeBlocked(index)),
            MetricKind.PBlock => station.CanRefuse,
            MetricKind.PAbandon => station.CanAbandon,
            MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy =>
                !alone || metric.At <= MostPresent(model, index),
            _ => true,
        };
    }

    private static bool PreemptsOnArrival(Model model, int index) =>
        model.Stations[index].Discipline.ServesArrivalsAtOnce
        && !model.Features.At(index).HasAny(Feature.Shifts | Feature.Retry);

    private static bool CanQueue(Model model, int index)
    {
        var (station, features) = (model.Stations[index], model.Features.At(index));
        if (features.HasAny(Feature.Retry) || station.Bulk?.Mode == BulkMode.Full)
            return true;
        return !station.Discipline.Shares
            && (features.HasAny(Feature.Shifts) || station.Servers < MostPresent(model, index));
    }

    private static int MostPresent(Model model, int index) =>
        Math.Min(model.Stations[index].MostHeld, model.MostVisitors(index));
}
