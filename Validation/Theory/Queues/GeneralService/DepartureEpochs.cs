namespace Sojourn.Validation;

/// <summary>
/// The number present in M/G/1 and M/G/1/K, from the chain of what departures leave behind. That falls by one at a time,
/// so balancing the crossings of each level gives the next weight as a sum with no negative term.
/// </summary>
internal sealed class DepartureEpochs(Queue queue) : Formula(queue)
{
    private readonly List<Wide> _weights = [1];

    public static Rule Rule { get; } =
        new("M/G/1/K", Feature.Capacity | Feature.BlindOrder, queue => new DepartureEpochs(queue))
        {
            For = Feature.AnyService,
            Needs = queue => Quadrature.Lacks(queue.Demands.Select(jobs => jobs.Work)),
        };

    public override string Name => Queue.Has(Feature.Capacity) ? "M/G/1/K" : "Pollaczek–Khinchine";

    protected override double Admitted => Queue.Has(Feature.Capacity) ? Queue.Rate * Present.Below(Capacity) : Queue.Rate;

    private int Capacity => Queue.Station.Capacity;

    /// <summary>The arrivals during one service.</summary>
    private PoissonCounts Arrivals =>
        field ??= new(Queue.Rate, [.. Queue.Demands.Select(jobs => (jobs.Quadrature, ShareOf(jobs)))]);

    /// <summary>
    /// Arrivals see time averages, so the time spent full is in proportion to the jobs lost during a service.
    /// </summary>
    private CountDistribution Present =>
        field ??= CountDistribution.From(0, [.. WeightsTo(Capacity - 1), Crossings(Capacity - 1, Arrivals.Excess)]);

    protected override double? Of(MetricKind kind, double at) => (kind, Queue.Has(Feature.Capacity)) switch
    {
        (MetricKind.ArrivalOccupancy, _) => Of(MetricKind.Occupancy, at),
        (MetricKind.Occupancy, false) => Queue.Slack * (double)WeightsTo((int)at)[(int)at],
        (MetricKind.OccupancyTail, false) => at == 0 ? 1 : (double)Crossings((int)at - 1, Arrivals.Excess),
        (MetricKind.Occupancy, true) => Present[at],
        (MetricKind.OccupancyTail, true) => Present.AtLeast(at),
        (MetricKind.PBlock, true) => Present[Capacity],
        (MetricKind.PWait, true) => Present.Expect(n => n > 0 && n < Capacity ? 1 : 0) * Queue.Rate / Admitted,
        (MetricKind.Wait, true) => Present.Excess(1) / Admitted,
        (MetricKind.Sojourn, true) => Present.Mean / Admitted,
        _ => null,
    };

    protected override double? Of(MetricKind kind, double at, Demand jobs) => kind switch
    {
        MetricKind.PBlock or MetricKind.PWait or MetricKind.Wait => Of(kind, at),
        MetricKind.Sojourn => Of(MetricKind.Wait, at) + jobs.Mean,
        _ => null,
    };

    private List<Wide> WeightsTo(int n)
    {
        PastLimitException.ThrowIfOver(n, 20_000, "places");
        while (_weights.Count <= n)
            _weights.Add(Crossings(_weights.Count - 1, Arrivals.Above) / Math.Max(Arrivals.Exactly(0), Vectors.Negligible));
        return _weights;
    }

    /// <summary>
    /// Sums, over the states up to n, their weight times a measure of the arrivals that would take them past n.
    /// </summary>
    private Wide Crossings(int n, Func<int, double> past)
    {
        var sum = WeightsTo(n)[0] * past(n);
        for (var i = n; i >= 1 && past(n - i + 1) is > Vectors.Negligible and var chance; i--)
            sum += _weights[i] * chance;
        return sum;
    }
}
