namespace Sojourn.Validation;

/// <summary>Where no job waits, its sojourn is its service, however it arrived.</summary>
internal sealed class ServiceAlone(SingleQueue queue) : Formula(queue)
{
    private const Feature NotPoisson = Feature.Renewal | Feature.Batches | Feature.Sources | Feature.ArrivalSchedule
        | Feature.Feedback | Feature.UnknownArrivals;

    private const Feature Losses = Feature.Capacity | Feature.Balking;

    public static FormulaRule Rule { get; } =
        new("G/G/∞", Feature.ManyServers | Feature.AnyService | NotPoisson | Losses, queue => new ServiceAlone(queue))
        {
            For = Feature.NoWaiting,
        };

    public override string Name => KendallName.Of(Queue);

    protected override double Admitted => Queue.Has(Losses | Feature.Sources) ? double.NaN : Queue.Rate;

    // Unless arrivals are Poisson, losses may fall on one class more than on another.
    protected override double? Of(MetricKind kind, double at) =>
        Queue.Has(Feature.ServiceByClass) && Queue.Has(Losses) && Queue.Has(NotPoisson) ? null : base.Of(kind, at);

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.Sojourn => jobs.Mean,
        MetricKind.SojournVariance => jobs.Variance,
        MetricKind.SojournTail => jobs.Tail(at),
        _ => null,
    };
}
