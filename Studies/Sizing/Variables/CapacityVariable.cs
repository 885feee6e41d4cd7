namespace Sojourn.Studies;

/// <summary>A station's places, those in service included.</summary>
internal sealed class CapacityVariable : DecisionVariable
{
    public CapacityVariable(Model model, string? station)
        : base(model, StationOf(model, station))
    {
        if (Station!.IsDelay)
        {
            throw new ModelException(
                $"Station \"{Station.Name}\" has infinite servers, so it has no capacity to size. Vary servers.");
        }
    }

    public override SearchRange Range => SearchRange.OfCounts(Least, Least + SearchRange.MostCount - 1);

    public override double Start => Station!.Capacity == Station.Unlimited ? Least : Station.Capacity;

    private int Least => Math.Max((int)Station!.MostServers, Math.Max(Station.Initial, Station.LeastBulk));

    public override Model SetTo(double value) => Model.With(Station! with { Capacity = (int)value });
}
