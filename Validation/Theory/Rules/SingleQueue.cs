namespace Sojourn.Validation;

/// <summary>One station and the arrivals that it is offered, as the formulas see them.</summary>
internal sealed class SingleQueue
{
    private readonly ArrivalOrigin _origin;

    /// <summary><paramref name="described"/> is the station's features in the model's description.</summary>
    public SingleQueue(Station station, Feature described, ClassTraffic[] classes, ArrivalOrigin origin)
    {
        (Station, Classes, _origin) = (station, classes, origin);
        foreach (var jobs in classes)
            (Rate, Erlangs) = (Rate + jobs.Rate, Erlangs + jobs.Load);
        Gap = classes is [var only] ? only.Gap : Distribution.ExponentialWithRate(Rate);
        Batch = origin == ArrivalOrigin.Outside ? classes[0].Class.Batch : BatchSize.Constant(1);
        Sources = origin == ArrivalOrigin.Outside ? classes[0].Class.Sources : null;
        Features = QueueFeatures.Of(this, described, origin);
        Slack = SlackWith(station.Speed[0], 1);
    }

    public Station Station { get; }

    public ClassTraffic[] Classes { get; }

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
    public double MeanService => Classes.Length == 1 ? Classes[0].Mean : Erlangs / Rate;

    /// <summary>μ = 1 / E[S].</summary>
    public double ServiceRate => 1 / MeanService;

    public double ServiceVariance => Mix(jobs => jobs.Variance + Math.Pow(jobs.Mean - MeanService, 2));

    /// <summary>Whether the queue has any of these features.</summary>
    public bool Has(Feature features) => Features.HasAny(features);

    /// <summary>The demand of a class; null for all classes, which is also the only class.</summary>
    public ClassTraffic? TrafficOf(int? jobClass) =>
        Classes.Length == 1 ? null : Array.Find(Classes, jobs => jobs.Index == jobClass);

    /// <summary>E[S^order] over all classes.</summary>
    public double Moment(int order) => Mix(jobs => jobs.Moment(order));

    /// <summary>The average over arrivals of something that depends on the class.</summary>
    public double Mix(Func<ClassTraffic, double> value) => Classes.Sum(jobs => jobs.Rate / Rate * value(jobs));

    /// <summary>The same queue under FCFS.</summary>
    public SingleQueue InArrivalOrder() => new(Station, Features & ~Feature.AnyOrder, Classes, _origin);

    /// <summary>
    /// 1 − ρ at a given speed, with a share of the arrivals. It comes from the rates or means as they were given, in
    /// twice a double's precision: at a load of 1 − 1e-9 one rounding would cost seven digits.
    /// </summary>
    public double SlackWith(double speed, double share)
    {
        double slack = 1, error = 0;
        foreach (var jobs in Classes)
        {
            var (gap, work) = (jobs.Gap.MeanAsRatio, jobs.Work.MeanAsRatio);
            var load = StableMath.Ratio(
                [gap.Denominator, work.Numerator, Batch.Mean, share],
                [gap.Numerator, work.Denominator, Servers, speed, Station.BulkSize], out var rest);
            error += slack - (slack - load) - load - rest;
            slack -= load;
        }

        return slack + error;
    }
}
