namespace Sojourn.Engine;

/// <summary>
/// The time that a gauge spent in one bin of values, and their time-weighted statistics. <paramref name="SumOfSquares"/> is
/// the integral over time of the squared difference from the mean.
/// </summary>
internal readonly record struct GaugeBin(double Time, double Mean, double SumOfSquares, double Min, double Max)
{
    public static GaugeBin At(double value, double time) => new(time, value, 0, value, value);

    /// <summary>The bin of a value, from its top bits as in <see cref="LogHistogram"/>: 64 bins to each doubling.</summary>
    public static int KeyOf(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 46);

    /// <summary>Chan, Golub and LeVeque's pairwise update of a variance, weighted by times in place of counts.</summary>
    public GaugeBin Plus(GaugeBin other)
    {
        if (Time == 0 || other.Time == 0)
            return Time == 0 ? other : this;
        var (time, step) = (Time + other.Time, other.Mean - Mean);
        var squares = SumOfSquares + other.SumOfSquares + step * step * (Time / time) * other.Time;
        return new(time, Mean + step * (other.Time / time), squares, Math.Min(Min, other.Min), Math.Max(Max, other.Max));
    }

    /// <summary>Within a bin, values count as evenly spread.</summary>
    public double TimeAbove(double x) => x >= Max ? 0 : x < Min ? Time : Time * (Max - x) / (Max - Min);
}
