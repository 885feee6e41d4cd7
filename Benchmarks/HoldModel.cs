using BenchmarkDotNet.Attributes;
using Sojourn.Engine;

namespace Sojourn.Benchmarks;

/// <summary>
/// The classic test of an event set: take the earliest event and add one a random gap later, so that the number
/// pending stays the same. The gaps are drawn beforehand, and are the same for both sides.
/// </summary>
public class HoldModel
{
    private const int Holds = 1 << 20;

    private readonly EventSet _events = new();
    private readonly PriorityQueue<int, Key> _queue = new();
    private double[] _gaps = [];
    private long _sequence;

    public enum GapDistribution
    {
        Exponential,

        /// <summary>Nine gaps in ten are below 0.95, and the rest ten times as far off. The mean is about 1.4.</summary>
        Bimodal,
    }

    [Params(10, 1_000, 1_000_000)]
    public int Pending { get; set; }

    [ParamsAllValues]
    public GapDistribution Gaps { get; set; }

    /// <summary>Fills both sides and brings them to a steady state, in which they must take the very same events.</summary>
    [GlobalSetup]
    public void Fill()
    {
        var random = new Simulation().Stream("gaps");
        double Gap() => Gaps == GapDistribution.Exponential
            ? random.Exponential(1)
            : 0.95 * (random.Uniform() + (random.Chance(0.1) ? 10 : 0));
        _gaps = [.. Enumerable.Range(0, Holds).Select(_ => Gap())];
        for (var id = 0; id < Pending; id++)
        {
            var time = Gap();
            _events.Add(time, id, 0);
            _queue.Enqueue(id, new Key(time, _sequence++));
        }

        for (var round = 0; round < 4; round++)
            Answer.Near(WithSojourn(), WithPriorityQueue(), tolerance: 0);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Holds)]
    public uint WithPriorityQueue()
    {
        var (queue, sequence, order) = (_queue, _sequence, 0u);
        foreach (var gap in _gaps)
        {
            queue.TryPeek(out var id, out var key);
            queue.DequeueEnqueue(id, new Key(key.Time + gap, sequence++));
            order = 31 * order + (uint)id;
        }

        _sequence = sequence;
        return order;
    }

    [Benchmark(OperationsPerInvoke = Holds)]
    public uint WithSojourn()
    {
        var (events, order) = (_events, 0u);
        foreach (var gap in _gaps)
        {
            events.TryTake(double.PositiveInfinity, out var entry);
            events.Add(entry.Time + gap, entry.Alarm, 0);
            order = 31 * order + (uint)entry.Alarm;
        }

        return order;
    }

    // Faster than a tuple, whose comparison allows for NaN.
    private readonly record struct Key(double Time, long Sequence) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Time < other.Time ? -1 : Time > other.Time ? 1 : Sequence.CompareTo(other.Sequence);
    }
}
