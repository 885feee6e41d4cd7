namespace Sojourn.Validation;

/// <summary>The stations that closed classes or finite sources visit, in a closed or mixed product-form network.</summary>
internal sealed class ClosedNetwork(Model model, OpenNetwork open) : Solver
{
    private readonly Dictionary<int, ClosedStation> _stations = [];
    private readonly Lazy<ClosedChains?> _chains =
        new(() => HasProductForm(model, open) ? ClosedChains.Of(model, open) : null);

    public override double? LogNormalizingConstant
    {
        get
        {
            try
            {
                return model.Classes.All(jobs => jobs.IsClosed) ? _chains.Value?.Convolution.LogConstant : null;
            }
            catch (PastLimitException)
            {
                return null;
            }
        }
    }

    public override Feature Allows => Traffic.Allows;

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not { } index || _chains.Value is not { } chains
            || chains.Nodes[index].Demands.All(work => work == 0))
            return null;
        if (metric.Kind is MetricKind.Occupancy or MetricKind.OccupancyTail or MetricKind.ArrivalOccupancy
            && !open.ProductForm.Ergodicity.HasDistribution(index, ofOneClass: jobClass is not null))
        {
            return null;
        }

        return _stations.Remember(index, () =>
        {
            var queue = open.ProductForm.QueueAt(index, ArrivalOrigin.ProductForm, jobs => chains.Flow(index, jobs));
            return new ClosedStation(queue, chains, index, open.ProductForm.Name);
        }).Find(metric, jobClass);
    }

    public override IEnumerable<string> Reasons(int station) =>
        HasProductForm(model, open) && _chains.Value is null
            ? ["Product form needs each closed class to keep coming back to every station that it visits."]
            : [];

    private static bool HasProductForm(Model model, OpenNetwork open) =>
        model.Classes.Any(jobs => jobs.IsBounded) && open.ProductForm.Fault is null;
}
