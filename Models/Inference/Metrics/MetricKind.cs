namespace Sojourn.Models;

/// <summary>The quantities that Sojourn measures, in the order that tables show them.</summary>
internal enum MetricKind
{
    InSystem,
    InQueue,
    Sojourn,
    Wait,
    Utilization,
    Throughput,
    PWait,
    PBlock,
    PAbandon,
    SojournVariance,
    WaitVariance,
    SojournQuantile,
    WaitQuantile,
    SojournTail,
    WaitTail,
    Occupancy,
    OccupancyTail,
    ArrivalOccupancy,
    Work,
    WorkTail,
}
