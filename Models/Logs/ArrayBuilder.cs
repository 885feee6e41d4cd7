namespace Sojourn.Models;

/// <summary>A list that gives away its array. If the expected count is right, a long column is never copied.</summary>
internal sealed class ArrayBuilder<T>(int expected)
{
    private T[] _items = new T[expected];
    private int _count;

    public void Add(T item)
    {
        if (_count == _items.Length)
            Array.Resize(ref _items, 2 * _count + 1);
        _items[_count++] = item;
    }

    public T[] Build()
    {
        Array.Resize(ref _items, _count);
        return _items;
    }
}
