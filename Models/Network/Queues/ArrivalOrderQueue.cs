namespace Sojourn.Models;

/// <summary>Serves the oldest job first, or the newest. The list is linked through the jobs themselves.</summary>
internal sealed class ArrivalOrderQueue(JobTable jobs, bool newestFirst) : JobQueue
{
    // The links of the end jobs that point outwards are stale, and never followed.
    private int _oldest;
    private int _newest;

    public override void Add(int job)
    {
        if (Count++ == 0)
            _oldest = job;
        else
            jobs[_newest].Next = job;
        jobs[job].Previous = _newest;
        _newest = job;
    }

    public override int Take()
    {
        Count--;
        int job;
        if (newestFirst)
            _newest = jobs[job = _newest].Previous;
        else
            _oldest = jobs[job = _oldest].Next;
        return job;
    }

    public override void Remove(int job)
    {
        Count--;
        var (previous, next) = (jobs[job].Previous, jobs[job].Next);
        if (job == _oldest)
            _oldest = next;
        else if (job == _newest)
            _newest = previous;
        else
            (jobs[previous].Next, jobs[next].Previous) = (next, previous);
    }
}
