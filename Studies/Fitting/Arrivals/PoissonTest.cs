namespace Sojourn.Studies;

/// <summary>
/// Whether arrivals are Poisson within each period. If so, the times between a period's first and last arrival are uniform,
/// whatever the rate (conditional uniformity). One Kolmogorov–Smirnov test is on those times, and finds drift and long
/// bursts. Another follows Durbin's transformation, and finds gaps that are not exponential.
/// </summary>
public sealed record PoissonTest
{
    /// <summary>The share of Poisson logs that are called not Poisson.</summary>
    internal const double Level = 0.01;

    /// <summary>A long enough log fails any test; a distance below this is too small to matter to a queue.</summary>
    internal const double Negligible = 0.01;

    internal PoissonTest(int points, double distance, double pValue) =>
        (Points, Distance, PValue) = (points, distance, pValue);

    /// <summary>The number of arrivals that the test rests on.</summary>
    public int Points { get; }

    /// <summary>The larger of the two Kolmogorov–Smirnov distances.</summary>
    public double Distance { get; }

    /// <summary>
    /// The p-value of the two tests together: the chance that Poisson arrivals give either so small a one.
    /// </summary>
    public double PValue { get; }

    /// <summary>Whether the arrivals pass.</summary>
    public bool Passes => PValue >= Level || Distance < Negligible;

    /// <summary>Tests times that are in order and not rounded, in periods that start at multiples of a length.</summary>
    internal static PoissonTest Of(double[] times, double period)
    {
        var (places, gaps) = (new UniformityTest(times.Length), new UniformityTest(times.Length));
        var buffer = new List<double>();
        for (var (from, to) = (0, 0); from < times.Length; from = to)
        {
            while (to < times.Length && Math.Floor(times[to] / period) == Math.Floor(times[from] / period))
                to++;
            Add(times.AsSpan(from..to), places, gaps, buffer);
        }

        var least = Math.Min(places.PValue, gaps.PValue);
        return new(places.Count, Math.Max(places.Distance, gaps.Distance), least * (2 - least));
    }

    private static void Add(ReadOnlySpan<double> times, UniformityTest places, UniformityTest durbin, List<double> gaps)
    {
        var length = times[^1] - times[0];
        if (length == 0)
            return;
        gaps.Clear();
        gaps.EnsureCapacity(times.Length);
        for (var job = 1; job < times.Length; job++)
            gaps.Add((times[job] - times[job - 1]) / length);
        gaps.Sort();

        // The scaled differences of sorted exponential gaps are exponential gaps again.
        var sum = 0.0;
        for (var job = 1; job < times.Length - 1; job++)
        {
            places.Add((times[job] - times[0]) / length);
            durbin.Add(sum += (times.Length - job) * (gaps[job - 1] - (job > 1 ? gaps[job - 2] : 0)));
        }
    }
}
