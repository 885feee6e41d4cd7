using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>One station and the arrivals that it is offered, as the formulas see them.</summary>
internal sealed class Queue
{
    /// <param name="station">The station.</param>
    /// <param name="demands">One for each class that visits.</param>
    /// <param name="gap">The time between arrivals, if they are one renewal process; else they are Poisson.</param>
    /// <param name="isFedFromOutside">Whether the classes' own batches, sources and schedules apply.</param>
    public Queue(Station station, Demand[] demands, Distribution? gap, bool isFedFromOutside)
    {
        (Station, Demands) = (station, demands);
        foreach (var demand in demands)
            (Rate, Erlangs) = (Rate + demand.Rate, Erlangs + demand.Load);
        Gap = gap ?? Distribution.ExponentialWithRate(Rate);
        Batch = isFedFromOutside ? demands[0].Class.Batch : BatchSize.Constant(1);
        Sources = isFedFromOutside ? demands[0].Class.Sources : null;
        Features = QueueFeatures.Of(this, isFedFromOutside);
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

    /// <summary>1 − ρ.</summary>
    public double Slack => SlackWith(Station.Speed[0], Servers, 1);

    /// <summary>E[S].</summary>
    public double MeanService => Demands.Length == 1 ? Demands[0].Mean : Erlangs / Rate;

    /// <summary>μ = 1 / E[S].</summary>
    public double ServiceRate => 1 / MeanService;

    public double ServiceVariance => Mix(demand => demand.Variance + Math.Pow(demand.Mean - MeanService, 2));

    /// <summary>Whether the queue has any of these features.</summary>
    public bool Has(Feature features) => (Features & features) != 0;

    /// <summary>E[S^order] over all classes.</summary>
    public double Moment(int order) => Mix(demand => demand.Moment(order));

    /// <summary>The average over arrivals of something that depends on the class.</summary>
    public double Mix(Func<Demand, double> value) => Demands.Sum(demand => demand.Rate / Rate * value(demand));

    /// <summary>
    /// 1 − ρ at a given speed, with a share of the arrivals. It comes from the rates or means as they were given, in
    /// twice a double's precision: at a load of 1 − 1e-9 one rounding would cost seven digits.
    /// </summary>
    public double SlackWith(double speed, double servers, double share)
    {
        var (gap, work) = (Gap.MeanAsRatio, Demands[0].Work.MeanAsRatio);
        return Has(Feature.ServiceByClass)
            ? 1 - Erlangs * share * Station.Speed[0] / (servers * speed)
            : Accurate.OneMinusRatio([gap.Below, work.Above, Batch.Mean, share], [gap.Above, work.Below, servers, speed]);
    }
}
