namespace Sojourn.Models;

/// <summary>A list that hands over its array. If the count was foreseen, a long column is never copied.</summary>
internal sealed class Gatherer<T>(int foreseen)
{
    private T[] _items = new T[foreseen];
    private int _count;

    public void Add(T item)
    {
        if (_count == _items.Length)
            Array.Resize(ref _items, 2 * _count + 1);
        _items[_count++] = item;
    }

    public T[] HandOver()
    {
        Array.Resize(ref _items, _count);
        return _items;
    }
}
