namespace Sojourn.Models;

/// <summary>At most one reusable alarm for each job. The purpose names the alarms in errors and traces.</summary>
internal sealed class JobAlarms(Simulation simulation, string purpose, Action<int> ring)
{
    private readonly Dictionary<int, JobAlarm> _set = [];
    private readonly Stack<JobAlarm> _spare = [];

    public int Count => _set.Count;

    public bool IsSet(int job) => _set.ContainsKey(job);

    public void Set(int job, double delay)
    {
        var alarm = _spare.TryPop(out var spare) ? spare : new JobAlarm(simulation, purpose, Ring);
        alarm.Job = job;
        alarm.SetAfter(delay);
        _set.Add(job, alarm);
    }

    /// <summary>False if the job had no alarm.</summary>
    public bool Cancel(int job)
    {
        if (!_set.Remove(job, out var alarm))
            return false;
        alarm.Cancel();
        _spare.Push(alarm);
        return true;
    }

    private void Ring(int job)
    {
        Cancel(job);
        ring(job);
    }

    private sealed class JobAlarm(Simulation simulation, string purpose, Action<int> ring) : Alarm(simulation)
    {
        public int Job { get; set; }

        public override void Ring() => ring(Job);

        public override string ToString() => purpose;
    }
}
