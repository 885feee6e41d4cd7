namespace Sojourn.Models;

/// <summary>Arrivals with independent gaps. The first comes one gap after time 0.</summary>
internal sealed class RenewalSource : Alarm
{
    private readonly ArrivalPoint _arrivalPoint;
    private readonly Distribution _gap;
    private readonly RandomStream _random;

    public RenewalSource(ArrivalPoint arrivalPoint, Distribution gap)
        : base(arrivalPoint.Simulation)
    {
        (_arrivalPoint, _gap, _random) = (arrivalPoint, gap, arrivalPoint.OpenStream());
        SetAfter(gap.Draw(_random));
    }

    public override void Ring()
    {
        var (simulation, due) = (Simulation, Simulation.Now);
        do
        {
            due += _gap.Draw(_random);
            _arrivalPoint.Arrive();
        }
        while (simulation.TryGoStraightTo(due, this));
        SetAt(due);
    }

    public override string ToString() => _arrivalPoint.ToString();
}
