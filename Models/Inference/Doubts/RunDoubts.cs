namespace Sojourn.Models;

/// <summary>Everything that is known against the rows of a run, at one of its stages.</summary>
/// <param name="totals">What was measured, or for the state at an instant, what led up to it.</param>
/// <param name="sampler">What it has cost, and what is left of the budget.</param>
/// <param name="steady">How the run stands to its steady state; null if it has a horizon.</param>
internal sealed class RunDoubts(NetworkTotals totals, Sampler sampler, Steadiness? steady)
{
    private readonly double _headroom = sampler.Headroom;
    private readonly StuckJobs _stuck = new(totals, sampler.Events);

    public Steadiness? Steady => steady;

    private RandomInputs Inputs => field ??= new(totals);

    private UnseenTails Tails => field ??= new(totals, Inputs, _headroom);

    private Dictionary<int, Objection> SlowStarts => field ??= new SlowStart(totals, Inputs).Unsettled(steady!.WarmUp);

    private Dictionary<int, Objection> SecondModes => field ??= FindSecondModes();

    public IEnumerable<string> Warnings() => steady is null ? [] : _stuck.Warnings();

    /// <summary>Gives an estimator its gravest doubt.</summary>
    public void Judge(Estimator estimator, Metric metric, int? station, int? jobClass, bool isOfPeriod)
    {
        // A replay has the times that it has, and at time 0 none has begun to count.
        if (totals.Model.IsReplay || totals.Plan.Options.AtTime == 0)
            return;
        var objection = Tails.About(metric, estimator, station, jobClass);
        if (steady is not null)
        {
            var stations = totals.StationsOf(station, null);
            estimator.RestsOnFewJobs = totals.Of(station, jobClass).Arrivals.Sum() < RareRoutes.Few;
            objection ??= stations.Select(SecondModes.GetValueOrDefault).FirstOrDefault(mode => mode is not null)
                ?? _stuck.About(metric, estimator, station, jobClass, isOfPeriod)
                ?? Unsettled(stations);
        }

        if (objection is not null)
            (estimator.Doubt, estimator.Cause, estimator.IsHopeless) = objection;
    }

    private Objection? Unsettled(int[] stations) =>
        stations.Select(SlowStarts.GetValueOrDefault).FirstOrDefault(slow => slow is not null)
        ?? (steady!.Drifts || stations.Any(each => totals.Of(each).EffectiveSample.IsTooShort)
            ? new(Doubt.Unsettled)
            : null);

    private Dictionary<int, Objection> FindSecondModes()
    {
        var objections = new Dictionary<int, Objection>();
        foreach (var mode in steady!.Modes)
        {
            if (mode.Against(totals, _headroom) is { } objection)
                objections[mode.Station] = objection;
        }

        return totals.Plan.Influence.Of(objections.Keys).ToDictionary(felt => felt.Key, felt => objections[felt.Value]);
    }
}
