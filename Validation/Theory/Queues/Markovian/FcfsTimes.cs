namespace Sojourn.Validation;

/// <summary>
/// Waits and sojourns under FCFS with exponential service, from the number that a job finds as it joins: one that finds
/// n ≥ c waits for n − c + 1 departures, which come at rate cμ, and faster if those ahead abandon.
/// </summary>
/// <param name="mu">The rate of one server.</param>
/// <param name="servers">How many there are.</param>
/// <param name="seen">The number found on joining.</param>
/// <param name="impatience">The rate at which each waiting job abandons.</param>
internal sealed class FcfsTimes(double mu, int servers, CountDistribution seen, double impatience = 0)
{
    public FcfsTimes(Queue queue, CountDistribution seen, double impatience = 0) : this(
        queue.ServiceRate, queue.Servers, seen, impatience)
    {
    }

    private double Drain => servers * mu;

    private double Wait => seen.Excess(servers - 1) / Drain;

    private double WaitVariance => Wait / Drain + seen.VarianceOfExcess(servers - 1) / (Drain * Drain);

    /// <summary>The number of ticks of a Poisson clock of rate cμ that a sojourn takes.</summary>
    private CountDistribution Ticks => field ??= CountTicks();

    public double? Of(MetricKind kind, double t) => kind switch
    {
        MetricKind.WaitTail when impatience > 0 => ImpatientWaitTail(t),
        _ when impatience > 0 => null,
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + 1 / mu,
        MetricKind.WaitVariance => WaitVariance,
        MetricKind.SojournVariance => WaitVariance + 1 / (mu * mu),
        MetricKind.WaitTail => seen.AtLeastAfterTicks(servers, Drain * t),
        MetricKind.SojournTail when seen.HasGeometricTail && seen.Last <= servers => ExponentialWaitAndService(t),
        MetricKind.SojournTail => servers == 1 ? seen.AtLeastAfterTicks(0, mu * t) : Ticks.AtLeastAfterTicks(1, Drain * t),
        _ => null,
    };

    private double ExponentialWaitAndService(double t) =>
        Math.Exp(-mu * t) + seen.AtLeast(servers) * mu * Accurate.TwoDecays(mu, Drain * seen.Slack, t);

    /// <summary>Once in service, a job leaves at each tick with probability 1/c.</summary>
    private CountDistribution CountTicks()
    {
        var (ownDecay, length) = (-Accurate.Log1p(-1.0 / servers), Math.Max(0, seen.Last - servers + 1) + 1.0);

        // Of two geometric tails, tabulate until the faster no longer shows beside the slower, or neither does.
        if (seen.HasGeometricTail)
            length += Math.Min(40 / Math.Abs(seen.Decay - ownDecay), 745 / Math.Min(seen.Decay, ownDecay));
        PastLimitException.ThrowIfOver(length, CountDistribution.MostStates, "states");
        var table = new double[(int)length];
        table[0] = seen.Below(servers) / servers;
        for (var k = 1; k < table.Length; k++)
            table[k] = (table[k - 1] * (servers - 1) + seen[servers + k - 1.0]) / servers;
        var slack = seen.HasGeometricTail ? Math.Min(seen.Slack, 1.0 / servers) : 1.0 / servers;
        return new CountDistribution(1, table, 1 - slack, slack);
    }

    /// <summary>
    /// With rates cμ + iθ the number of places gained by time t is negative binomial; the job must also stay.
    /// </summary>
    private double ImpatientWaitTail(double t)
    {
        PastLimitException.ThrowIfOver(seen.Last - servers, CountDistribution.MostStates, "states");
        var (term, sum, span) = (Wide.Exp(-(Drain + impatience) * t), 0.0, Accurate.Decay(impatience, t));
        for (var gone = 0.0; servers + gone <= seen.Last; gone++)
        {
            sum += (double)term * seen.AtLeast(servers + gone);
            term *= (Drain + gone * impatience) * span / (gone + 1);
        }

        return sum;
    }
}
