namespace Sojourn.Studies;

/// <summary>One number of servers for all the time, in place of any shifts.</summary>
internal sealed class ServersVariable(Model model, string? station) : DecisionVariable(model, StationOf(model, station))
{
    public override SearchRange Range =>
        SearchRange.OfCounts(
            LeastPlaces, HasNoWaitingRoom ? SearchRange.MostCount : Math.Min(Station!.Capacity, SearchRange.MostCount));

    public override double Start => Station!.IsDelay ? 1 : Station.MeanServers;

    public bool HasNoWaitingRoom => Station is { IsDelay: false, Shifts: null } && Station.Capacity == Station.Servers;

    private int LeastPlaces => HasNoWaitingRoom ? Math.Max(1, Station!.Initial) : 1;

    public override Model SetTo(double value) => Model.With(Station! with
    {
        Servers = (int)value,
        Shifts = null,
        Capacity = HasNoWaitingRoom ? (int)value : Station.Capacity,
    });
}
