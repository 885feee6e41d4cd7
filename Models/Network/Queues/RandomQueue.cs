namespace Sojourn.Models;

/// <summary>Draws the next job when a server is free. A rank drawn on arrival would favour newcomers.</summary>
internal sealed class RandomQueue(RandomStream random) : JobQueue
{
    private readonly List<int> _jobs = [];

    public override void Add(int job)
    {
        _jobs.Add(job);
        Count++;
    }

    public override int Take() => TakeAt(random.Index(Count));

    public override void Remove(int job) => TakeAt(_jobs.IndexOf(job));

    private int TakeAt(int index)
    {
        var job = _jobs[index];
        _jobs[index] = _jobs[--Count];
        _jobs.RemoveAt(Count);
        return job;
    }
}
