namespace Sojourn.Models;

/// <summary>
/// The jobs in service at a station where all advance at one pace, which may change. Virtual time is the work done
/// on each, so a job's finishing mark is fixed when it starts, and a change of pace moves one event.
/// Call <see cref="SetPace"/> after any change, before time passes.
/// </summary>
internal abstract class VirtualClock(ClockedCentre centre) : ModelAlarm(centre.Context.Simulation, centre.Context.Instant)
{
    public int Count => Marks.Count;

    public override Turn Turn => new(Step.ServiceEnd, centre.Context.Index);

    protected ClockedCentre Centre => centre;

    protected JobHeap Marks { get; } = new();

    public int JobAt(int index) => Marks[index].Job;

    public abstract double RemainingAt(int index);

    public abstract void Add(int job, long order, double work);

    public void RemoveAt(int index) => Marks.RemoveAt(index);

    public bool TryRemove(int job)
    {
        for (var index = 0; index < Count; index++)
        {
            if (JobAt(index) != job)
                continue;
            RemoveAt(index);
            return true;
        }

        return false;
    }

    /// <summary>Sets the time that a unit of work takes from now on, which is infinite while nothing moves.</summary>
    public abstract void SetPace(double timePerWork);

    public override string ToString() => $"service at station \"{centre.Context.Station.Name}\"";
}
