using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Engine;

/// <summary>
/// The pending events, taken in order of time and, within one instant, in the order they were added.
/// The earliest few stand in a sorted array, which is all that a small model needs; the rest wait in a
/// <see cref="RadixHeap"/>. Every move is stable, so the sequence number is implied and takes no space.
/// While entries remain, a time added must not be below the last one taken, or an <c>until</c> that found nothing.
/// </summary>
internal sealed class EventSet
{
    private const int MostNear = 32;
    private const int FewNear = 6;

    // Room before the first entry, so that a new earliest event goes in without shifting the others.
    private const int Headroom = 16;

    // Invariant: _near[_head.._tail] is sorted and below _limit; everything in _far is at or above _limit.
    private PendingEvent[] _near = new PendingEvent[128];
    private int _head = Headroom;
    private int _tail = Headroom;
    private double _limit = double.PositiveInfinity;
    private RadixHeap? _far;
    private double _lastTaken;

    public int Count => _tail - _head + (_far?.Count ?? 0);

    /// <summary>True only if no entry is at or before the time. It may be false though none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAllAfter(double time) => (_head < _tail ? Near(_head).Time : _limit) > time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, int alarm, int stamp)
    {
        Debug.Assert(time >= 0 && double.IsFinite(time));
        var entry = new PendingEvent(time, alarm, stamp);
        if (time >= _limit)
            _far!.Add(entry);
        else if (_tail - _head >= MostNear || _tail == _near.Length)
            AddWhenCrowded(entry);
        else if (_head > 0 && time < Near(_head).Time)
            Near(--_head) = entry;
        else
            Insert(entry);
    }

    /// <summary>Takes the earliest event, unless there is none at or before <paramref name="until"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(double until, out PendingEvent entry)
    {
        if (_head == _tail && !Refill(until))
        {
            entry = default;
            return false;
        }

        entry = Near(_head);
        if (entry.Time > until)
            return false;
        _head++;
        _lastTaken = entry.Time;
        return true;
    }

    /// <summary>Removes an alarm's entry at that time if that is cheap, which it is among the earliest events.</summary>
    public bool TryRemove(double time, int alarm, int stamp)
    {
        if (time >= _limit || _tail - _head > MostNear)
            return false;
        var carried = Near(_head);
        for (var i = _head + 1; carried.Alarm != alarm || carried.Stamp != stamp; i++)
        {
            Debug.Assert(i < _tail);
            (carried, _near[i]) = (_near[i], carried);
        }

        _head++;
        return true;
    }

    /// <summary>Drops the entries that <paramref name="isLive"/> rejects, and keeps the order of the rest.</summary>
    public void Retain(Func<PendingEvent, bool> isLive)
    {
        var kept = _head;
        for (var i = _head; i < _tail; i++)
        {
            if (isLive(_near[i]))
                _near[kept++] = _near[i];
        }

        _tail = kept;
        _far?.Retain(isLive);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(PendingEvent entry)
    {
        nint i = _tail++;
        for (; i > _head && Near(i - 1).Time > entry.Time; i--)
            Near(i) = Near(i - 1);
        Near(i) = entry;
    }

    // Every index is checked against _head, _tail and the length by its caller.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref PendingEvent Near(nint index)
    {
        Debug.Assert(index >= 0 && index < _near.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_near), index);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddWhenCrowded(PendingEvent entry)
    {
        MakeRoom(1);
        Insert(entry);
        if (_tail - _head <= MostNear || Near(_tail - 1).Time == _lastTaken)
            return;

        // Only the events of the present instant stay: however many they are, a new one just joins their end.
        _far ??= new RadixHeap();
        var later = _tail;
        while (later > _head && _near[later - 1].Time > _lastTaken)
            later--;
        for (var i = later; i < _tail; i++)
            _far.Add(_near[i]);
        _tail = later;
        _limit = Math.BitIncrement(_lastTaken);
    }

    private void MakeRoom(int entries)
    {
        if (_tail + entries <= _near.Length)
            return;
        var count = _tail - _head;
        var needed = 2 * (Headroom + count + entries);
        var near = needed > _near.Length ? new PendingEvent[Math.Max(needed, 2 * _near.Length)] : _near;
        Array.Copy(_near, _head, near, Headroom, count);
        (_near, _head, _tail) = (near, Headroom, Headroom + count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refill(double until)
    {
        _head = _tail = Headroom;
        if (_far is not { } far)
            return false;
        if (far.Narrow(until))
        {
            do
            {
                var entries = far.TakeEarliest(out _limit);
                MakeRoom(entries.Length);
                foreach (var entry in entries)
                    Insert(entry);
            }
            while (_tail - _head < FewNear && far.EarliestIsSmall);
        }

        if (far.Count == 0)
            _limit = double.PositiveInfinity;
        return _head < _tail;
    }
}
