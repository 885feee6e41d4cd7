namespace Sojourn.Validation;

/// <summary>
/// M/G/1 under SJF (Phipps) and SRPT (Schrage and Miller): priority queues with a rank for every size, averaged over the
/// sizes by quadrature. Equal sizes go in order of arrival.
/// </summary>
internal sealed class ShortestFirst : Formula
{
    private readonly Dictionary<ClassTraffic, Sums> _sums;

    private ShortestFirst(SingleQueue queue) : base(queue)
    {
        _sums = queue.Classes.ToDictionary(jobs => jobs, _ => new Sums());
        List<double> breaks = [.. queue.Classes.SelectMany(jobs => jobs.Quadrature.Edges).Distinct()];
        var cost = queue.Classes.Sum(jobs => jobs.Quadrature.IsDiscrete ? 1.0 : 2 * GaussLegendre.Order);
        PastLimitException.ThrowIfOver(cost * cost * breaks.Count, 5e7, "operations");
        var (second, third) = (queue.Rate * queue.Moment(2), queue.Rate * queue.Moment(3));
        foreach (var jobs in queue.Classes)
        {
            foreach (var (size, weight) in jobs.Quadrature.Points(breaks).Where(point => point.Weight > 0))
                Add(jobs, size, weight, second, third);
        }
    }

    public static FormulaRule Rule { get; } =
        new("The formula for shortest first", Feature.AnyService, queue => new ShortestFirst(queue))
        {
            For = Feature.ShortestJob | Feature.ShortestRemaining,
            Needs = queue => Quadrature.Lacks(queue.Classes.Select(jobs => jobs.Work)),
        };

    public override string Name => Preempts ? "M/G/1/SRPT" : "M/G/1/SJF";

    private bool Preempts => Queue.Has(Feature.ShortestRemaining);

    protected override double? Of(MetricKind kind, double at, ClassTraffic jobs) => (kind, _sums[jobs]) switch
    {
        (MetricKind.Wait, var sums) => sums.Wait,
        (MetricKind.Sojourn, var sums) => sums.Wait + jobs.Mean,
        (MetricKind.PWait, var sums) => Preempts ? sums.PWait : Queue.Load,
        _ when Preempts => null,
        (MetricKind.WaitVariance, var sums) => VarianceOf(sums.Wait, sums.WaitSquare),
        (MetricKind.SojournVariance, var sums) =>
            VarianceOf(sums.Wait + jobs.Mean, sums.WaitSquare + 2 * sums.WaitTimesSize + jobs.Moment(2)),
        _ => null,
    };

    private void Add(ClassTraffic jobs, double size, double weight, double second, double third)
    {
        var splits = Array.ConvertAll(Queue.Classes, other => other.Quadrature.Split(size));
        Quadrature.PartialMoments upTo = default, larger = default, smaller = default, noSmaller = default;
        foreach (var (index, other) in Queue.Classes.Index())
        {
            var strict = other.Quadrature.IsDiscrete ? other.Quadrature.Split(Math.BitDecrement(size)) : splits[index];
            (upTo, larger) = (upTo + other.Rate * splits[index].Below, larger + other.Rate * splits[index].Above);
            (smaller, noSmaller) = (smaller + other.Rate * strict.Below, noSmaller + other.Rate * strict.Above);
        }

        PriorityWait before = new(Queue.Slack + noSmaller.First, Queue.Slack + larger.First, smaller.Second, upTo.Second);
        var sums = _sums[jobs];
        if (!Preempts)
        {
            sums.Wait += weight * before.Wait(second);
            sums.WaitTimesSize += weight * size * before.Wait(second);
            sums.WaitSquare += weight * before.WaitSquare(second, third);
            return;
        }

        // A larger job holds this one up only once it has no more than this size left.
        sums.Wait += weight * before.Wait(upTo.Second + size * size * larger.Mass);
        sums.PWait += weight * (upTo.First + size * larger.Mass);

        // And jobs of this size interrupt any other for as long as it has more left.
        var stretch = weight * jobs.Rate * size / (before.SlackAbove * before.SlackUpTo);
        foreach (var (index, other) in Queue.Classes.Index())
            _sums[other].Wait += stretch * (splits[index].Above.First - size * splits[index].Above.Mass);
    }

    private sealed class Sums
    {
        public double Wait { get; set; }

        public double WaitSquare { get; set; }

        public double WaitTimesSize { get; set; }

        public double PWait { get; set; }
    }
}
