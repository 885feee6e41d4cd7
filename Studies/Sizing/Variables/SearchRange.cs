using System.Globalization;

namespace Sojourn.Studies;

/// <summary>
/// The values that a search may try, as steps numbered from the leanest to the most generous. Amounts are the decimals of
/// seven significant digits, so one search serves for them and for counts, and its answer can be typed. The sign is 1
/// if amounts rise with the step, −1 if they fall, and 0 for counts.
/// </summary>
internal sealed record SearchRange(long Bottom, long Top, int Sign)
{
    public const int MostCount = 1_000_000;

    /// <summary>The steps between amounts of three significant digits. A simulation resolves no finer.</summary>
    private const long CoarseSteps = 10_000;

    private const long FirstMantissa = 1_000_000;
    private const long Decade = 9 * FirstMantissa;
    private const int MostDecades = 15;

    public bool IsOfCounts => Sign == 0;

    /// <summary>
    /// The steps between the values tried first. <see cref="Near"/> and <see cref="FirstStride"/> keep to them.
    /// </summary>
    public long Coarse => IsOfCounts ? 1 : CoarseSteps;

    /// <summary>For amounts, a third of a power of ten. Counts have no slow end to stride into.</summary>
    public long ShortStride => IsOfCounts ? MostCount : Decade / 3;

    public static SearchRange OfCounts(int least, int most) => new(least, Math.Max(least, most), 0);

    public static SearchRange OfAmounts(bool rising) => new(-MostDecades * Decade, MostDecades * Decade, rising ? 1 : -1);

    public double ValueAt(long step)
    {
        if (IsOfCounts)
            return step;
        var (decades, mantissa) = Math.DivRem(Sign * step + MostDecades * Decade, Decade);
        return double.Parse(
            Invariant($"{FirstMantissa + mantissa}e{decades - MostDecades - 6}"),
            CultureInfo.InvariantCulture);
    }

    public long Near(double value)
    {
        var exponent = Math.Floor(Math.Log10(value));
        var step = IsOfCounts ? value : Sign * (exponent * Decade + (value / Math.Pow(10, exponent) - 1) * FirstMantissa);
        return Math.Clamp((long)Math.Round(step / Coarse) * Coarse, Bottom, Top);
    }

    /// <summary>
    /// Bisects for the first coarse step at which something holds, from a step where it does not to one where it does.
    /// </summary>
    public long FirstWhere(long from, long to, Func<long, bool> holds)
    {
        while ((to - from) / Coarse / 2 * Coarse is var half and not 0)
            (from, to) = holds(from + half) ? (from, from + half) : (from + half, to);
        return to;
    }

    /// <summary>A first stride away from a step, large enough for a simulation to notice.</summary>
    public long FirstStride(long step) => IsOfCounts ? Math.Max(1, step / 4) : FirstMantissa;
}
