namespace Sojourn.Validation;

/// <summary>Poisson probabilities, with full relative precision at any mean.</summary>
internal static class Poisson
{
    /// <summary>P(N = k), in Loader's saddle-point form, in which no large terms cancel.</summary>
    public static double Probability(double mean, double k)
    {
        if (k == 0 || mean == 0)
            return k == 0 ? Math.Exp(-mean) : 0;
        return Math.Exp(-StirlingError(k) - Deviance(k, mean)) / Math.Sqrt(2 * Math.PI * k);
    }

    /// <summary>The binomial probability of so many successes and failures, which need not be whole numbers.</summary>
    public static double Binomial(double successes, double failures, double success, double failure)
    {
        var trials = successes + failures;
        return Probability(trials * success, successes)
            / Probability(trials, trials) * Probability(trials * failure, failures);
    }

    /// <summary>The sum of P(N = k) · value(k) for k from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public static double Mix(double mean, double first, double last, Func<double, double> value)
    {
        var sum = 0.0;
        ForEach(mean, first, last, (k, p) => sum += p * value(k));
        return sum;
    }

    /// <summary>Visits each k in a range with its probability, outward from the likeliest until they underflow.</summary>
    public static void ForEach(double mean, double first, double last, Action<double, double> visit)
    {
        var start = Math.Min(Math.Max(Math.Floor(mean), first), last);
        var peak = first > last ? 0 : Probability(mean, start);
        if (peak > 0)
            PastLimitException.ThrowIfOver(start, 1e12, "events");
        for (double k = start, p = peak; k <= last && p > Vectors.Negligible; p *= mean / ++k)
            visit(k, p);
        for (double k = start - 1, p = peak * start / mean; k >= first && p > Vectors.Negligible; p *= k-- / mean)
            visit(k, p);
    }

    /// <summary>A count above which the Poisson tail underflows a double.</summary>
    public static double UpperCutoff(double mean) => Math.Ceiling(mean + 39 * Math.Sqrt(mean) + 200);

    /// <summary>P(N ≥ k).</summary>
    public static double AtLeast(double mean, double k) =>
        k > mean ? Mix(mean, k, double.PositiveInfinity, _ => 1) : 1 - Mix(mean, 0, k - 1, _ => 1);

    /// <summary>ln k! less Stirling's approximation of it.</summary>
    private static double StirlingError(double k)
    {
        if (k < 20)
            return StirlingError(k + 1) + (k + 0.5) * Elementary.Log1p(1 / k) - 1;
        var x = 1 / (k * k);
        return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - x / 1188) * x) * x) * x) / k;
    }

    /// <summary>k ln(k / mean) + mean − k, by a series where k is near the mean.</summary>
    private static double Deviance(double k, double mean)
    {
        var v = (k - mean) / (k + mean);
        if (!(Math.Abs(v) < 0.25))
            return k * (Math.Log(k) - Math.Log(mean)) + mean - k;
        double sum = (k - mean) * v, power = 2 * k * v;
        for (var odd = 3; odd < 32; odd += 2)
            sum += (power *= v * v) / odd;
        return sum;
    }
}
