using System.Collections.Concurrent;
using Sojourn.Engine;

namespace Sojourn.Models;

/// <summary>The ledgers of all replications, and how each metric is estimated from them.</summary>
/// <param name="blueprint">What was run.</param>
/// <param name="ledgers">For each replication, or group of them, a ledger for each meter.</param>
/// <param name="replications">How many replications wrote to them.</param>
/// <param name="latestTime">The latest reading of any clock, which sets the rounding error of times.</param>
internal sealed class Recordings(Blueprint blueprint, Ledger[][] ledgers, long replications, double latestTime)
    : Measurements
{
    private const int FewJobs = 100;

    private readonly ConcurrentDictionary<(int Meter, int? Class, int? Period), Panel> _panels = new();
    private readonly Model _model = blueprint.Model;

    /// <summary>Whether the ledgers are meant to describe a steady state.</summary>
    public bool AreSteady { get; init; }

    /// <summary>Whether the warm-up was cut short, or the output drifted after it.</summary>
    public bool Drift { get; init; }

    /// <summary>The records of a station, or of the whole network for null.</summary>
    public Panel PanelOf(int? station, int? jobClass = null, int? period = null) => _panels.GetOrAdd(
        (station ?? ledgers[0].Length - 1, KeptApart(jobClass), period),
        key => new Panel([.. ledgers.Select(meters => meters[key.Meter].Select(key.Class, key.Period))], replications));

    public override Reading? Read(RowKey key)
    {
        int? station = key.Station is not null ? _model.IndexOf(key.Station) : _model.IsNetwork ? null : 0;
        int? jobClass = key.Class is null ? null : _model.IndexOfClass(key.Class);
        int? period = key.Period is null ? null : blueprint.IndexOf(key.Period);
        int[] stations = station is { } one ? [one] : [.. Enumerable.Range(0, _model.Stations.Count)];
        var isPossible = stations.Any(
            each => Possibility.CanBeAboveZero(key.Metric, _model, each, alone: station is not null));
        var panel = PanelOf(station, jobClass, period);
        var reading = key.Metric.Kind == MetricKind.InQueue
            ? TimeAverage(panel, WaitingTimes(stations, jobClass, period), isPossible)
            : Estimate(key.Metric, panel, isPossible);
        if (reading is null || !isPossible || !AreSteady)
            return reading;
        reading.RestsOnFewJobs = PanelOf(station, jobClass).Arrivals.Sum() < FewJobs;
        var doubt = stations.Max(each => HeavyTails.DoubtOf(key.Metric, _model, each, PanelOf(each).Arrivals.Sum()));
        if (doubt != Doubt.None)
            reading.Doubt = doubt;
        else if (Drift || stations.Any(each => PanelOf(each).IsTooShort))
            reading.Doubt = Doubt.Unsettled;
        return reading;
    }

    // A lone class has no records of its own.
    private int? KeptApart(int? jobClass) => _model.Classes.Count > 1 ? jobClass : null;

    // The network's own meter cannot tell who waits, so its queue is the sum of the stations'.
    private double[] WaitingTimes(int[] stations, int? jobClass, int? period) =>
        [.. ledgers.Select(meters => stations.Sum(each => meters[each].Select(KeptApart(jobClass), period).WaitingTime))];

    private static RatioReading? TimeAverage(
        Panel panel, double[] integrals, bool isPossible, bool isShare = false, double[]? durations = null)
    {
        // A cluster of events lasts about as long as its jobs are present.
        var scale = !(panel.MeanPresent > 0) ? 1 : isShare ? Math.Min(1, panel.MeanPresent) : panel.MeanPresent;
        return Ratio(integrals, durations ?? panel.Durations, isPossible ? scale / panel.Clusters : 0, isShare);
    }

    private static RatioReading? Ratio(
        double[] tops, double[] bottoms, double oneUnseen, bool isShare, double rounding = 0) =>
        bottoms.Sum() > 0 ? new RatioReading(tops, bottoms, oneUnseen, isShare, rounding) : null;

    private Reading? Estimate(Metric metric, Panel panel, bool isPossible)
    {
        var stays = panel.Each(record => (double)record.Sojourn.Count);
        var meanStay = panel.Each(record => record.Sojourn.Total).Sum() / stays.Sum();
        var (unseen, rounding) = (isPossible ? 1 / panel.Clusters : 0, latestTime * Extras.ClockRounding);
        var tail = Array.IndexOf(blueprint.Extras.Tails, (metric.Kind, metric.At ?? 0));
        return metric.Kind switch
        {
            MetricKind.InSystem => TimeAverage(panel, panel.PresentTimes, isPossible),
            MetricKind.Utilization => TimeShare(record => record.BusyTime, panel.Each(record => record.ServerTime)),
            MetricKind.Occupancy => TimeShare(TimeWith(present => present == metric.At)),
            MetricKind.OccupancyTail => TimeShare(TimeWith(present => present >= metric.At)),
            MetricKind.Throughput =>
                Rate(record => record.Served, unseen * Math.Max(panel.Clusters, stays.Sum()) / panel.Durations.Sum()),
            MetricKind.ArrivalOccupancy => Share(ArrivalsFinding(metric.At), panel.Arrivals),
            MetricKind.PBlock => Share(record => record.Lost, panel.Arrivals),
            MetricKind.PAbandon => Share(record => record.Abandoned, panel.Arrivals),
            MetricKind.PWait => Share(record => record.Delayed, stays),
            MetricKind.Sojourn => Mean(record => record.Sojourn.Moments),
            MetricKind.Wait => Mean(record => record.Wait),
            MetricKind.SojournVariance => Variance(record => record.Sojourn.Moments),
            MetricKind.WaitVariance => Variance(record => record.Wait),
            MetricKind.SojournQuantile => Quantile(record => record.Sojourn),
            MetricKind.WaitQuantile when blueprint.Extras.WaitDistribution => Quantile(record => record.WaitDistribution!),
            MetricKind.SojournTail or MetricKind.WaitTail when tail >= 0 => Tail(record => record.Beyond[tail]),
            MetricKind.SojournTail => Tail(record => record.Sojourn.CountAbove(metric.At!.Value)),
            MetricKind.WorkTail when tail >= 0 => TimeShare(record => record.Beyond[tail]),
            MetricKind.Work when blueprint.Extras.Work =>
                Rate(record => record.WorkTime, unseen * (meanStay > 0 ? meanStay * panel.MeanPresent : 1)),
            _ => null,
        };

        static Func<Record, double> TimeWith(Func<int, bool> counts) =>
            record => record.Sum((present, level) => counts(present) ? level.Time : 0);

        static Func<Record, double> ArrivalsFinding(double? number) =>
            record => record.Sum((present, level) => present == number ? level.Arrivals : 0);

        Reading? Rate(Func<Record, double> total, double oneUnseen) =>
            Ratio(panel.Each(total), panel.Durations, oneUnseen, isShare: false);

        Reading? TimeShare(Func<Record, double> time, double[]? of = null) =>
            TimeAverage(panel, panel.Each(time), isPossible, isShare: true, of);

        Reading? Share(Func<Record, double> count, double[] of) => Ratio(panel.Each(count), of, unseen, isShare: true);

        // Other readings allow for the clock's rounding in their intervals, but its effect on a tail is unknown.
        Reading? Tail(Func<Record, double> count)
        {
            var share = Share(count, stays);
            if (isPossible && rounding > 1e-4 * meanStay)
                share?.Doubt = Doubt.CoarseClock;
            return share;
        }

        Reading? Mean(Func<Record, Moments> times) =>
            Ratio(panel.Each(record => times(record).Total), stays, unseen * meanStay, isShare: false, rounding);

        Reading? Quantile(Func<Record, Tally> times) =>
            stays.Sum() > 0 ? new QuantileReading(panel.Each(times), metric.At!.Value, unseen, rounding) : null;

        // Squares about the pooled mean fall short by that mean's own variance, which is added back.
        Reading? Variance(Func<Record, Moments> times)
        {
            var mean = IndependentMean.Of(Jackknife.Ratio(panel.Each(record => times(record).Total), stays));
            var shortfall = mean.Count > 1 ? mean.StandardError * mean.StandardError : 0;
            var squares = panel.Each(record => Squares(times(record)));
            return Ratio(squares, stays, unseen * meanStay * meanStay, isShare: false, rounding * meanStay);

            double Squares(Moments own) =>
                own.Count > 0 ? own.Spread + own.Count * (Math.Pow(own.Mean - mean.Value, 2) + shortfall) : 0;
        }
    }
}
