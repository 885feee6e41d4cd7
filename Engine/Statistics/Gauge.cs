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
    private Dictionary<int, Band>? _bands;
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
    public double Variance => Read(whole => whole.Spread / whole.Time);

    /// <summary>The least value that it held for some time.</summary>
    public double Min => Read(whole => whole.Min);

    /// <summary>The greatest value that it held for some time.</summary>
    public double Max => Read(whole => whole.Max);

    private Band Whole => Bands().Aggregate(default(Band), (sum, band) => sum.Plus(band));

    /// <summary>The share of time with a value of exactly <paramref name="count"/>, from 0 to 65,535.</summary>
    public double Occupancy(int count)
    {
        if (!IsCount(count))
            Require.Fail(nameof(count), count, "a whole number from 0 to 65535, or Tail for larger values");
        return (_timeAtCount.ElementAtOrDefault(count) + (count == _count ? _simulation.Now - _since : 0)) / Duration;
    }

    /// <summary>The share of time with a value above <paramref name="x"/>.</summary>
    public double Tail(double x) => Bands().Sum(band => band.TimeAbove(x)) / Duration;

    /// <summary>The least value that it did not exceed for the share <paramref name="q"/> of the time.</summary>
    public double Quantile(double q)
    {
        var left = Require.Probability(q) * Duration;
        foreach (var band in Bands().OrderBy(band => band.Mean))
        {
            if (left <= band.Time)
                return band.Min + (band.Max - band.Min) * left / band.Time;
            left -= band.Time;
        }

        return Max;
    }

    /// <summary>Adds another gauge's history to this one's, as if one had followed the other.</summary>
    public void Merge(Gauge other)
    {
        foreach (var band in other.Bands().ToList())
            Record(band);
    }

    /// <summary>Forgets the history and keeps the value, as at the end of a warm-up.</summary>
    public void Reset()
    {
        Array.Clear(_timeAtCount);
        _bands?.Clear();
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

    /// <summary>The same, for a count that is often what it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void KeepCount(int count)
    {
        if (count != _count)
            SetCount(count);
    }

    private static bool IsCount(double value) => value is >= 0 and < MostCounts && double.IsInteger(value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RecordPresent() => Record(Band.At(Value, _simulation.Now - _since));

    private void Record(Band band)
    {
        if (band.Min == band.Max && IsCount(band.Min))
        {
            var count = (int)band.Min;
            if (count >= _timeAtCount.Length)
                Array.Resize(ref _timeAtCount, Math.Min(MostCounts, 2 * count + 4));
            _timeAtCount[count] += band.Time;
        }
        else if (band.Time > 0)
        {
            ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(_bands ??= [], Band.KeyOf(band.Min), out _);
            kept = kept.Plus(band);
        }
    }

    private IEnumerable<Band> Bands() =>
        _timeAtCount.Select((time, count) => Band.At(count, time))
            .Concat(_bands?.Values ?? Enumerable.Empty<Band>())
            .Append(Band.At(Value, _simulation.Now - _since))
            .Where(band => band.Time > 0);

    private double Read(Func<Band, double> statistic) => Whole is { Time: > 0 } whole ? statistic(whole) : double.NaN;
}
