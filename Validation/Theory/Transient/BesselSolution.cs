namespace Sojourn.Validation;

/// <summary>
/// M/M/1 at time t from i jobs. With s(k) = exp(−(λ + μ)t)·ρ^(k/2)·I_k(2t√(λμ)), the distribution of arrivals less possible
/// departures, p(n) = s(n − i) + ρⁿ·s(−n − i − 1) + (1 − ρ)·ρⁿ·Σ s(−j) over j ≥ n + i + 2.
/// </summary>
internal static class BesselSolution
{
    private const int MostOrders = 4_000_000;

    public static CountDistribution At(SingleQueue queue, double t)
    {
        var (lambda, mu, initial) = (queue.Rate, queue.ServiceRate, queue.Station.Initial);
        var root = Math.Sqrt(queue.Load);

        // The transient term decays as exp(−(√μ − √λ)²t). Here it underflows, which leaves the steady state.
        if (queue.Slack > 0 && mu * t * Math.Pow(queue.Slack / (1 + root), 2) + initial * Math.Log(root) > 1500)
            return new BirthDeathChain(queue).SteadyState();
        var cutoff = Math.Abs(queue.Slack) * mu * t + 39 * Math.Sqrt((lambda + mu) * t) + 200;
        PastLimitException.ThrowIfOver(cutoff, MostOrders, "Bessel functions");
        var (orders, y) = ((int)cutoff, 2 * t * Math.Sqrt(lambda * mu));

        // Miller's backward recurrence gives I(k) / I(k − 1). The factor common to all terms goes in the normalizing.
        var ratios = new double[orders + 2];
        for (var k = orders; k >= 1; k--)
            ratios[k] = y / (2.0 * k + y * ratios[k + 1]);
        BigDouble[] up = new BigDouble[orders + 1], down = new BigDouble[orders + 2], further = new BigDouble[orders + 3];
        up[0] = down[0] = 1;
        for (var k = 1; k <= orders; k++)
            (up[k], down[k]) = (up[k - 1] * (ratios[k] * root), down[k - 1] * (ratios[k] / root));
        for (var k = orders; k >= 0; k--)
            further[k] = further[k + 1] + down[k];
        var total = up.Skip(1).Aggregate(further[0], (sum, term) => sum + term);

        var first = Math.Max(0, initial - orders);
        var (table, power) = (new double[initial + orders + 1 - first], 1 / total);
        for (var n = first; n <= initial + orders; n++, power *= queue.Load)
        {
            var (free, mirror) = (n >= initial ? up[n - initial] : down[initial - n], n + initial + 1);
            var reflected = mirror > orders
                ? 0
                : (double)(power * down[mirror]) + queue.Slack * (double)(power * further[mirror + 1]);
            table[n - first] = Math.Max(0, (double)(free / total) + reflected);
        }

        return new CountDistribution(first, table);
    }
}
