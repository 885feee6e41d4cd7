namespace Sojourn.Models;

/// <summary>The kinds of event, in the order that they take at one instant.</summary>
internal enum Step
{
    Schedule,
    ServiceEnd,
    Retry,
    Arrival,
    Patience,

    /// <summary>The end of a service that began in this instant. It takes some time, but less than the rounding.</summary>
    BriefServiceEnd,
}

/// <summary>An event's place in its instant. Nothing in it depends on when the event was scheduled.</summary>
/// <param name="Step">Its kind.</param>
/// <param name="Place">The index of its station, or for an arrival of its class.</param>
/// <param name="Order">Its job's place in the order of arrivals at that station.</param>
internal readonly record struct Turn(Step Step, int Place = 0, long Order = 0) : IComparable<Turn>
{
    public int CompareTo(Turn other) =>
        Step != other.Step ? Step - other.Step : Place != other.Place ? Place - other.Place : Order.CompareTo(other.Order);
}
