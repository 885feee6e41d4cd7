using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>The stations that closed classes or finite sources visit, in a closed or mixed product-form network.</summary>
internal sealed class ClosedNetwork(Model model, OpenNetwork open) : Solver
{
    private readonly Dictionary<int, ClosedStation> _stations = [];
    private bool _isBuilt;

    public override double? LogNormalisingConstant
    {
        get
        {
            try
            {
                return model.Classes.All(jobs => jobs.IsClosed) ? Chains?.Convolution.LogConstant : null;
            }
            catch (PastLimitException)
            {
                return null;
            }
        }
    }

    private bool HasProductForm => model.Classes.Any(ProductForm.IsBounded) && open.ProductForm.Fault is null;

    private ClosedChains? Chains
    {
        get
        {
            (field, _isBuilt) = (_isBuilt ? field : HasProductForm ? ClosedChains.Of(model, open) : null, true);
            return field;
        }
    }

    public override ExactValue? Find(Metric metric, int? station, int? jobClass, Period? period)
    {
        if (station is not { } index || Chains is not { } chains || !model.ClassesAt(index).Any(jobs => chains.PlaceOf(jobs) is not null))
            return null;
        if (!_stations.TryGetValue(index, out var formula))
        {
            var queue = open.ProductForm.QueueAt(index, Feed.ProductForm, jobs => chains.Flow(index, jobs));
            _stations[index] = formula = new ClosedStation(queue, chains, index, open.ProductForm.Name);
        }

        return formula.Find(metric, jobClass);
    }

    public override IEnumerable<string> Reasons(int station) =>
        HasProductForm && Chains is null
            ? ["Product form needs each closed class to keep coming back to every station that it visits."]
            : [];
}
