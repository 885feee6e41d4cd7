namespace Sojourn.Engine;

public abstract partial class Distribution
{
    /// <summary>The exponential distribution, by its mean (not its rate).</summary>
    public static Distribution Exponential(double mean) => new Exponential(Require.Positive(mean), 1 / mean);

    /// <summary>The exponential distribution, by its rate.</summary>
    public static Distribution ExponentialWithRate(double rate) =>
        new Exponential(1 / Require.Positive(rate), rate) { IsGivenByRate = true };

    /// <summary>Always the same value.</summary>
    public static Distribution Constant(double value) => new Constant(Require.NonNegative(value));

    /// <summary>The sum of <paramref name="k"/> equal exponential phases, with the given mean in all.</summary>
    public static Distribution Erlang(int k, double mean) => new Gamma(Require.AtLeast(k, 1), Require.Positive(mean));

    /// <summary>The gamma distribution, by its mean and coefficient of variation (sd / mean).</summary>
    public static Distribution Gamma(double mean, double cv)
    {
        if (Require.Positive(cv) is < 1e-100 or > 1e100)
            Require.Fail(nameof(cv), cv, "a number from 1e-100 to 1e100");
        return new Gamma(1 / (cv * cv), Require.Positive(mean));
    }

    /// <summary>A mixture of exponentials: with probability <c>probs[i]</c>, one of rate <c>rates[i]</c>.</summary>
    public static Distribution HyperExponential(IReadOnlyList<double> probs, IReadOnlyList<double> rates)
    {
        if (probs.Count != rates.Count)
            Require.Fail("the number of rates", rates.Count, $"one for each of the {probs.Count} probs");
        return new HyperExponential(Require.SumsToOne(probs), [.. rates.Select(rate => Require.Positive(rate))]);
    }

    /// <summary>A mixture of two exponentials with balanced means; <paramref name="cv"/> is 1 or more.</summary>
    public static Distribution HyperExponential(double mean, double cv)
    {
        if (Require.Finite(cv) < 1)
            Require.Fail(nameof(cv), cv, "1 or more, or a gamma or erlang distribution for less");
        var rare = 1 / ((cv * cv + 1) * (1 + Math.Sqrt((cv * cv - 1) / (cv * cv + 1))));
        return HyperExponential([1 - rare, rare], [2 * (1 - rare) / Require.Positive(mean), 2 * rare / mean]);
    }

    /// <summary>
    /// The time until a Markov chain leaves its phases. <paramref name="rates"/> is the sub-generator: off the
    /// diagonal the rates between phases, and on it minus the total rate out of each.
    /// </summary>
    public static Distribution Phase(IReadOnlyList<double> start, IReadOnlyList<IReadOnlyList<double>> rates) =>
        new PhaseType(Require.SumsToOne(start), [.. rates.Select(row => row.ToArray())]);

    /// <summary>Every value from <paramref name="min"/> to <paramref name="max"/> is as likely as another.</summary>
    public static Distribution Uniform(double min, double max) =>
        IsRange(min, max) ? new Uniform(min, max) : new Constant(min);

    /// <summary>A density that rises from the least value to the mode, and falls to the greatest.</summary>
    public static Distribution Triangular(double min, double mode, double max)
    {
        var isRange = IsRange(min, max);
        if (!(mode >= min && mode <= max))
            Require.Fail(nameof(mode), mode, Show($"a value from min ({min}) to max ({max})"));
        return isRange ? new Triangular(min, mode, max) : new Constant(min);
    }

    /// <summary>The lognormal distribution, by the mean and standard deviation of the values themselves.</summary>
    public static Distribution LogNormal(double mean, double sd)
    {
        var cv = Require.Positive(sd) / Require.Positive(mean);
        var logVariance = Elementary.Log1p(cv * cv);
        return LogNormalFromLogs(Math.Log(mean) - logVariance / 2, Math.Sqrt(logVariance));
    }

    /// <summary>The lognormal distribution, by the mean and standard deviation of the values' logarithms.</summary>
    public static Distribution LogNormalFromLogs(double mu, double sigma)
    {
        var distribution = new LogNormal(Require.Finite(mu), Require.Positive(sigma));
        Require.Positive(distribution.Mean, "the mean, exp(mu + sigma²/2),");
        return distribution;
    }

    /// <summary>The Weibull distribution: P(X &gt; x) = exp(−(x / scale)^shape).</summary>
    public static Distribution Weibull(double shape, double scale)
    {
        var distribution = new Weibull(Require.Positive(shape), Require.Positive(scale));
        Require.Positive(distribution.Mean, "the mean that this shape and scale give");
        return distribution;
    }

    /// <summary>
    /// The Pareto distribution: P(X &gt; x) = (min / x)^shape, truncated at a finite <paramref name="max"/>.
    /// </summary>
    public static Distribution Pareto(double shape, double min, double max = double.PositiveInfinity)
    {
        if (!(max > Require.Positive(min)))
            Require.Fail(nameof(max), max, Show($"a value above min ({min})"));
        return new Pareto(Require.Positive(shape), min, max);
    }

    /// <summary>
    /// The normal distribution cut at zero: negative draws are drawn again, so its <see cref="Mean"/> is a little above
    /// <paramref name="mean"/>.
    /// </summary>
    public static Distribution Normal(double mean, double sd) =>
        new TruncatedNormal(Require.NonNegative(mean), Require.Positive(sd));

    /// <summary>Draws from observed values, each as likely as another.</summary>
    public static Distribution Empirical(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Select(value => Require.NonNegative(value))];
        Require.AtLeast(sorted.Length, 1, "the number of values");
        Array.Sort(sorted);
        return new Empirical(sorted);
    }

    private static bool IsRange(double min, double max)
    {
        if (Require.Finite(max) < Require.NonNegative(min))
            Require.Fail(nameof(max), max, Show($"a value no less than min ({min})"));
        return max > min;
    }
}
