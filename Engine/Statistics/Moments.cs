using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Count, mean and variance. The sums are of differences from a shift near the values, so the variance survives a
/// large common offset without the division that Welford's update needs for each value.
/// </summary>
internal struct Moments
{
    private double _shift;
    private double _sum;
    private double _squares;

    public long Count { readonly get; private set; }

    public readonly double Mean => _shift + _sum / Count;

    public readonly double Total => _shift * Count + _sum;

    /// <summary>The sum of squared differences from the mean.</summary>
    public readonly double SumOfSquares => Count == 0 ? 0 : Math.Max(0, _squares - _sum * _sum / Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (Count++ == 0)
            _shift = value;
        var difference = value - _shift;
        _sum += difference;
        _squares += difference * difference;
    }

    public readonly Moments WithZeros(long zeros)
    {
        var all = this;
        all.Merge(new Moments { Count = zeros });
        return all;
    }

    public void Merge(in Moments other)
    {
        if (Count == 0)
            _shift = other._shift;
        var offset = other._shift - _shift;
        _squares += other._squares + offset * (2 * other._sum + offset * other.Count);
        _sum += other._sum + offset * other.Count;
        Count += other.Count;
    }
}
