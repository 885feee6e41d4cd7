namespace Sojourn.Models;

/// <summary>
/// A finite population: each source thinks, sends a job, and thinks again once that job has left or is lost.
/// </summary>
internal sealed class FiniteSource(ArrivalPoint arrivalPoint, Distribution thinking)
{
    private readonly RandomStream _random = arrivalPoint.OpenStream();
    private readonly Stack<IdleSource> _spare = [];

    public void StartThinking() =>
        (_spare.TryPop(out var spare) ? spare : new IdleSource(arrivalPoint, _spare)).PlanAfter(thinking.Draw(_random));

    private sealed class IdleSource(ArrivalPoint arrivalPoint, Stack<IdleSource> spare) : Source(arrivalPoint)
    {
        public override void Act()
        {
            spare.Push(this);
            ArrivalPoint.Arrive();
        }
    }
}
