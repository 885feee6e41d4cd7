namespace Sojourn.Models;

/// <summary>The estimator of each row of a network's run, with what is known against it.</summary>
/// <param name="measured">The totals.</param>
/// <param name="doubts">What is known against them.</param>
/// <param name="latestTime">The latest time on any clock, which sets the rounding error of times.</param>
internal sealed class NetworkEstimators(NetworkTotals measured, RunDoubts doubts, double latestTime) : RowEstimators
{
    private readonly Model _model = measured.Model;

    /// <summary>Null unless the totals are meant to describe a steady state.</summary>
    public Steadiness? Steady => doubts.Steady;

    public override IEnumerable<string> Warnings => doubts.Warnings();

    /// <summary>The totals of a station, or of the whole network for null.</summary>
    public RunTotals TotalsOf(int? station, int? jobClass = null, int? period = null) =>
        measured.Of(station, jobClass, period);

    public override Estimator? Read(RowKey key)
    {
        int? station = key.Station is not null ? _model.IndexOf(key.Station) : _model.IsNetwork ? null : 0;
        int? jobClass = key.Class is null ? null : _model.IndexOfClass(key.Class);
        int? period = key.Period is null ? null : measured.Plan.IndexOf(key.Period);
        var isPossible = StructuralZeros.CanBeAboveZero(key.Metric, _model, station, jobClass, key.Period);
        var place = new PlaceEstimators(measured, station, jobClass, period, latestTime) { AreSteady = Steady is not null };
        var estimator = place.Of(key.Metric, isPossible);
        if (estimator is not null && isPossible)
            doubts.Judge(estimator, key.Metric, station, jobClass, period is not null);
        return estimator;
    }
}
