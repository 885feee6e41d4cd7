namespace Sojourn.Models;

/// <summary>
/// The jobs in service at a station where all advance at one pace, which may change. Virtual time is the work done
/// on each, so a job's finishing mark is fixed when it starts, and a change of pace moves one event.
/// Call <see cref="SetPace"/> after any change, before time passes.
/// </summary>
internal sealed class VirtualClock(ClockedCentre centre) : Alarm(centre.Context.Simulation)
{
    private readonly JobHeap _marks = new();

    // The virtual time at _readAt. It is brought up to date only when the pace changes, to keep rounding errors few.
    private double _virtualTime;
    private double _readAt;
    private double _timePerWork = double.PositiveInfinity;
    private double _markAwaited;

    public int Count => _marks.Count;

    private double VirtualTime => _virtualTime + (Simulation.Now - _readAt) / _timePerWork;

    public (int Job, double Remaining) this[int index] => (_marks[index].Job, Math.Max(0, _marks[index].Key - VirtualTime));

    public void Add(int job, long order, double work)
    {
        // Starting again from 0 keeps the digits that a long run would otherwise lose.
        if (Count == 0)
        {
            Cancel();
            (_virtualTime, _readAt) = (0, Simulation.Now);
        }

        _marks.Add(VirtualTime + work, order, job);
    }

    public void RemoveAt(int index) => _marks.RemoveAt(index);

    public bool TryRemove(int job)
    {
        for (var index = 0; index < Count; index++)
        {
            if (_marks[index].Job != job)
                continue;
            RemoveAt(index);
            return true;
        }

        return false;
    }

    /// <summary>Sets the time that a unit of work takes from now on, which is infinite while nothing moves.</summary>
    public void SetPace(double timePerWork)
    {
        if (timePerWork != _timePerWork)
            (_virtualTime, _readAt, _timePerWork) = (VirtualTime, Simulation.Now, timePerWork);
        else if (IsSet && Count > 0 && _marks[0].Key == _markAwaited)
            return;
        Cancel();
        if (Count == 0 || double.IsInfinity(timePerWork))
            return;
        _markAwaited = _marks[0].Key;
        SetAt(Math.Max(Simulation.Now, _readAt + (_markAwaited - _virtualTime) * timePerWork));
    }

    public override void Ring()
    {
        (_virtualTime, _readAt) = (_markAwaited, Simulation.Now);
        centre.Meter.Advance();
        centre.Finish(_marks.RemoveAt(0).Job);
    }

    public override string ToString() => $"service at station \"{centre.Context.Station.Name}\"";
}
