namespace Sojourn.Validation;

/// <summary>
/// The states of G/M/c below c. Takács's formula for them alternates in sign, so they come instead from the crossings of
/// each level, top down: arrivals that find n − 1 balance the departures from n during a gap.
/// </summary>
internal static class RenewalOccupancy
{
    /// <summary>
    /// The number that arrivals find, and the number present over time. <paramref name="ticks"/> counts the events of rate
    /// cμ in a gap; with n present, each is a departure with probability n/c. <paramref name="transform"/> is the Laplace
    /// transform of the gap.
    /// </summary>
    public static (CountDistribution Seen, CountDistribution Present) Solve(
        SingleQueue queue, PoissonCounts ticks, Func<double, double> transform, double sigma, double slack)
    {
        List<BigDouble> seen = [1];
        var empty = queue.Servers == 1 ? queue.Slack / slack : Descend(queue, ticks, transform, sigma, seen);
        seen.Reverse();
        List<BigDouble> present = [empty, .. seen.Select((weight, n) => weight * (queue.Erlangs / (n + 1)))];
        seen.Add(seen[^1] * sigma);
        return (CountDistribution.From(0, seen, sigma, slack), CountDistribution.From(0, present, sigma, slack));
    }

    /// <summary>Appends the weights of finding c − 2, c − 3, …, and returns that of the time spent empty.</summary>
    private static BigDouble Descend(
        SingleQueue queue, PoissonCounts ticks, Func<double, double> transform, double sigma, List<BigDouble> seen)
    {
        var c = (double)queue.Servers;
        var (count, emptied) = (1, c * (45 + Math.Log(c)) + 45 / (1 - sigma));
        while (count < emptied && ticks.Above(count) > Vectors.Negligible)
            PastLimitException.ThrowIfOver(++count * c, 3e8, "operations");

        // level[k]: the weight of being at this level k ticks into a gap, over that of the arrivals that start there.
        double[] level = [.. Enumerable.Range(0, count).Select(k => Math.Pow(sigma, k))];
        double[] goesOn = [.. Enumerable.Range(0, count).Select(ticks.Above)];
        for (var n = c - 1; n >= 1; n--)
        {
            FallTo(n / c, (n + 1) / c, level);
            var down = Vectors.Dot(level, goesOn) * n / c;
            var stays = Math.Max(transform(n * queue.ServiceRate), Vectors.Negligible);
            seen.Add(seen[^1] * down / stays);
            var own = 1.0;
            for (var k = 0; k < count; k++, own = own > Vectors.Negligible ? own * (1 - n / c) : 0)
                level[k] = level[k] * (stays / down) + own;
        }

        FallTo(0, 1 / c, level);
        return seen[^1] * (queue.Load * (Vectors.Dot(level, goesOn) + level[^1] * ticks.Excess(count)));
    }

    /// <summary>Turns the weights of one level into those that fall from it to the level below.</summary>
    private static void FallTo(double leaves, double arrives, double[] level)
    {
        var here = 0.0;
        for (var k = 0; k < level.Length; k++)
            (level[k], here) =
                (here, here * (1 - leaves) + level[k] * arrives is > Vectors.Negligible and var next ? next : 0);
    }
}
