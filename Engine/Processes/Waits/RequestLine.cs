using System.Buffers;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Waiting requests, lowest priority number first and then in order of arrival. One that is retracted leaves a dead
/// entry, known by its version, so leaving from the middle takes constant time.
/// </summary>
internal sealed class RequestLine
{
    // Priority 0, the usual case, needs no heap.
    private RingBuffer<Entry> _plain = new();
    private PriorityQueue<Entry, (double Priority, long Arrival)>? _ranked;
    private long _arrivals;
    private int _dead;

    public int Count { get; private set; }

    public Request? First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Count == 0 ? null : _dead == 0 && _ranked is null ? _plain[0].Request : FindFirst();
    }

    private bool RankedIsFirst => _ranked is not null && _ranked.TryPeek(out _, out var key)
        && (key.Priority < 0 || _plain.Count == 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Request request, double priority = 0)
    {
        Count++;
        if (priority == 0)
            _plain.Add(new Entry(request, request.Version));
        else
            AddRanked(request, priority);
    }

    /// <summary>Removes the request that <see cref="First"/> has just given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveFirst()
    {
        Count--;
        Dequeue();
    }

    public Request? TakeFirst()
    {
        var first = First;
        if (first is not null)
            RemoveFirst();
        return first;
    }

    /// <summary>The earliest request of priority 0 that passes a test.</summary>
    public Request? Find<TState>(TState state, Func<Request, TState, bool> test)
    {
        for (var index = 0; index < _plain.Count; index++)
        {
            if (_plain[index] is { IsLive: true } entry && test(entry.Request, state))
                return entry.Request;
        }

        return null;
    }

    /// <summary>Counts a lazy deletion: a request has changed its version, so its entry is now dead.</summary>
    public void NoteLeaver()
    {
        if (++_dead > --Count + 32)
            Sweep();
    }

    private void AddRanked(Request request, double priority) =>
        (_ranked ??= new()).Enqueue(new Entry(request, request.Version), (priority, _arrivals++));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Dequeue()
    {
        if (_ranked is not null && RankedIsFirst)
            _ranked.Dequeue();
        else
            _plain.TakeFirst();
    }

    private Request FindFirst()
    {
        while (true)
        {
            var entry = RankedIsFirst ? _ranked!.Peek() : _plain[0];
            if (entry.IsLive)
                return entry.Request;
            Dequeue();
            _dead--;
        }
    }

    private void Sweep()
    {
        _dead = 0;
        for (var left = _plain.Count; left > 0; left--)
        {
            if (_plain.TakeFirst() is { IsLive: true } entry)
                _plain.Add(entry);
        }

        if (_ranked is null)
            return;
        var (pool, kept) = (ArrayPool<(Entry, (double, long))>.Shared, 0);
        var live = pool.Rent(_ranked.Count);
        foreach (var item in _ranked.UnorderedItems)
        {
            if (item.Element.IsLive)
                live[kept++] = item;
        }

        _ranked.Clear();
        foreach (var (entry, key) in live.AsSpan(0, kept))
            _ranked.Enqueue(entry, key);
        pool.Return(live, clearArray: true);
    }

    private readonly record struct Entry(Request Request, int Version)
    {
        public bool IsLive => Request.Version == Version;
    }
}
