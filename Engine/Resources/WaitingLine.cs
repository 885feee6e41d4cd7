using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>The requests that wait at a resource, a container or a store, and their statistics.</summary>
public sealed class WaitingLine : IStatistics
{
    private readonly Simulation _simulation;

    internal WaitingLine(Simulation simulation)
    {
        _simulation = simulation;
        Length = new Gauge(simulation);
        simulation.Track(this);
    }

    /// <summary>How many are waiting now.</summary>
    public int Count => Requests.Count;

    /// <summary>How many were waiting, over time.</summary>
    public Gauge Length { get; }

    /// <summary>How long each request waited, with those served at once and those that gave up.</summary>
    public Tally Wait { get; } = new();

    /// <summary>How many requests were withdrawn unserved: by a timeout, an interrupt or a lost race.</summary>
    public long Abandoned { get; private set; }

    internal RequestLine Requests { get; } = new();

    void IStatistics.Reset()
    {
        Wait.Reset();
        Abandoned = 0;
    }

    /// <summary>Returns the time of joining, for the request to keep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Join(Request request, double priority = 0)
    {
        Requests.Add(request, priority);
        Length.SetCount(Count);
        return _simulation.Now;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void PassThrough() => Wait.AddZero();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ServeFirst(double joined)
    {
        Requests.RemoveFirst();
        Record(joined);
    }

    /// <summary>For a request that has changed its version to leave from the middle.</summary>
    internal void Remove(double joined, bool isServed)
    {
        Requests.NoteLeaver();
        Abandoned += isServed ? 0 : 1;
        Record(joined);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(double joined)
    {
        Length.SetCount(Count);
        Wait.Add(_simulation.Now - joined);
    }
}
