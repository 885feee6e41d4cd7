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
    public bool IsAllAfter(double time) => (_head < _tail ? At(_near, _head).Time : _limit) > time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, int alarm, int stamp)
    {
        Debug.Assert(time >= 0 && double.IsFinite(time));
        var (entry, near, head, tail) = (new PendingEvent(time, alarm, stamp), _near, _head, _tail);
        if (time >= _limit)
            _far!.Add(entry);
        else if (tail - head >= MostNear || tail == near.Length)
            AddWhenCrowded(entry);
        else if (head > 0 && time < At(near, head).Time)
            At(near, _head = head - 1) = entry;
        else
            Insert(entry, near, head, tail);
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

        var head = _head;
        entry = At(_near, head);
        if (entry.Time > until)
            return false;
        _head = head + 1;
        _lastTaken = entry.Time;
        return true;
    }

    /// <summary>Removes an alarm's entry at that time if that is cheap, which it is among the earliest events.</summary>
    public bool TryRemove(double time, int alarm, int stamp)
    {
        if (time >= _limit || _tail - _head > MostNear)
            return false;
        var carried = At(_near, _head);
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
    private void Insert(PendingEvent entry, PendingEvent[] near, int head, int tail)
    {
        _tail = tail + 1;
        ref var place = ref At(near, tail);
        for (; tail > head && Unsafe.Add(ref place, -1).Time > entry.Time; tail--)
        {
            place = Unsafe.Add(ref place, -1);
            place = ref Unsafe.Add(ref place, -1);
        }

        place = entry;
    }

    // Every index is checked against _head, _tail and the length by its caller.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref PendingEvent At(PendingEvent[] near, int index)
    {
        Debug.Assert(index >= 0 && index < near.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(near), (uint)index);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddWhenCrowded(PendingEvent entry)
    {
        MakeRoom(1);
        Insert(entry, _near, _head, _tail);
        if (_tail - _head <= MostNear || At(_near, _tail - 1).Time == _lastTaken)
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
                    Insert(entry, _near, _head, _tail);
            }
            while (_tail - _head < FewNear && far.EarliestIsSmall);
        }

        if (far.Count == 0)
            _limit = double.PositiveInfinity;
        return _head < _tail;
    }
}
