using MathNet.Numerics.Distributions;

namespace Sojourn.Studies;

/// <summary>The arrival rate in each period of a cycle. A cycle of one period is a steady rate.</summary>
internal sealed class RateProfile
{
    private const int LeastDegrees = 10;
    private const double StrictLevel = 0.001;

    private readonly ObservationWindow _window;
    private readonly int[] _counts;
    private readonly double[] _exposures;

    // Pearson's statistic for the counts of the single periods about this profile, with its mean and variance.
    private readonly double _pearson, _degrees, _variance;

    public RateProfile(double[] times, ObservationWindow window, int cycle)
    {
        _window = window;
        _counts = new int[cycle];
        _exposures = [.. Enumerable.Range(0, cycle).Select(period => window.Exposure(period, cycle))];
        var counts = times.CountBy(window.IndexOf).ToList();
        foreach (var (index, count) in counts)
            _counts[PeriodOf(index)] += count;
        double Expected(long index) => RateOf(PeriodOf(index)) * LengthOf(index);
        _pearson = counts.Sum(single => Pearson(single.Value, Expected(single.Key))) - times.Length;
        foreach (var period in Open)
        {
            var others = Math.Ceiling(_exposures[period] / window.Period - 1e-9) - 1;
            _degrees += others;
            _variance += others * (2 + (1 - 1.0 / _counts[period]) / (RateOf(period) * window.Period));
        }
    }

    public int Cycle => _counts.Length;

    /// <summary>The periods that the log covers.</summary>
    public IReadOnlyList<PeriodRate> Rates =>
    [
        .. Enumerable.Range(0, Cycle).Where(period => _exposures[period] > 0)
            .Select(period => new PeriodRate(_window.Bounds(period, Cycle), _counts[period], LastingRateOf(period)))
            .OrderBy(rate => rate.Period.From),
    ];

    /// <summary>Whether the count of a period differs from one cycle to the next by more than chance.</summary>
    /// <remarks>Small counts widen the statistic, so the χ² is scaled to its variance (Satterthwaite).</remarks>
    public bool IsOverdispersed =>
        _degrees >= LeastDegrees
        && ChiSquaredTail(2 * _degrees * _degrees / _variance, 2 * _degrees * _pearson / _variance) < StrictLevel;

    /// <summary>The mean number of arrivals in a period that is not closed.</summary>
    public double MeanCount => _counts.Sum() * _window.Period / Open.Sum(period => _exposures[period]);

    private IEnumerable<int> Open => Enumerable.Range(0, Cycle).Where(period => _counts[period] > 0);

    /// <summary>The rate to assume for a whole period. One that the log barely covers is not extrapolated.</summary>
    public double LastingRateOf(int period) =>
        _exposures[period] < Math.Min(_window.Period, _window.Length) / 10
            ? _counts[period] / _window.Period
            : RateOf(period);

    /// <summary>
    /// Whether this profile explains the counts better than chance would, against one with a shorter cycle. Counts that
    /// are not Poisson are judged by their own scatter between cycles, so bursts do not pass for a daily pattern.
    /// </summary>
    public bool Improves(RateProfile shorter, bool isPoisson)
    {
        var expected = _exposures.Select((exposure, period) => exposure * shorter.RateOf(period % shorter.Cycle)).ToArray();
        var degrees = expected.Count(count => count > 0) - shorter.Open.Count();
        var gain = Open.Sum(period => Pearson(_counts[period], expected[period])) - _counts.Sum();
        if (degrees < 1 || (!isPoisson && _degrees < LeastDegrees))
            return false;
        return (IsOverdispersed
            ? 1 - FisherSnedecor.CDF(degrees, _degrees, Math.Max(0, gain) / degrees / (_pearson / _degrees))
            : ChiSquaredTail(degrees, gain)) < StrictLevel;
    }

    // Summed over the cells that are not empty, less the total count, this is the sum of (O − E)² / E over all.
    private static double Pearson(double observed, double expected) => observed * observed / expected;

    private static double ChiSquaredTail(double degrees, double x) =>
        x > 0 ? GammaFunctions.Tail(degrees / 2, mean: degrees, x) : 1;

    private double RateOf(int period) => _counts[period] == 0 ? 0 : _counts[period] / _exposures[period];

    private int PeriodOf(long index) => (int)((index % Cycle + Cycle) % Cycle);

    private double LengthOf(long index) =>
        Math.Min(_window.To, (index + 1) * _window.Period) - Math.Max(_window.From, index * _window.Period);
}
