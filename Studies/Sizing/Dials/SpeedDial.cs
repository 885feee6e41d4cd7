using Sojourn.Models;

namespace Sojourn.Studies;

/// <summary>The work that each busy server of a station does per unit time.</summary>
internal sealed class SpeedDial : Dial
{
    private readonly Model _model;

    public SpeedDial(Model model, string? station) => (_model, Station) = (model, StationOf(model, station));

    public override Ladder Ladder => Ladder.OfAmounts(rising: true);

    public override double Start => Station!.Speed[0];

    public override Model TurnedTo(double value) =>
        _model.With(Station! with { Speed = [.. Station.Speed.Select(speed => value * (speed / Start))] });
}
