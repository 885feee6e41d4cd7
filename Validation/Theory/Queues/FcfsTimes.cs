using Sojourn.Models;

namespace Sojourn.Validation;

/// <summary>
/// Waits and sojourns under FCFS with exponential service, from the number that a job finds as it joins: one that finds
/// n ≥ c waits for n − c + 1 departures, which come at rate cμ, and faster if those ahead abandon.
/// </summary>
/// <param name="queue">The queue.</param>
/// <param name="seen">The number found on joining.</param>
/// <param name="slack">1 − r, if that number falls off as r^n from c on, which makes a positive wait exponential.</param>
/// <param name="impatience">The rate at which each waiting job abandons.</param>
internal sealed class FcfsTimes(Queue queue, CountLaw seen, double? slack, double impatience = 0)
{
    private readonly double _mu = queue.ServiceRate;
    private readonly int _servers = queue.Servers;
    private readonly double _pWait = seen.AtLeast(queue.Servers);

    private double Drain => _servers * _mu;

    /// <summary>The most departures that a job may wait for, to within what a double can tell.</summary>
    private double MostAhead => Math.Max(0, seen.Last - _servers + 1 + (seen.HasGeometricTail ? Math.Ceiling(745 / seen.Decay) : 0));

    /// <summary>P(a sojourn takes more than k ticks of a Poisson clock of rate cμ), for k up to <see cref="MostAhead"/>.</summary>
    private double[] TicksTail => field ??= TabulateTicks();

    private double WaitVariance => (seen.Excess(_servers - 1) + seen.VarianceOfExcess(_servers - 1)) / (Drain * Drain);

    public double? Of(MetricKind kind, double t) => kind switch
    {
        MetricKind.WaitTail when impatience > 0 => ImpatientWaitTail(t),
        _ when impatience > 0 => null,
        MetricKind.WaitVariance => WaitVariance,
        MetricKind.SojournVariance => WaitVariance + 1 / (_mu * _mu),
        MetricKind.WaitTail => slack is { } rest
            ? _pWait * Math.Exp(-Drain * rest * t)
            : Poisson.Mix(Drain * t, 0, MostAhead, gone => seen.AtLeast(_servers + gone)),
        MetricKind.SojournTail => slack is { } rest
            ? Math.Exp(-_mu * t) + _pWait * _mu * Accurate.TwoDecays(_mu, Drain * rest, t)
            : SojournTail(t),
        _ => null,
    };

    private double SojournTail(double t)
    {
        var (table, ticks) = (TicksTail, Drain * t);
        var within = Poisson.Mix(ticks, 0, table.Length - 1, k => table[(int)k]);
        if (_servers == 1)
            return within;

        // Past the table only the job's own service is left, and each tick spares it with probability 1 − 1/c.
        var (last, logSpared) = (table.Length - 1, Accurate.Log1p(-1.0 / _servers));
        var late = table[last] * Poisson.AtLeast(ticks * (1 - 1.0 / _servers), last + 1);
        return within + (double)(late * Wide.Exp(-_mu * t - last * logSpared));
    }

    private double[] TabulateTicks()
    {
        PastLimitException.ThrowIfOver(MostAhead, CountLaw.MostStates, "states");
        var table = new double[(int)MostAhead + 1];
        table[0] = 1;
        for (var k = 1; k < table.Length; k++)
            table[k] = (table[k - 1] * (_servers - 1) + seen.AtLeast(_servers + k - 1.0)) / _servers;
        return table;
    }

    /// <summary>With rates cμ + iθ the number of places gained by time t is negative binomial; the job must also stay.</summary>
    private double ImpatientWaitTail(double t)
    {
        PastLimitException.ThrowIfOver(MostAhead, CountLaw.MostStates, "states");
        var (term, sum, span) = (Wide.Exp(-(Drain + impatience) * t), 0.0, Accurate.Decay(impatience, t));
        for (double gone = 0, most = MostAhead; gone < most; gone++)
        {
            sum += (double)term * seen.AtLeast(_servers + gone);
            term *= (Drain + gone * impatience) * span / (gone + 1);
        }

        return sum;
    }
}
