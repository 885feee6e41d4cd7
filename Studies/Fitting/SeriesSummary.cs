namespace Sojourn.Studies;

/// <summary>The summary of a sequence of gaps or of service times.</summary>
public sealed record SeriesSummary
{
    private const int Lags = 10;

    internal SeriesSummary(double mean, double scv, IReadOnlyList<double> autocorrelation) =>
        (Mean, Scv, Autocorrelation) = (mean, scv, autocorrelation);

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The variance over the squared mean: 1 for an exponential distribution, and 0 for a constant.</summary>
    public double Scv { get; }

    /// <summary>At lags 1, 2, …, up to 10; all near 0 if the values are independent.</summary>
    public IReadOnlyList<double> Autocorrelation { get; }

    internal static SeriesSummary OfGaps(double[] times) => Of(times.Length - 1, index => times[index + 1] - times[index]);

    internal static SeriesSummary OfValues(double[] values) => Of(values.Length, index => values[index]);

    private static SeriesSummary Of(int count, Func<int, double> valueAt)
    {
        var moments = default(Moments);
        for (var index = 0; index < count; index++)
            moments.Add(valueAt(index));
        var (mean, spread) = (moments.Mean, moments.SumOfSquares);

        // Below this the spread is the noise of subtracting times.
        if (spread <= 1e-14 * count * mean * mean)
            return new(mean, 0, []);
        Span<double> recent = stackalloc double[Lags], sums = stackalloc double[Lags];
        for (var index = 0; index < count; index++)
        {
            var deviation = valueAt(index) - mean;
            for (var lag = Lags - 1; lag >= 0; lag--)
                (sums[lag], recent[lag]) = (sums[lag] + deviation * recent[lag], lag > 0 ? recent[lag - 1] : deviation);
        }

        return new(mean, spread / count / (mean * mean), [.. sums.ToArray().Take(count - 1).Select(sum => sum / spread)]);
    }
}
