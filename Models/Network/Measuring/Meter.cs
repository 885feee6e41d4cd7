using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>
/// Keeps the counts of a station, or of the whole network, and writes what happens to its totals.
/// Call <see cref="Advance"/> in each event before anything else changes.
/// </summary>
internal sealed class Meter(Simulation simulation, MeterTotals totals)
{
    private ReplicationTotals _all = totals.All;
    private Observer? _observer;
    private double _advancedTo = simulation.Now;

    // The servers change far less often than the jobs, so their time is written only when they do.
    private double _serversWrittenTo = simulation.Now;

    /// <summary>Where it writes. Changing it, as after a warm-up, leaves the counts as they are.</summary>
    public MeterTotals Totals
    {
        get;
        set
        {
            Flush();
            (field, _all) = (value, value.All);
        }
    } = totals;

    public int Present { get; private set; }

    public int InService { get; private set; }

    /// <summary>Servers that are serving; fewer than the jobs in service under sharing or bulk service.</summary>
    public int Busy
    {
        get;
        set
        {
            if (value != field)
                WriteServers();
            field = value;
        }
    }

    public int Servers
    {
        get;
        set
        {
            if (value != field)
                WriteServers();
            field = value;
        }
    }

    public void Attach(Observer observer) =>
        _observer = _observer is null ? observer : new ObserverPair(_observer, observer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance()
    {
        var now = simulation.Now;
        var time = now - _advancedTo;
        _advancedTo = now;
        _all.ElapseForJobs(time, Present, Present - InService);
        _observer?.Elapse(time);
    }

    /// <summary>Brings the totals up to the present, for reading.</summary>
    public void Flush()
    {
        Advance();
        WriteServers();
    }

    /// <summary>Records the present state as if it lasted one unit of time, so that averages are over snapshots.</summary>
    public void Snapshot()
    {
        _all.Elapse(1, Present, Present - InService, Busy, Servers);
        _observer?.Snapshot();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(int job)
    {
        _all.Arrive(Present++);
        _observer?.Arrive(job);
    }

    /// <summary>Takes back the job that has just arrived.</summary>
    public void Refuse(int job)
    {
        Present--;
        _all.Lost++;
        _observer?.Refuse(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(int job)
    {
        InService++;
        _observer?.Start(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Stop(int job)
    {
        InService--;
        _observer?.Stop(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(int job, Stay stay)
    {
        Present--;
        _all.Served += stay.Outcome == Outcome.Served ? 1 : 0;
        _all.Add(stay);
        _observer?.Leave(job, stay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteServers()
    {
        _all.ElapseForServers(simulation.Now - _serversWrittenTo, Busy, Servers);
        _serversWrittenTo = simulation.Now;
    }
}
