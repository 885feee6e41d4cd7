namespace Sojourn.Models;

/// <summary>A <see cref="RenewalSource"/> whose times are the exact sums of its gaps.</summary>
internal sealed class ExactSource : Source
{
    private readonly Distribution _gap;
    private readonly RandomStream _random;

    public ExactSource(ArrivalPoint arrivalPoint, Distribution gap)
        : base(arrivalPoint)
    {
        (_gap, _random) = (gap, arrivalPoint.OpenStream());
        PlanAfter(gap.Draw(_random));
    }

    public override void Act()
    {
        ArrivalPoint.Arrive();
        Plan(Time + _gap.Draw(_random));
    }
}
