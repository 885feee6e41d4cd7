using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>A binary min-heap of jobs, by key and then order of arrival. The least stands at index 0.</summary>
internal sealed class JobHeap
{
    private Entry[] _entries = new Entry[4];

    public int Count { get; private set; }

    /// <summary>Keys that differ by no more than this are equal.</summary>
    public double Slack { get; set; }

    public Entry this[int index] => _entries[index];

    public void Add(double key, long order, int job)
    {
        if (Count == _entries.Length)
            Array.Resize(ref _entries, 2 * Count);
        Rise(Count++, new Entry(key, (int)order, job));
    }

    /// <summary>Bottom-up deletion: moves the gap down to a leaf, and sifts the last entry up from there.</summary>
    public Entry RemoveAt(int index)
    {
        var entries = _entries;
        var removed = entries[index];
        var count = --Count;
        if (index == count)
            return removed;
        for (var child = 2 * index + 1; child < count; child = 2 * index + 1)
        {
            child += Precedes(entries[child + 1], entries[child]) ? 1 : 0;
            if (child == count)
                break;
            entries[index] = entries[child];
            index = child;
        }

        Rise(index, entries[count]);
        return removed;
    }

    public int IndexOf(int job)
    {
        var index = 0;
        while (_entries[index].Job != job)
            index++;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int index, Entry entry)
    {
        var entries = _entries;
        for (; index > 0 && Precedes(entry, entries[(index - 1) >> 1]); index = (index - 1) >> 1)
            entries[index] = entries[(index - 1) >> 1];
        entries[index] = entry;
    }

    // The operators do not short-circuit, so that the choice of a child needs no branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes(in Entry one, in Entry other) =>
        (one.Key < other.Key - Slack) | ((one.Key <= other.Key + Slack) & (one.Order - other.Order < 0));

    /// <summary>The order is cut to 32 bits and compared by difference, so it may wrap.</summary>
    public readonly record struct Entry(double Key, int Order, int Job);
}
