using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>A store's items in the order they will leave: by a comparer if there is one, and then by arrival.</summary>
internal sealed class Shelf<T>(IComparer<T>? order)
{
    // A ring whose length is a power of two. The wrapper saves the covariance check on each store.
    private Slot[] _ring = new Slot[4];
    private int _head;

    public int Count { get; private set; }

    public ref T this[int index] => ref _ring[(_head + index) & (_ring.Length - 1)].Item;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item, bool beforeEquals = false)
    {
        if (Count == _ring.Length)
            Grow();
        if (order is null && !beforeEquals)
            this[Count++] = item;
        else
            Insert(order is null ? 0 : PlaceOf(item, beforeEquals), item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RemoveAt(int index)
    {
        var item = this[index];
        for (; index > 0; index--)
            this[index] = this[index - 1];
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            this[0] = default!;
        _head++;
        Count--;
        return item;
    }

    /// <summary>The first item that passes the filter, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Func<T, bool>? filter)
    {
        for (var i = 0; i < Count; i++)
        {
            if (filter is null || filter(this[i]))
                return i;
        }

        return -1;
    }

    private int PlaceOf(T item, bool beforeEquals)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var comparison = order!.Compare(this[middle], item);
            (low, high) = comparison < 0 || (comparison == 0 && !beforeEquals) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // Moves whichever side is shorter.
    private void Insert(int place, T item)
    {
        if (place < Count++ / 2)
        {
            _head--;
            for (var i = 0; i < place; i++)
                this[i] = this[i + 1];
        }
        else
        {
            for (var i = Count - 1; i > place; i--)
                this[i] = this[i - 1];
        }

        this[place] = item;
    }

    private void Grow()
    {
        var ring = new Slot[2 * Count];
        for (var i = 0; i < Count; i++)
            ring[i].Item = this[i];
        (_ring, _head) = (ring, 0);
    }

    private struct Slot
    {
        public T Item;
    }
}
