namespace Sojourn.Models;

/// <summary>The next arrival of a class. At one instant, classes arrive in the order that the model lists them.</summary>
internal abstract class Source(ArrivalPoint arrivalPoint) : ModelAlarm(arrivalPoint.Simulation, arrivalPoint.Instant)
{
    public override Turn Turn => new(Step.Arrival, arrivalPoint.Class);

    protected ArrivalPoint ArrivalPoint => arrivalPoint;

    public override string ToString() => arrivalPoint.ToString();
}
