namespace Sojourn.Validation;

/// <summary>The number of steps until a Markov chain is absorbed.</summary>
internal static class Absorption
{
    /// <summary>Steps the chain until it is absorbed, or is quasi-stationary, after which the tail is geometric.</summary>
    /// <param name="start">The probability of each state.</param>
    /// <param name="atOnce">The probability of no step at all.</param>
    /// <param name="step">Gives the next state and what was absorbed, which it must not find by subtraction.</param>
    public static CountDistribution Steps(
        double[] start, double atOnce, Func<double[], (double[] Next, double Absorbed)> step)
    {
        var (weights, mass, hazard) = (new List<double> { atOnce }, start.Sum(), 0.0);
        for (var shape = Vectors.Times(start, 1 / mass); mass > Vectors.Negligible;)
        {
            PastLimitException.ThrowIfOver(weights.Count, CountDistribution.MostStates, "steps");
            var (next, absorbed) = step(shape);
            var kept = next.Sum();
            weights.Add(mass * absorbed);
            next = Vectors.Times(next, 1 / kept);
            if (Vectors.Distance(next, shape) < 2e-15 && Math.Abs(absorbed - hazard) < 1e-14 * absorbed)
                return new CountDistribution(0, [.. weights], kept, absorbed);
            (shape, hazard, mass) = (next, absorbed, mass * kept);
        }

        return new CountDistribution(0, [.. weights]);
    }
}
