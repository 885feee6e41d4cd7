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

    // A job that finds a server free takes no draw, as in a station that does not pass it through the queue.
    public override int Take() => TakeAt(Count == 1 ? 0 : random.Index(Count));

    public override void Remove(int job) => TakeAt(_jobs.IndexOf(job));

    private int TakeAt(int index)
    {
        var job = _jobs[index];
        _jobs[index] = _jobs[--Count];
        _jobs.RemoveAt(Count);
        return job;
    }
}
