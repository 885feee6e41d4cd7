namespace Sojourn.Validation;

/// <summary>
/// Waits and sojourns under FCFS with exponential service, from the number n that a job finds as it joins. If n ≥ c, it
/// waits for n − c + 1 departures. They come at rate cμ, plus the abandonment rate of each job that waits ahead of it.
/// </summary>
internal sealed class FcfsTimes(SingleQueue queue, CountDistribution seen, double abandonRate = 0)
{
    private readonly double _mu = queue.ServiceRate;
    private readonly int _servers = queue.Servers;

    private double FullRate => _servers * _mu;

    private double Wait => seen.Excess(_servers - 1) / FullRate;

    private double WaitVariance => Wait / FullRate + seen.VarianceOfExcess(_servers - 1) / (FullRate * FullRate);

    /// <summary>The length of a sojourn in steps of uniformization: the ticks of a Poisson clock of rate cμ.</summary>
    private CountDistribution Ticks => field ??= CountTicks();

    public double? Of(MetricKind kind, double t) => kind switch
    {
        MetricKind.WaitTail when abandonRate > 0 => ImpatientWaitTail(t),
        _ when abandonRate > 0 => null,
        MetricKind.Wait => Wait,
        MetricKind.Sojourn => Wait + 1 / _mu,
        MetricKind.WaitVariance => WaitVariance,
        MetricKind.SojournVariance => WaitVariance + 1 / (_mu * _mu),
        MetricKind.WaitTail => seen.AtLeastAfterTicks(_servers, FullRate * t),
        MetricKind.SojournTail when seen.HasGeometricTail && seen.Last <= _servers => ExponentialWaitAndService(t),
        MetricKind.SojournTail =>
            _servers == 1 ? seen.AtLeastAfterTicks(0, _mu * t) : Ticks.AtLeastAfterTicks(1, FullRate * t),
        _ => null,
    };

    private double ExponentialWaitAndService(double t) =>
        Math.Exp(-_mu * t) + seen.AtLeast(_servers) * _mu * StableMath.DecayConvolution(_mu, FullRate * seen.Slack, t);

    /// <summary>Once in service, a job leaves at each tick with probability 1/c.</summary>
    private CountDistribution CountTicks()
    {
        var (ownDecay, length) = (-Elementary.Log1p(-1.0 / _servers), Math.Max(0, seen.Last - _servers + 1) + 1.0);

        // There are two geometric tails. Tabulate until the faster is negligible beside the slower, or both underflow.
        if (seen.HasGeometricTail)
            length += Math.Min(40 / Math.Abs(seen.Decay - ownDecay), 745 / Math.Min(seen.Decay, ownDecay));
        PastLimitException.ThrowIfOver(length, CountDistribution.MostStates, "states");
        var table = new double[(int)length];
        table[0] = seen.Below(_servers) / _servers;
        for (var k = 1; k < table.Length; k++)
            table[k] = (table[k - 1] * (_servers - 1) + seen[_servers + k - 1.0]) / _servers;
        var slack = seen.HasGeometricTail ? Math.Min(seen.Slack, 1.0 / _servers) : 1.0 / _servers;
        return new CountDistribution(1, table, 1 - slack, slack);
    }

    /// <summary>
    /// With rates cμ + iθ the number of places gained by time t is negative binomial; the job must also stay.
    /// </summary>
    private double ImpatientWaitTail(double t)
    {
        PastLimitException.ThrowIfOver(seen.Last - _servers, CountDistribution.MostStates, "states");
        var span = StableMath.DecayIntegral(abandonRate, t);
        var (term, sum) = (BigDouble.Exp(-(FullRate + abandonRate) * t), 0.0);
        for (var gone = 0.0; _servers + gone <= seen.Last; gone++)
        {
            sum += (double)term * seen.AtLeast(_servers + gone);
            term *= (FullRate + gone * abandonRate) * span / (gone + 1);
        }

        return sum;
    }
}
