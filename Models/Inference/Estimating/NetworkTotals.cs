using System.Collections.Concurrent;

namespace Sojourn.Models;

/// <summary>What all replications of a network have measured so far, by station, class and period.</summary>
/// <param name="plan">What was run.</param>
/// <param name="meterTotals">For each replication, or group of them, the totals of each meter.</param>
/// <param name="replications">How many replications wrote to them.</param>
internal sealed class NetworkTotals(RunPlan plan, MeterTotals[][] meterTotals, long replications)
{
    private readonly ConcurrentDictionary<(int Meter, int? Class, int? Period), RunTotals> _totals = new();

    public RunPlan Plan => plan;

    public Model Model => plan.Model;

    public long Replications => replications;

    /// <summary>The time measured, over all replications.</summary>
    public double Duration => Of(0).Durations.Sum();

    /// <summary>Every station, and the network if there is more to it: in all, and for each of several classes.</summary>
    public IEnumerable<(int? Station, int? Class)> Places =>
        from meter in Enumerable.Range(0, meterTotals[0].Length)
        from jobClass in plan.ClassesAt[meter].Select(each => KeptApart(each)).Prepend(null).Distinct()
        select (meter < Model.Stations.Count ? meter : (int?)null, jobClass);

    /// <summary>The totals of a station, or of the whole network for null.</summary>
    public RunTotals Of(int? station, int? jobClass = null, int? period = null) => _totals.GetOrAdd(
        (station ?? meterTotals[0].Length - 1, KeptApart(jobClass), period),
        key => new([.. meterTotals.Select(meters => meters[key.Meter].Select(key.Class, key.Period))], replications));

    /// <summary>That station, or for null all that the class visits.</summary>
    public int[] StationsOf(int? station, int? jobClass) =>
        station is { } one ? [one]
        : jobClass is { } jobs ? [.. Model.Graph.StationsOf(jobs)]
        : [.. Enumerable.Range(0, Model.Stations.Count)];

    /// <summary>
    /// Each replication's integral of the number waiting. The network's own meter cannot tell who waits, so its queue is
    /// the sum of the stations'.
    /// </summary>
    public double[] WaitingTimes(int? station, int? jobClass, int? period)
    {
        var stations = StationsOf(station, jobClass);
        return [.. meterTotals.Select(meters =>
            stations.Sum(each => meters[each].Select(KeptApart(jobClass), period).WaitingTime))];
    }

    // A lone class has no totals of its own.
    private int? KeptApart(int? jobClass) => Model.Classes.Count > 1 ? jobClass : null;
}
