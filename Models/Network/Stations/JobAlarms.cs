namespace Sojourn.Models;

/// <summary>At most one reusable alarm for each job at a station. The purpose names them in errors and traces.</summary>
internal sealed class JobAlarms(StationContext context, Step step, string purpose, Action<int> ring)
{
    private readonly Dictionary<int, JobAlarm> _set = [];
    private readonly Stack<JobAlarm> _spare = [];

    public int Count => _set.Count;

    public bool IsSet(int job) => _set.ContainsKey(job);

    public void Set(int job, double delay)
    {
        var alarm = _spare.TryPop(out var spare) ? spare : new JobAlarm(this, context);
        alarm.Job = job;
        alarm.PlanAfter(delay);
        _set.Add(job, alarm);
    }

    /// <summary>False if the job had no alarm.</summary>
    public bool Cancel(int job)
    {
        if (!_set.Remove(job, out var alarm))
            return false;
        alarm.CallOff();
        _spare.Push(alarm);
        return true;
    }

    public override string ToString() => $"{purpose} station \"{context.Station.Name}\"";

    private void Ring(int job)
    {
        Cancel(job);
        ring(job);
    }

    private Turn TurnOf(int job) => new(step, context.Index, context.Jobs[job].Order);

    // There may be millions of them, so what they share stays with their owner.
    private sealed class JobAlarm(JobAlarms owner, StationContext context) : ModelAlarm(context.Simulation, context.Instant)
    {
        public int Job { get; set; }

        public override Turn Turn => owner.TurnOf(Job);

        public override void Act() => owner.Ring(Job);

        public override string ToString() => owner.ToString();
    }
}
