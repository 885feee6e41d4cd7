namespace Sojourn.Engine;

/// <summary>The time that a gauge spent among some values, with their time-weighted mean and spread.</summary>
/// <param name="Time">How long it spent there.</param>
/// <param name="Mean">The values' mean.</param>
/// <param name="Spread">The integral over time of the squared difference from the mean.</param>
/// <param name="Min">The least value.</param>
/// <param name="Max">The greatest value.</param>
internal readonly record struct Band(double Time, double Mean, double Spread, double Min, double Max)
{
    public static Band At(double value, double time) => new(time, value, 0, value, value);

    /// <summary>
    /// Names the band of a value by its top bits, as <see cref="LogHistogram"/> does: 64 to each doubling.
    /// </summary>
    public static int KeyOf(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 46);

    /// <summary>Chan, Golub and LeVeque's update, with times for counts.</summary>
    public Band Plus(Band other)
    {
        if (Time == 0 || other.Time == 0)
            return Time == 0 ? other : this;
        var (time, step) = (Time + other.Time, other.Mean - Mean);
        return new Band(
            time, Mean + step * (other.Time / time), Spread + other.Spread + step * step * (Time / time) * other.Time,
            Math.Min(Min, other.Min), Math.Max(Max, other.Max));
    }

    /// <summary>Within a band, values count as evenly spread.</summary>
    public double TimeAbove(double x) => x >= Max ? 0 : x < Min ? Time : Time * (Max - x) / (Max - Min);
}
