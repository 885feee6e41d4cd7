namespace Sojourn.Models;

/// <summary>The virtual clock where ties need no care. It ends one service in each event.</summary>
internal sealed class PlainClock(ClockedCentre centre) : VirtualClock(centre)
{
    // The virtual time at _readAt. It is brought up to date only when the pace changes, to keep rounding errors few.
    private double _virtualTime;
    private double _readAt;
    private double _timePerWork = double.PositiveInfinity;
    private double _markAwaited;

    private double VirtualTime => _virtualTime + (Simulation.Now - _readAt) / _timePerWork;

    public override double RemainingAt(int index) => Math.Max(0, Marks[index].Key - VirtualTime);

    public override void Add(int job, long order, double work)
    {
        // Starting again from 0 keeps the digits that a long run would otherwise lose.
        if (Count == 0)
        {
            Cancel();
            (_virtualTime, _readAt) = (0, Simulation.Now);
        }

        Marks.Add(VirtualTime + work, order, job);
    }

    public override void SetPace(double timePerWork)
    {
        if (timePerWork != _timePerWork)
            (_virtualTime, _readAt, _timePerWork) = (VirtualTime, Simulation.Now, timePerWork);
        else if (IsSet && Count > 0 && Marks[0].Key == _markAwaited)
            return;
        Cancel();
        if (Count == 0 || double.IsInfinity(timePerWork))
            return;
        _markAwaited = Marks[0].Key;
        SetAt(Math.Max(Simulation.Now, _readAt + (_markAwaited - _virtualTime) * timePerWork));
    }

    public override void Ring() => Act();

    public override void Act()
    {
        (_virtualTime, _readAt) = (_markAwaited, Simulation.Now);
        Centre.Meter.Advance();
        Centre.Finish(Marks.RemoveAt(0).Job);
    }
}
