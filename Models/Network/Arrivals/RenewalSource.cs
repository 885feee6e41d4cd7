namespace Sojourn.Models;

/// <summary>Arrivals with independent gaps. The first comes one gap after time 0.</summary>
internal sealed class RenewalSource : Alarm
{
    private readonly Inlet _inlet;
    private readonly Distribution _gap;
    private readonly RandomStream _random;

    public RenewalSource(Inlet inlet, Distribution gap)
        : base(inlet.Simulation)
    {
        (_inlet, _gap, _random) = (inlet, gap, inlet.OpenStream());
        SetAfter(gap.Draw(_random));
    }

    public override void Ring()
    {
        var (simulation, due) = (Simulation, Simulation.Now);
        do
        {
            due += _gap.Draw(_random);
            _inlet.Arrive();
        }
        while (simulation.TryGoStraightTo(due, this));
        SetAt(due);
    }

    public override string ToString() => _inlet.ToString();
}
