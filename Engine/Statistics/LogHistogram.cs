using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Counts of positive values in bins cut from the top bits of a double: 64 bins to each doubling, so a bin is
/// 0.8% to 1.6% wide. Only the range seen is stored. Within a bin, values count as evenly spread.
/// </summary>
internal struct LogHistogram()
{
    private const int BinsPerDoubling = 64;
    private const int Shift = 52 - 6;

    // Room on each side of a new extreme, since the next is seldom far off.
    private const int MarginBelow = 6 * BinsPerDoubling;
    private const int MarginAbove = 2 * BinsPerDoubling;

    // A count's low 16 bits are kept apart, so that the histograms of a large network fit in the processor's cache.
    private ushort[] _counts = [];
    private long[]? _carried;
    private int _firstBin;

    /// <summary>False, and nothing counted, unless the value is positive and there is room to count it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryAdd(double value)
    {
        var counts = _counts;
        var index = BinOf(value) - _firstBin;
        if ((uint)index >= (uint)counts.Length || counts[index] == ushort.MaxValue)
            return false;
        counts[index]++;
        return true;
    }

    public void Add(double value)
    {
        var bin = Math.Max(BinOf(value), BinsPerDoubling);
        if ((uint)(bin - _firstBin) >= _counts.Length)
            Cover(Math.Max(bin - MarginBelow, BinsPerDoubling), Math.Min(bin + MarginAbove, BinOf(double.MaxValue)));
        AddTo(bin - _firstBin, 1);
    }

    public void Merge(in LogHistogram other)
    {
        if (other._counts.Length == 0)
            return;
        Cover(other._firstBin, other._firstBin + other._counts.Length - 1);
        for (var i = 0; i < other._counts.Length; i++)
            AddTo(other._firstBin - _firstBin + i, other.CountAt(i));
    }

    public void Clear()
    {
        Array.Clear(_counts);
        _carried = null;
    }

    /// <summary>How many values exceed <paramref name="x"/>, given the least and greatest that there are.</summary>
    public readonly double CountAbove(double x, double least, double greatest)
    {
        var bin = BinOf(Math.Max(x, 0));
        var above = 0L;
        for (var i = Math.Max(0, bin + 1 - _firstBin); i < _counts.Length; i++)
            above += CountAt(i);
        var (low, high) = Span(bin, least, greatest);
        return above + CountIn(bin) * (x >= high ? 0 : x <= low ? 1 : (high - x) / (high - low));
    }

    /// <summary>The value that has <paramref name="rank"/> values below it, and a bound on the binning error.</summary>
    public readonly (double Value, double Error) AtRank(double rank, double least, double greatest)
    {
        var bin = _firstBin;
        var below = 0.0;
        for (; bin < BinOf(greatest) && (CountIn(bin) == 0 || below + CountIn(bin) < rank); bin++)
            below += CountIn(bin);
        var (low, high) = Span(bin, least, greatest);

        // A smooth density changes little from bin to bin, and the error is of second order in that change.
        // An atom or a jump changes it much, and the value may then be anywhere in the bin.
        var density = Density(bin);
        var change = Math.Max(Math.Abs(density - Density(bin - 1)), Math.Abs(density - Density(bin + 1))) / density;
        var error = (high - low) * Math.Min(1, change / 8 + change * change);

        // The commonest atom is the least value: a constant service time that met no wait.
        if (least >= Edge(bin - 1) && density > 4 * Density(bin + 1))
            return (least, Math.Max(error, high - least));
        return (low + (high - low) * Math.Clamp((rank - below) / CountIn(bin), 0, 1), error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BinOf(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> Shift);

    private static double Edge(int bin) => BitConverter.Int64BitsToDouble((long)bin << Shift);

    private static (double Low, double High) Span(int bin, double least, double greatest) =>
        (Math.Max(Edge(bin), least), Math.Min(Edge(bin + 1), greatest));

    private readonly long CountIn(int bin) => (uint)(bin - _firstBin) < _counts.Length ? CountAt(bin - _firstBin) : 0;

    private readonly long CountAt(int index) => _counts[index] + (_carried?[index] ?? 0);

    private readonly double Density(int bin) => CountIn(bin) / (Edge(bin + 1) - Edge(bin));

    private void AddTo(int index, long count)
    {
        var total = _counts[index] + count;
        _counts[index] = (ushort)total;
        if (total > ushort.MaxValue)
            (_carried ??= new long[_counts.Length])[index] += total - (ushort)total;
    }

    private void Cover(int firstBin, int lastBin)
    {
        if (_counts.Length > 0)
            (firstBin, lastBin) = (Math.Min(firstBin, _firstBin), Math.Max(lastBin, _firstBin + _counts.Length - 1));
        var (offset, length) = (_counts.Length > 0 ? _firstBin - firstBin : 0, lastBin + 1 - firstBin);
        if (length > _counts.Length)
            (_counts, _carried, _firstBin) = (Widen(_counts), _carried is null ? null : Widen(_carried), firstBin);

        T[] Widen<T>(T[] old)
        {
            var wider = new T[length];
            old.CopyTo(wider, offset);
            return wider;
        }
    }
}
