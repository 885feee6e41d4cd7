namespace Sojourn.Validation;

/// <summary>
/// Poisson batches with exponential service. The number present still falls by one at a time, so the rate down from
/// n + 1 equals the rate at which jobs join and find n.
/// </summary>
internal sealed class BatchArrivals(SingleQueue queue) : BirthDeath(queue, SteadyState(queue, new BirthDeathChain(queue)))
{
    public static FormulaRule Rule { get; } = new(
        "The batch-arrival formula",
        Feature.ManyServers | Feature.Capacity | Feature.VariableSpeed | Feature.Patience | Feature.SizeBlind
            | Feature.NoWaiting,
        queue => new BatchArrivals(queue))
    {
        For = Feature.Batches,
        Needs = NoPreemptionWithPatience,
    };

    public override string Name => KendallName.Of(Queue);

    protected override double Admitted => Present.Expect(Chain.Down);

    protected override CountDistribution Seen => field ??= Present.Weighted(Chain.Down, shift: -1);

    private double Blocked =>
        Queue.Has(Feature.Capacity) ? Present.Expect(n => Overflow(Chain.MaxState - n)) / Queue.Batch.Mean : 0;

    protected override double? Of(MetricKind kind, double at) => kind switch
    {
        MetricKind.PBlock => Blocked,
        MetricKind.ArrivalOccupancy => at == Chain.MaxState ? Blocked : Seen[at] * Admitted / Queue.Rate,
        _ => base.Of(kind, at),
    };

    private static CountDistribution SteadyState(SingleQueue queue, BirthDeathChain chain)
    {
        var (batch, batchRate) = (queue.Batch, queue.Rate / queue.Batch.Mean);
        var atLeast = new double[batch.IsGeometric ? 0 : batch.Values.Max()];
        for (var i = 0; i < batch.Values.Count; i++)
            atLeast[batch.Values[i] - 1] += batch.Probs[i];
        for (var j = atLeast.Length - 2; j >= 0; j--)
            atLeast[j] += atLeast[j + 1];

        // The last listed speed is that of the step down to ConstantFrom, so the table goes one state further.
        var (weights, top) = (new List<BigDouble> { 1 }, Math.Min(chain.MaxState, chain.ConstantFrom + 1));
        for (BigDouble total = 1; weights.Count <= top; total += weights[^1])
        {
            var n = weights.Count;
            PastLimitException.ThrowIfOver(n * (Math.Min(n, atLeast.Length) + 10.0), 1e8, "operations");
            var crossing = batch.IsGeometric ? weights[^1] * (batchRate + chain.Down(n - 1) * (1 - 1 / batch.Mean)) : 0;
            for (var j = 0; j < Math.Min(n, atLeast.Length); j++)
                crossing += weights[n - 1 - j] * (batchRate * atLeast[j]);
            weights.Add(crossing / chain.Down(n));
            if (n > chain.LastListed && (double)(weights[^1] / total) == 0)
                return CountDistribution.From(0, weights);
        }

        if (top == chain.MaxState)
            return CountDistribution.From(0, weights);
        var slack = queue.SlackWith(queue.Station.Speed[^1], 1);
        var head = CountDistribution.From(0, weights);
        return batch.IsGeometric
            ? CountDistribution.From(0, weights, 1 - 1 / batch.Mean + batchRate / chain.Down(top), slack / batch.Mean)
            : RenewalSequence.Continue(
                [.. weights.Select((_, n) => head[n])], Vectors.Times(atLeast, batchRate / chain.Down(top)), slack);
    }

    /// <summary>The mean number of a batch's jobs that find no place.</summary>
    private double Overflow(double places) =>
        Queue.Batch is { IsGeometric: true, Mean: var mean }
            ? mean * Math.Pow(1 - 1 / mean, places)
            : Queue.Batch.Values.Zip(Queue.Batch.Probs, (size, p) => p * Math.Max(0, size - places)).Sum();
}
