using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// A monotone priority queue on the bits of the time (the radix heap of Ahuja, Mehlhorn, Orlin and Tarjan, with
/// 64 buckets a level). An event goes to the level of the highest digit in which it differs from a base time, and
/// to the bucket of that digit. The earliest bucket is spread over the lower levels until it is small enough to
/// sort. So an event moves about log64(n) times, whatever the distribution of times, and nothing needs tuning.
/// </summary>
internal sealed class RadixHeap
{
    private const int DigitBits = 6;
    private const int Digits = 1 << DigitBits;
    private const int Levels = 11;
    private const int ChunkSize = 16;

    // A bucket is a chain of chunks. Bucket b owns chunk b, so a small bucket never touches the free list.
    private PendingEvent[] _entries = new PendingEvent[Levels * Digits * ChunkSize];
    private int[] _nextChunk = new int[Levels * Digits];
    private int _freeChunk = -1;
    private PendingEvent[] _taken = [];

    // Where each bucket's next entry goes; never the end of a chunk.
    private readonly int[] _ends = new int[Levels * Digits];
    private readonly ulong[] _usedDigits = new ulong[Levels];
    private int _usedLevels;

    // Invariant: at or below the bits of every time held or yet to be added.
    private ulong _base;

    public RadixHeap()
    {
        for (var bucket = 0; bucket < _ends.Length; bucket++)
            _ends[bucket] = bucket * ChunkSize;
    }

    public int Count { get; private set; }

    public bool EarliestIsSmall => Count > 0 && IsSmall(Earliest);

    private int Earliest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var level = BitOperations.TrailingZeroCount(_usedLevels);
            return level * Digits + BitOperations.TrailingZeroCount(_usedDigits[level]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(PendingEvent entry)
    {
        var key = BitConverter.DoubleToUInt64Bits(entry.Time);
        var level = BitOperations.Log2(key ^ _base) * 43 >> 8; // the same as / DigitBits, below 64
        var digit = (int)(key >> (level * DigitBits)) & (Digits - 1);
        _usedLevels |= 1 << level;
        _usedDigits[level] |= 1UL << digit;
        Count++;
        ref var end = ref _ends[level * Digits + digit];
        _entries[end] = entry;
        if (++end % ChunkSize == 0)
            end = ChainAfter(end / ChunkSize - 1);
    }

    /// <summary>
    /// Spreads the earliest bucket until it is small or holds one instant. The base never passes
    /// <paramref name="until"/>, since events may yet be added from then on; false if that leaves nothing due.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Narrow(double until)
    {
        while (Count > 0)
        {
            var bucket = Earliest;
            if (bucket < Digits || IsSmall(bucket))
                return true;
            var start = StartOf(bucket);
            if (BitConverter.UInt64BitsToDouble(start) > until)
                return false;
            _base = start;
            Redistribute(bucket);
        }

        // The heap is empty. Taking cancelled entries may have moved the base past the clock, so it starts again.
        _base = 0;
        return false;
    }

    /// <summary>
    /// Empties the earliest bucket, which must be narrow. The entries are in the order added, and valid until the
    /// next call. All that remain are at or after <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<PendingEvent> TakeEarliest(out double end)
    {
        var bucket = Earliest;
        var next = StartOf(bucket) + (1UL << (bucket / Digits * DigitBits));
        end = BitConverter.UInt64BitsToDouble(Math.Min(next, BitConverter.DoubleToUInt64Bits(double.PositiveInfinity)));
        if (!IsSmall(bucket))
            return TakeChain(bucket);
        var count = Detach(bucket) - bucket * ChunkSize;
        Count -= count;
        return _entries.AsSpan(bucket * ChunkSize, count);
    }

    public void Retain(Func<PendingEvent, bool> isLive)
    {
        for (var bucket = 0; bucket < _ends.Length; bucket++)
        {
            if (_ends[bucket] == bucket * ChunkSize)
                continue;
            foreach (var entry in TakeChain(bucket))
            {
                if (isLive(entry))
                    Add(entry);
            }
        }
    }

    private bool IsSmall(int bucket) => (uint)_ends[bucket] / ChunkSize == bucket;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong StartOf(int bucket)
    {
        var shift = (bucket >> DigitBits) * DigitBits;
        return ((_base >> shift & ~(Digits - 1UL)) | (uint)(bucket & (Digits - 1))) << shift;
    }

    /// <summary>Marks the bucket empty, and returns where its entries ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Detach(int bucket)
    {
        var level = bucket >> DigitBits;
        if ((_usedDigits[level] &= ~(1UL << bucket)) == 0)
            _usedLevels &= ~(1 << level);
        var end = _ends[bucket];
        _ends[bucket] = bucket * ChunkSize;
        return end;
    }

    private void Redistribute(int bucket)
    {
        var end = Detach(bucket);
        for (var chunk = bucket; chunk >= 0; chunk = FreeChunk(chunk, end))
        {
            var entries = Chunk(chunk, end);
            Count -= entries.Length;
            foreach (var entry in entries)
                Add(entry);
        }
    }

    private ReadOnlySpan<PendingEvent> TakeChain(int bucket)
    {
        var end = Detach(bucket);
        var count = 0;
        for (var chunk = bucket; chunk >= 0; chunk = FreeChunk(chunk, end))
        {
            if (count + ChunkSize > _taken.Length)
                Array.Resize(ref _taken, 2 * (count + ChunkSize));
            var entries = Chunk(chunk, end);
            entries.CopyTo(_taken.AsSpan(count));
            count += entries.Length;
        }

        Count -= count;
        return _taken.AsSpan(0, count);
    }

    private Span<PendingEvent> Chunk(int chunk, int end) =>
        _entries.AsSpan(chunk * ChunkSize, end / ChunkSize == chunk ? end % ChunkSize : ChunkSize);

    /// <summary>Frees a chunk that has been read, and returns the next of its chain, or -1.</summary>
    private int FreeChunk(int chunk, int end)
    {
        var next = end / ChunkSize == chunk ? -1 : _nextChunk[chunk];
        if (chunk >= Levels * Digits)
            (_nextChunk[chunk], _freeChunk) = (_freeChunk, chunk);
        return next;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ChainAfter(int chunk)
    {
        if (_freeChunk < 0)
        {
            var chunks = _nextChunk.Length;
            Array.Resize(ref _nextChunk, chunks + chunks / 2);
            Array.Resize(ref _entries, _nextChunk.Length * ChunkSize);
            for (var i = _nextChunk.Length - 1; i >= chunks; i--)
                (_nextChunk[i], _freeChunk) = (_freeChunk, i);
        }

        var next = _freeChunk;
        _freeChunk = _nextChunk[next];
        _nextChunk[chunk] = next;
        return next * ChunkSize;
    }
}
