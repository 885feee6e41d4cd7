namespace Sojourn.Studies;

/// <summary>The work that each busy server of a station does per unit time.</summary>
internal sealed class SpeedVariable(Model model, string? station) : DecisionVariable(model, StationOf(model, station))
{
    public override SearchRange Range => SearchRange.OfAmounts(rising: true);

    public override double Start => Station!.Speed[0];

    public override Model SetTo(double value) =>
        Model.With(Station! with { Speed = [.. Station.Speed.Select(speed => value * (speed / Start))] });
}
