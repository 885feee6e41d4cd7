namespace Sojourn.Models;

/// <summary>
/// A virtual clock whose sums do not drift, and which ends together all the services of one instant. While a job is on
/// it, <see cref="Job.Remaining"/> holds the rest of the job's mark.
/// </summary>
internal sealed class ExactClock(ClockedCentre centre, Instant instant) : VirtualClock(centre)
{
    private readonly List<int> _ended = [];

    // The virtual time at _readAt.
    private DoubleDouble _virtualTime;
    private DoubleDouble _readAt;
    private double _timePerWork = double.PositiveInfinity;
    private double _actedAt = double.NaN;

    public override Turn Turn => NextIsBrief ? base.Turn with { Step = Step.BriefServiceEnd } : base.Turn;

    private bool NextIsBrief => Centre.Context.Jobs[JobAt(0)] is { Work: > 0 } job && job.Started == Simulation.Now;

    // After an end, the clock goes on from its own time. The instant's may differ by rounding, which would add up.
    private DoubleDouble Now => _actedAt == Simulation.Now ? _readAt : instant.Now;

    private DoubleDouble VirtualTime => _virtualTime + (Now - _readAt) / _timePerWork;

    private DoubleDouble NextEnd => _readAt + (MarkAt(0) - _virtualTime) * _timePerWork;

    public override double RemainingAt(int index) => Math.Max(0, MarkAt(index) - VirtualTime);

    public override void Add(int job, long order, double work)
    {
        if (Count == 0)
            (_virtualTime, _readAt) = (default, Now);
        (var mark, Centre.Context.Jobs[job].Remaining) = VirtualTime + work;
        Marks.Add(mark, order, job);
    }

    public override void SetPace(double timePerWork)
    {
        if (timePerWork != _timePerWork)
            (_virtualTime, _readAt, _timePerWork) = (VirtualTime, Now, timePerWork);
        if (Count == 0 || double.IsInfinity(timePerWork))
        {
            CallOff();
        }
        else if (NextEnd is var end && !(IsSet && end.Value == Due))
        {
            CallOff();
            Plan(end);
        }
    }

    public override void Act()
    {
        (_virtualTime, _readAt, _actedAt) = (_virtualTime + (Time - _readAt) / _timePerWork, Time, Simulation.Now);
        do
            _ended.Add(Marks.RemoveAt(0).Job);
        while (Count > 0 && NextEnd.Value <= instant.End && !NextIsBrief);
        instant.Handover.End(Centre, _ended);
        _ended.Clear();
    }

    private DoubleDouble MarkAt(int index) => new(Marks[index].Key, Centre.Context.Jobs[Marks[index].Job].Remaining);
}
