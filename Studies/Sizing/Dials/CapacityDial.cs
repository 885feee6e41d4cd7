using Sojourn.Models;

namespace Sojourn.Studies;

/// <summary>A station's places, those in service included.</summary>
internal sealed class CapacityDial : Dial
{
    private readonly Model _model;

    public CapacityDial(Model model, string? station)
    {
        (_model, Station) = (model, StationOf(model, station));
        if (Station.IsDelay)
        {
            throw new ModelException(
                $"Station \"{Station.Name}\" has infinite servers, so it has no capacity to size. Vary servers.");
        }
    }

    public override Ladder Ladder => Ladder.OfCounts(Least, Least + Ladder.MostCount - 1);

    public override double Start => Station!.Capacity == Station.Unlimited ? Least : Station.Capacity;

    private int Least => Math.Max(
        (int)(Station!.Shifts?.Steps.Max(step => step.Value) ?? Station.Servers),
        Math.Max(Station.Initial, Station.Bulk is { Mode: BulkMode.Full } bulk ? bulk.Size : 1));

    public override Model TurnedTo(double value) => _model.With(Station! with { Capacity = (int)value });

    /// <summary>
    /// More room lets in jobs that would have been lost, so queues grow. Jobs that were only held up move sooner.
    /// </summary>
    public override bool Raises(RowKey row)
    {
        var letsMoreIn = Station!.Retry is null && (Station.WhenFull == WhenFull.Drop || row.Station == Station.Name);
        return letsMoreIn ? row.Metric.Kind is not MetricKind.PBlock && !IsIdleness(row.Metric) : base.Raises(row);
    }
}
