using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Items that processes hand to each other, such as parts or messages. Puts wait for room and gets for items.
/// </summary>
public sealed partial class Store<T> : Stock
{
    // Invariant: no waiting get accepts any stored item.
    private StoreItems<T> _items;

    /// <summary>Makes an empty store.</summary>
    /// <param name="simulation">The simulation that it belongs to.</param>
    /// <param name="capacity">The most items that it holds.</param>
    /// <param name="order">Makes it a priority store: the least item leaves first. Equals leave in order of arrival.</param>
    /// <param name="name">For traces and errors.</param>
    public Store(Simulation simulation, int capacity = int.MaxValue, IComparer<T>? order = null, string name = "store")
        : base(simulation, capacity == int.MaxValue ? double.PositiveInfinity : capacity, 0, name) =>
        (Capacity, _items) = (Require.AtLeast(capacity, 1), new StoreItems<T>(order));

    /// <summary>The most items that it holds.</summary>
    public int Capacity { get; }

    /// <summary>How many items it holds now.</summary>
    public int Count => _items.Count;

    /// <summary>A copy of the items that it holds now, next to leave first.</summary>
    public IReadOnlyList<T> Items => [.. Enumerable.Range(0, Count).Select(index => _items[index])];

    private bool HasRoom => Count < Capacity && PutQueue.Count == 0;

    /// <summary>Waits for room, and adds the item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wait Put(T item)
    {
        Simulation.RequireAccess();
        var put = Puts.Rent<PutRequest>();
        put.Item = item;
        return new Wait(put);
    }

    /// <summary>Waits for the next item, or the next that passes a filter, and takes it.</summary>
    /// <param name="filter">
    /// It must give the same answer for an item each time. A get that it keeps waiting holds up no other.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wait<T> Get(Func<T, bool>? filter = null)
    {
        Simulation.RequireAccess();
        var get = Gets.Rent<GetRequest>();
        get.Filter = filter;
        return new Wait<T>(get);
    }

    /// <summary>Adds the item if there is room now. It needs no process, so it can fill a store before a run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPut(T item)
    {
        Simulation.RequireAccess();
        if (!HasRoom)
            return false;
        PutQueue.PassThrough();
        Offer(item);
        return true;
    }

    /// <summary>Takes the next item if there is one now.</summary>
    public bool TryGet([MaybeNullWhen(false)] out T item)
    {
        Simulation.RequireAccess();
        if (!TryTake(null, out item))
            return false;
        AdmitPuts();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(Func<T, bool>? filter, [MaybeNullWhen(false)] out T item)
    {
        if (!_items.TryTake(filter, out item))
            return false;
        Contents.SetCount(Count);
        GetQueue.PassThrough();
        return true;
    }

    /// <summary>Hands an item to the first get that accepts it, or else stores it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(T item, bool isReturned = false)
    {
        if (GetQueue.Count > 0 && TryHandOver(item))
            return;
        _items.Add(item, beforeEquals: isReturned);
        Contents.SetCount(Count);
    }

    private bool TryHandOver(T item)
    {
        var get = Unsafe.As<GetRequest>(GetQueue.Requests.First!);
        if (get.Accepts(item))
            GetQueue.ServeFirst(get.Joined);
        else if (GetQueue.Requests.Find(item, static (other, item) => ((GetRequest)other).Accepts(item)) is { } later)
            (get = (GetRequest)later).LeaveServed();
        else
            return false;
        get.Item = item;
        get.Complete();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdmitPuts()
    {
        while (PutQueue.Count > 0 && Count < Capacity)
            AdmitFirstPut();
    }

    private void AdmitFirstPut()
    {
        var put = (PutRequest)PutQueue.Requests.First!;
        PutQueue.ServeFirst(put.Joined);
        put.Deliver();
    }
}
