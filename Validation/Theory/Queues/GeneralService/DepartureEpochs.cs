namespace Sojourn.Validation;

/// <summary>
/// The number present in M/G/1 and M/G/1/K, from the embedded Markov chain at departures. It falls by one at a time, so a
/// level-crossing argument gives each next weight as a sum with no negative term.
/// </summary>
internal sealed class DepartureEpochs(SingleQueue queue) : Formula(queue)
{
    private readonly List<BigDouble> _weights = [1];

    public static FormulaRule Rule { get; } =
        new("M/G/1/K", Feature.Capacity | Feature.BlindOrder, queue => new DepartureEpochs(queue))
        {
            For = Feature.AnyService,
            Needs = queue => Quadrature.Lacks(queue.Classes.Select(jobs => jobs.Work)),
        };

    public override string Name => Queue.Has(Feature.Capacity) ? "M/G/1/K" : "Pollaczek–Khinchine";

    protected override double Admitted => Queue.Has(Feature.Capacity) ? Queue.Rate * Present.Below(Capacity) : Queue.Rate;

    private int Capacity => Queue.Station.Capacity;

    /// <summary>The arrivals during one service.</summary>
    private PoissonCounts Arrivals =>
        field ??= new(Queue.Rate, [.. Queue.Classes.Select(jobs => (jobs.Quadrature, ShareOf(jobs)))]);

    /// <summary>By PASTA, the time spent full is in proportion to the jobs lost during a service.</summary>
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

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => kind switch
    {
        MetricKind.PBlock or MetricKind.PWait or MetricKind.Wait => Of(kind, at),
        MetricKind.Sojourn => Of(MetricKind.Wait, at) + jobs.Mean,
        _ => null,
    };

    private List<BigDouble> WeightsTo(int n)
    {
        PastLimitException.ThrowIfOver(n, 20_000, "places");
        while (_weights.Count <= n)
            _weights.Add(Crossings(_weights.Count - 1, Arrivals.Above) / Math.Max(Arrivals.Exactly(0), Vectors.Negligible));
        return _weights;
    }

    /// <summary>
    /// The rate of up-crossings of level n: the sum over states of their weight times the arrivals past n.
    /// </summary>
    private BigDouble Crossings(int n, Func<int, double> past)
    {
        var sum = WeightsTo(n)[0] * past(n);
        for (var i = n; i >= 1 && past(n - i + 1) is > Vectors.Negligible and var chance; i--)
            sum += _weights[i] * chance;
        return sum;
    }
}
