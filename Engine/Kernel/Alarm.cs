using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// A reusable event handler with at most one pending time. Its simulation keeps it for good, so pool alarms
/// instead of making one for each event.
/// </summary>
internal abstract class Alarm
{
    protected Alarm(Simulation simulation)
    {
        Simulation = simulation;
        Id = simulation.Register(this);
    }

    public Simulation Simulation { get; }

    public int Id { get; }

    /// <summary>
    /// A version that is odd while set. Every set, ring and cancel changes it, so older entries are stale.
    /// </summary>
    public int Stamp { get; set; }

    /// <summary>The time it was last set for.</summary>
    public double Due { get; private set; }

    public bool IsSet => (Stamp & 1) != 0;

    /// <summary>Rings at a finite <paramref name="time"/>, now or later. The alarm must not be set already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAt(double time)
    {
        Due = time;
        Simulation.Schedule(time, Id, ++Stamp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAfter(double delay) => SetAt(Simulation.Now + delay);

    public void Cancel()
    {
        if (!IsSet)
            return;
        Stamp++;
        Simulation.Unschedule(Due, Id);
    }

    public abstract void Ring();

    /// <summary>Names the alarm in errors and traces.</summary>
    public abstract override string ToString();
}
