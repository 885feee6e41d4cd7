namespace Sojourn.Validation;

/// <summary>
/// M/G/1 with batches. A batch waits as one large job would, and each of its jobs then waits for those before it.
/// </summary>
internal sealed class BatchPollaczekKhinchine : Formula
{
    private readonly double _work;
    private readonly double _wait;
    private readonly double _waitVariance;

    private BatchPollaczekKhinchine(SingleQueue queue) : base(queue)
    {
        // Two factorial moments of the number of jobs before a given one in its batch.
        var (before, pairs) = (Factorial(queue.Batch, 2) / 2, Factorial(queue.Batch, 3) / 3);
        var (s1, s2, s3) = (queue.MeanService, queue.Moment(2), queue.Moment(3));
        _work = queue.Rate * (s2 + 2 * before * s1 * s1) / (2 * queue.Slack);
        _wait = _work + before * s1;
        _waitVariance =
            _work * _work + queue.Rate * (s3 + 6 * before * s1 * s2 + 3 * pairs * s1 * s1 * s1) / (3 * queue.Slack)
            + VarianceOf(before * s1, before * s2 + pairs * s1 * s1);
    }

    public static FormulaRule Rule { get; } =
        new("M[X]/G/1", Feature.GeneralService | Feature.BlindOrder, queue => new BatchPollaczekKhinchine(queue))
        {
            For = Feature.Batches,
        };

    public override string Name => "M[X]/G/1";

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.Wait => _wait,
        MetricKind.Sojourn => _wait + Queue.MeanService,
        MetricKind.Work => _work,
        MetricKind.PWait => 1 - Queue.Slack * ServedAtOnce(Queue.Batch, Queue.Classes[0].Tail(0)) / Queue.Batch.Mean,
        MetricKind.Occupancy when at == 0 => Queue.Slack,
        _ when Queue.Has(Feature.BlindOrder) => null,
        MetricKind.WaitVariance => _waitVariance,
        MetricKind.SojournVariance => _waitVariance + Queue.ServiceVariance,
        _ => null,
    };

    /// <summary>Of a batch at an idle server, the mean number of jobs up to the first that takes any time.</summary>
    private static double ServedAtOnce(BatchSize batch, double takesTime) =>
        batch.IsGeometric
            ? batch.Mean / (1 + (batch.Mean - 1) * takesTime)
            : batch.Values.Zip(batch.Probs, (x, p) => p * (1 - Math.Pow(1 - takesTime, x))).Sum() / takesTime;

    /// <summary>E[X(X − 1)…] with two or three factors, over E[X].</summary>
    private static double Factorial(BatchSize batch, int order) =>
        batch.IsGeometric
            ? (order == 2 ? 2 : 6) * Math.Pow(batch.Mean - 1, order - 1)
            : batch.Values.Zip(batch.Probs, (x, p) => p * x * (x - 1) * (order == 2 ? 1 : x - 2)).Sum() / batch.Mean;
}
