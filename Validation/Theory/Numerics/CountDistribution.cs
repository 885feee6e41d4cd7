namespace Sojourn.Validation;

/// <summary>
/// A distribution on whole numbers: a table from <see cref="First"/> to <see cref="Last"/>, and after it an optional
/// geometric tail. The tail is summed in closed form, so a load close to 1 takes no more time or memory.
/// </summary>
internal sealed class CountDistribution
{
    public const int MostStates = 10_000_000;

    private readonly double[] _table;
    private readonly double _ratio;
    private double[]? _atLeast;

    /// <param name="first">The count of the first weight.</param>
    /// <param name="weights">In proportion to the probabilities. The array is kept and rescaled.</param>
    /// <param name="ratio">Of each probability after the table to the one before it.</param>
    /// <param name="slack">1 − ratio, worked out without cancellation.</param>
    public CountDistribution(long first, double[] weights, double ratio = 0, double slack = 1)
    {
        (First, _table, _ratio, Slack) = (first, weights, ratio, slack);
        var total = weights[^1] * ratio / slack;
        foreach (var weight in weights)
            total += weight;
        for (var i = 0; i < weights.Length; i++)
            weights[i] /= total;
    }

    /// <summary>The distribution in proportion to weights that might overflow a double.</summary>
    public static CountDistribution From(long first, List<BigDouble> weights, double ratio = 0, double slack = 1)
    {
        var total = weights.Aggregate((BigDouble)0, (sum, weight) => sum + weight);
        return new(first, [.. weights.Select(weight => (double)(weight / total))], ratio, slack);
    }

    public long First { get; }

    public long Last => First + _table.Length - 1;

    public bool HasGeometricTail => _ratio > 0;

    /// <summary>The rate at which the geometric tail falls: −ln(ratio).</summary>
    public double Decay => Slack < 0.5 ? -Elementary.Log1p(-Slack) : -Math.Log(_ratio);

    /// <summary>1 − ratio.</summary>
    public double Slack { get; }

    public double Mean => Excess(0);

    private double Beyond => _table[^1] * _ratio / Slack;

    public double this[double n] =>
        n < First ? 0 : n <= Last ? _table[(int)(n - First)] : _table[^1] * Math.Exp(-Decay * (n - Last));

    /// <summary>P(N ≥ n).</summary>
    public double AtLeast(double n)
    {
        if (n <= First || n > Last)
            return n <= First ? 1 : this[n] / Slack;
        if (_atLeast is null)
        {
            _atLeast = new double[_table.Length];
            var sum = Beyond;
            for (var i = _table.Length - 1; i >= 0; i--)
                _atLeast[i] = sum += _table[i];
        }

        return _atLeast[(int)(n - First)];
    }

    /// <summary>P(N &lt; n), for an n no further than just past the table if there is a tail.</summary>
    public double Below(double n) => Expect(count => count < n ? 1 : 0);

    /// <summary>E[max(0, N − level)].</summary>
    public double Excess(double level) =>
        level > Last ? AtLeast(level + 1) / Slack : Expect(n => Math.Max(0, n - level));

    /// <summary>E[f(N)], for an f that is a polynomial of degree 1 or less from <see cref="Last"/> on.</summary>
    public double Expect(Func<double, double> f)
    {
        var sum = HasGeometricTail ? Beyond * f(Last + 1 / Slack) : 0;
        for (var i = 0; i < _table.Length; i++)
            sum += _table[i] * f(First + i);
        return sum;
    }

    /// <summary>The variance of max(0, N − level), for a level within or before the table if there is a tail.</summary>
    public double VarianceOfExcess(double level)
    {
        var mean = Excess(level);
        return Expect(n => Math.Pow(Math.Max(0, n - level) - mean, 2)) + Beyond * _ratio / (Slack * Slack);
    }

    /// <summary>P(N ≥ n + K), where K is Poisson: the chance that N − n + 1 exponential stages outlast a time.</summary>
    public double AtLeastAfterTicks(double n, double meanTicks) => AfterTicks(n, meanTicks, AtLeast);

    /// <summary>P(N = n + K), where K is Poisson.</summary>
    public double ExactlyAfterTicks(double n, double meanTicks) => AfterTicks(n, meanTicks, count => this[count]);

    /// <summary>
    /// The distribution of N + shift in proportion to P(N = n) · weight(n), for a weight that is constant from <see
    /// cref="Last"/> on.
    /// </summary>
    public CountDistribution Weighted(Func<double, double> weight, int shift = 0)
    {
        var weights = new double[_table.Length];
        for (var i = 0; i < weights.Length; i++)
            weights[i] = _table[i] * weight(First + i);
        return new(First + shift, weights, _ratio, Slack);
    }

    private double AfterTicks(double n, double mean, Func<double, double> value)
    {
        var past = Math.Max(0, Last - n + 1);
        var within = Poisson.Mix(mean, 0, past - 1, k => value(n + k));
        if (!HasGeometricTail)
            return within;

        // Exponential tilting: Poisson probabilities times a geometric weight are Poisson with a smaller mean.
        var thinned = mean * _ratio;
        if (past <= thinned)
            return within + (double)(value(n + past) * Poisson.AtLeast(thinned, past)
                * BigDouble.Exp(Decay * past - mean * Slack));
        var series = 0.0;
        for (double k = past, term = 1; term > 1e-18; term *= thinned / ++k)
            series += term;
        return within + value(n + past) * Poisson.Probability(mean, past) * series;
    }
}
