using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Engine;

/// <summary>A circular buffer: a FIFO queue that also allows indexing, and insertion or removal in the middle.</summary>
internal struct RingBuffer<T>()
{
    // The length is a power of two.
    private T[] _items = new T[2];
    private int _head;

    public int Count { readonly get; private set; }

    // The mask keeps any index within the array.
    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(
            ref MemoryMarshal.GetArrayDataReference(_items), (uint)((_head + index) & (_items.Length - 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
            Grow();
        this[Count++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T TakeFirst()
    {
        ref var first = ref this[0];
        var item = first;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            first = default;
        _head++;
        Count--;
        return item;
    }

    public void Insert(int index, T item)
    {
        Add(item);
        if (index < Count / 2)
        {
            (this[Count - 1], _head) = (default!, _head - 1);
            for (var i = 0; i < index; i++)
                this[i] = this[i + 1];
        }
        else
        {
            for (var i = Count - 1; i > index; i--)
                this[i] = this[i - 1];
        }

        this[index] = item;
    }

    public T TakeAt(int index)
    {
        for (; index > 0; index--)
            (this[index], this[index - 1]) = (this[index - 1], this[index]);
        return TakeFirst();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var items = new T[2 * Count];
        for (var i = 0; i < Count; i++)
            items[i] = this[i];
        (_items, _head) = (items, 0);
    }
}
