namespace Sojourn.Validation;

/// <summary>One station and the arrivals that it is offered, as the formulas see them.</summary>
internal sealed class Queue
{
    private readonly Feed _feed;

    /// <param name="station">The station.</param>
    /// <param name="described">Its features in the description.</param>
    /// <param name="demands">One for each class that visits.</param>
    /// <param name="feed">Where the arrivals come from.</param>
    public Queue(Station station, Feature described, Demand[] demands, Feed feed)
    {
        (Station, Demands, _feed) = (station, demands, feed);
        foreach (var demand in demands)
            (Rate, Erlangs) = (Rate + demand.Rate, Erlangs + demand.Load);
        Gap = demands is [var only] ? only.Gap : Distribution.ExponentialWithRate(Rate);
        Batch = feed == Feed.Outside ? demands[0].Class.Batch : BatchSize.Constant(1);
        Sources = feed == Feed.Outside ? demands[0].Class.Sources : null;
        Features = QueueFeatures.Of(this, described, feed);
        Slack = SlackWith(station.Speed[0], 1);
    }

    public Station Station { get; }

    public Demand[] Demands { get; }

    public Feature Features { get; }

    public Distribution Gap { get; }

    public BatchSize Batch { get; }

    public int? Sources { get; }

    public int Servers => Station.Servers;

    /// <summary>λ: jobs offered per unit time; with finite sources, by each idle source.</summary>
    public double Rate { get; }

    /// <summary>a = λ·E[S].</summary>
    public double Erlangs { get; }

    /// <summary>ρ = a / c.</summary>
    public double Load => Erlangs / Servers;

    /// <summary>1 − ρ; with bulk service, 1 − ρ / size.</summary>
    public double Slack { get; }

    /// <summary>E[S].</summary>
    public double MeanService => Demands.Length == 1 ? Demands[0].Mean : Erlangs / Rate;

    /// <summary>μ = 1 / E[S].</summary>
    public double ServiceRate => 1 / MeanService;

    public double ServiceVariance => Mix(demand => demand.Variance + Math.Pow(demand.Mean - MeanService, 2));

    /// <summary>Whether the queue has any of these features.</summary>
    public bool Has(Feature features) => Features.HasAny(features);

    /// <summary>The demand of a class; null for all classes, which is also the only class.</summary>
    public Demand? DemandOf(int? jobClass) =>
        Demands.Length == 1 ? null : Array.Find(Demands, jobs => jobs.Index == jobClass);

    /// <summary>E[S^order] over all classes.</summary>
    public double Moment(int order) => Mix(demand => demand.Moment(order));

    /// <summary>The average over arrivals of something that depends on the class.</summary>
    public double Mix(Func<Demand, double> value) => Demands.Sum(demand => demand.Rate / Rate * value(demand));

    /// <summary>The same queue under FCFS.</summary>
    public Queue InArrivalOrder() => new(Station, Features & ~Feature.AnyOrder, Demands, _feed);

    /// <summary>
    /// 1 − ρ at a given speed, with a share of the arrivals. It comes from the rates or means as they were given, in
    /// twice a double's precision: at a load of 1 − 1e-9 one rounding would cost seven digits.
    /// </summary>
    public double SlackWith(double speed, double share)
    {
        double slack = 1, error = 0;
        foreach (var demand in Demands)
        {
            var (gap, work) = (demand.Gap.MeanAsRatio, demand.Work.MeanAsRatio);
            var load = Accurate.Ratio(
                [gap.Below, work.Above, Batch.Mean, share], [gap.Above, work.Below, Servers, speed, Station.BulkSize],
                    out var rest);
            error += slack - (slack - load) - load - rest;
            slack -= load;
        }

        return slack + error;
    }
}
