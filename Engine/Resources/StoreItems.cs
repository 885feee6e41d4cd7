using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>A store's items in the order they will leave: by a comparer if there is one, and then by arrival.</summary>
internal struct StoreItems<T>(IComparer<T>? order)
{
    private RingBuffer<T> _items = new();

    public readonly int Count => _items.Count;

    public readonly T this[int index] => _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item, bool beforeEquals)
    {
        if (order is null && !beforeEquals)
            _items.Add(item);
        else
            _items.Insert(PlaceOf(item, beforeEquals), item);
    }

    /// <summary>Takes the first item that passes the filter, if any does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(Func<T, bool>? filter, [MaybeNullWhen(false)] out T item)
    {
        var index = filter is null ? 0 : IndexOf(filter);
        var isThere = index < Count;
        item = !isThere ? default : index == 0 ? _items.TakeFirst() : _items.TakeAt(index);
        return isThere;
    }

    private readonly int IndexOf(Func<T, bool> filter)
    {
        var index = 0;
        while (index < Count && !filter(_items[index]))
            index++;
        return index;
    }

    private readonly int PlaceOf(T item, bool beforeEquals)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var comparison = order?.Compare(_items[middle], item) ?? 0;
            (low, high) = comparison < 0 || (comparison == 0 && !beforeEquals) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
