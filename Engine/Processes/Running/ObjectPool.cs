using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// An object that is used again and again. A handle to it carries its version, so stale use fails at once.
/// </summary>
internal abstract class Pooled
{
    /// <summary>Null for an object that is left to the garbage collector.</summary>
    public ObjectPool? Pool { get; set; }

    public int Version { get; protected set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recycle()
    {
        Version++;
        Pool?.Return(this);
    }
}

/// <summary>Spare objects of one type. A pool belongs to one simulation, so it needs no lock and dies with it.</summary>
/// <param name="simulation">The simulation that the objects serve.</param>
/// <param name="owner">What they all belong to, such as a resource; kept here so that each is smaller.</param>
internal sealed class ObjectPool(Simulation simulation, object? owner = null)
{
    private static int _kinds;

    private Slot[] _spare = [];
    private int _count;

    public Simulation Simulation => simulation;

    public object? Owner => owner;

    /// <summary>Every call on one pool must name the same type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Rent<T>() where T : Pooled, new()
    {
        var (spare, last) = (_spare, _count - 1);
        if ((uint)last >= (uint)spare.Length)
            return Make<T>();
        _count = last;
        return Unsafe.As<T>(spare[last].Item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Return(Pooled item)
    {
        if (_count == _spare.Length)
            Grow();
        _spare[_count++].Item = item;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Make<T>() where T : Pooled, new() => new() { Pool = this };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Array.Resize(ref _spare, Math.Max(4, 2 * _count));

    /// <summary>Numbers the pooled types, so that a simulation finds a type's pool without hashing.</summary>
    public static class Kind<T>
    {
        public static readonly int Index = Interlocked.Increment(ref _kinds) - 1;
    }

    // A store into an array of structs needs no covariance check.
    private record struct Slot(Pooled Item);
}
