using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Sojourn.Studies;

/// <summary>The arrival rate in each period of a cycle. A cycle of one period is a steady rate.</summary>
internal sealed class Profile
{
    private const int LeastFreedom = 10;
    private const double StrictLevel = 0.001;

    private readonly Calendar _calendar;
    private readonly int[] _counts;
    private readonly double[] _exposures;

    // Pearson's statistic for the counts of the single periods about this profile, with its mean and variance.
    private readonly double _scatter, _freedom, _variance;

    public Profile(double[] times, Calendar calendar, int cycle)
    {
        (_calendar, _counts) = (calendar, new int[cycle]);
        _exposures = [.. Enumerable.Range(0, cycle).Select(period => calendar.Exposure(period, cycle))];
        var counts = CountsByIndex(times, calendar);
        foreach (var (index, count) in counts)
            _counts[PeriodOf(index)] += count;
        double Expected(long index) => RateOf(PeriodOf(index)) * LengthOf(index);
        _scatter = counts.Sum(single => Pearson(single.Count, Expected(single.Index))) - times.Length;
        foreach (var period in Open)
        {
            var others = Math.Ceiling(_exposures[period] / calendar.Period - 1e-9) - 1;
            _freedom += others;
            _variance += others * (2 + (1 - 1.0 / _counts[period]) / (RateOf(period) * calendar.Period));
        }
    }

    public int Cycle => _counts.Length;

    /// <summary>The periods that the log covers.</summary>
    public IReadOnlyList<PeriodRate> Rates =>
    [
        .. Enumerable.Range(0, Cycle).Where(period => _exposures[period] > 0)
            .Select(period => new PeriodRate(_calendar.Bounds(period, Cycle), _counts[period], LastingRateOf(period)))
            .OrderBy(rate => rate.Period.From),
    ];

    /// <summary>Whether the count of a period differs from one cycle to the next by more than chance.</summary>
    /// <remarks>Small counts widen the statistic, so its χ² law is scaled to its variance (Satterthwaite).</remarks>
    public bool IsScattered =>
        _freedom >= LeastFreedom
        && ChiSquaredTail(2 * _freedom * _freedom / _variance, 2 * _freedom * _scatter / _variance) < StrictLevel;

    /// <summary>The mean number of arrivals in a period that is not closed.</summary>
    public double MeanCount => _counts.Sum() * _calendar.Period / Open.Sum(period => _exposures[period]);

    private IEnumerable<int> Open => Enumerable.Range(0, Cycle).Where(period => _counts[period] > 0);

    /// <summary>The rate to assume for a whole period. A straggler just after closing time does not fill its hour.</summary>
    public double LastingRateOf(int period) =>
        _exposures[period] < Math.Min(_calendar.Period, _calendar.Length) / 10
            ? _counts[period] / _calendar.Period
            : RateOf(period);

    /// <summary>
    /// Whether this profile explains the counts better than chance would, against one with a shorter cycle. Counts that
    /// are not Poisson are judged by their own scatter between cycles, so bursts do not pass for a daily pattern.
    /// </summary>
    public bool Improves(Profile shorter, bool isPoisson)
    {
        var expected = _exposures.Select((exposure, period) => exposure * shorter.RateOf(period % shorter.Cycle)).ToArray();
        var freedom = expected.Count(count => count > 0) - shorter.Open.Count();
        var gain = Open.Sum(period => Pearson(_counts[period], expected[period])) - _counts.Sum();
        if (freedom < 1 || (!isPoisson && _freedom < LeastFreedom))
            return false;
        return (IsScattered
            ? 1 - FisherSnedecor.CDF(freedom, _freedom, Math.Max(0, gain) / freedom / (_scatter / _freedom))
            : ChiSquaredTail(freedom, gain)) < StrictLevel;
    }

    // Summed over the cells that are not empty, less the total count, this is the sum of (O − E)² / E over all.
    private static double Pearson(double observed, double expected) => observed * observed / expected;

    private static double ChiSquaredTail(double freedom, double x) =>
        x > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2, x / 2) : 1;

    private static List<(long Index, int Count)> CountsByIndex(double[] times, Calendar calendar)
    {
        var counts = new List<(long Index, int Count)>();
        for (var (from, to) = (0, 0); from < times.Length; from = to)
        {
            var index = calendar.IndexOf(times[from]);
            while (to < times.Length && calendar.IndexOf(times[to]) == index)
                to++;
            counts.Add((index, to - from));
        }

        return counts;
    }

    private double RateOf(int period) => _counts[period] == 0 ? 0 : _counts[period] / _exposures[period];

    private int PeriodOf(long index) => (int)((index % Cycle + Cycle) % Cycle);

    private double LengthOf(long index) =>
        Math.Min(_calendar.To, (index + 1) * _calendar.Period) - Math.Max(_calendar.From, index * _calendar.Period);
}
