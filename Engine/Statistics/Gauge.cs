using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Engine;

/// <summary>
/// A value that changes in steps, such as a queue's length, and its statistics over time, up to now and in bounded
/// memory. Reading them changes nothing. Tails and quantiles are exact for whole numbers from 0 to 65,535; other
/// values fall in bins about 1% wide. Statistics are NaN until some time has passed.
/// </summary>
public sealed class Gauge : IStatistics
{
    private const int MostCounts = 1 << 16;
    private const int NoCount = -1;

    private readonly Simulation _simulation;
    private double[] _timeAtCount = [];
    private Dictionary<int, GaugeBin>? _bins;
    private double _since;

    // The value is _count unless that is NoCount.
    private int _count;
    private double _value;

    /// <summary>Makes a gauge that holds <paramref name="value"/> from now on.</summary>
    public Gauge(Simulation simulation, double value = 0)
    {
        (_simulation, _since) = (simulation, simulation.Now);
        Value = value;
        simulation.Track(this);
    }

    /// <summary>The present value, which must be finite.</summary>
    public double Value
    {
        get => _count == NoCount ? _value : _count;
        set
        {
            SetCount(IsCount(Require.Finite(value)) ? (int)value : NoCount);
            _value = value;
        }
    }

    /// <summary>How much time the statistics cover.</summary>
    public double Duration => Whole.Time;

    /// <summary>The time average.</summary>
    public double Mean => Read(whole => whole.Mean);

    /// <summary>The variance over time.</summary>
    public double Variance => Read(whole => whole.SumOfSquares / whole.Time);

    /// <summary>The least value that it held for some time.</summary>
    public double Min => Read(whole => whole.Min);

    /// <summary>The greatest value that it held for some time.</summary>
    public double Max => Read(whole => whole.Max);

    private GaugeBin Whole => Bins().Aggregate(default(GaugeBin), (sum, bin) => sum.Plus(bin));

    /// <summary>The share of time with a value of exactly <paramref name="count"/>, from 0 to 65,535.</summary>
    public double Occupancy(int count)
    {
        if (!IsCount(count))
            Require.Fail(nameof(count), count, "a whole number from 0 to 65535, or Tail for larger values");
        return (_timeAtCount.ElementAtOrDefault(count) + (count == _count ? _simulation.Now - _since : 0)) / Duration;
    }

    /// <summary>The share of time with a value above <paramref name="x"/>.</summary>
    public double Tail(double x) => Bins().Sum(bin => bin.TimeAbove(x)) / Duration;

    /// <summary>The least value that it did not exceed for the share <paramref name="q"/> of the time.</summary>
    public double Quantile(double q)
    {
        var left = Require.Probability(q) * Duration;
        foreach (var bin in Bins().OrderBy(bin => bin.Mean))
        {
            if (left <= bin.Time)
                return bin.Min + (bin.Max - bin.Min) * left / bin.Time;
            left -= bin.Time;
        }

        return Max;
    }

    /// <summary>Adds another gauge's history to this one's, as if one had followed the other.</summary>
    public void Merge(Gauge other)
    {
        foreach (var bin in other.Bins().ToList())
            Record(bin);
    }

    /// <summary>Forgets the history and keeps the value, as at the end of a warm-up.</summary>
    public void Reset()
    {
        Array.Clear(_timeAtCount);
        _bins?.Clear();
        _since = _simulation.Now;
    }

    /// <summary>Sets a value of 0 or more. For a count seen before, that is one addition.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetCount(int count)
    {
        var (now, times, held) = (_simulation.Now, _timeAtCount, _count);
        if ((uint)held < (uint)times.Length)
            times[held] += now - _since;
        else
            RecordPresent();
        (_count, _since) = (count, now);
    }

    /// <summary><see cref="SetCount"/> for a count that is often unchanged, in which case it does nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void KeepCount(int count)
    {
        if (count != _count)
            SetCount(count);
    }

    private static bool IsCount(double value) => value is >= 0 and < MostCounts && double.IsInteger(value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RecordPresent() => Record(GaugeBin.At(Value, _simulation.Now - _since));

    private void Record(GaugeBin bin)
    {
        if (bin.Min == bin.Max && IsCount(bin.Min))
        {
            var count = (int)bin.Min;
            if (count >= _timeAtCount.Length)
                Array.Resize(ref _timeAtCount, Math.Min(MostCounts, 2 * count + 4));
            _timeAtCount[count] += bin.Time;
        }
        else if (bin.Time > 0)
        {
            ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(_bins ??= [], GaugeBin.KeyOf(bin.Min), out _);
            kept = kept.Plus(bin);
        }
    }

    private IEnumerable<GaugeBin> Bins() =>
        _timeAtCount.Select((time, count) => GaugeBin.At(count, time))
            .Concat(_bins?.Values ?? Enumerable.Empty<GaugeBin>())
            .Append(GaugeBin.At(Value, _simulation.Now - _since))
            .Where(bin => bin.Time > 0);

    private double Read(Func<GaugeBin, double> statistic) => Whole is { Time: > 0 } whole ? statistic(whole) : double.NaN;
}
