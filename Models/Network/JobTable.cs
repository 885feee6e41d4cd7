using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>
/// The live jobs, which everything else knows by index: that costs no allocation and no write barrier.
/// <see cref="Add"/> may move the table, so hold no reference to a job across a call that can create one.
/// </summary>
/// <param name="limit">The most jobs alive at once.</param>
/// <param name="overflow">Makes the error for going past the limit.</param>
/// <param name="memory">Where the table counts as it grows.</param>
internal sealed class JobTable(int limit, Func<Exception> overflow, MemoryClaim? memory = null)
{
    public const int None = -1;

    private Job[] _jobs = [];
    private int _free = None;

    /// <summary>How many jobs have ever been added.</summary>
    public long Added { get; private set; }

    public long Removed { get; private set; }

    public ref Job this[int job] => ref _jobs[job];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int jobClass, double now)
    {
        if (_free == None)
            Grow();
        var index = _free;
        ref var job = ref _jobs[index];
        _free = job.Next;
        job.Id = ++Added;
        job.Class = jobClass;
        job.Entered = now;
        job.EarlierWaits = 0;
        job.HasVisited = false;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int job)
    {
        _jobs[job].Next = _free;
        _free = job;
        Removed++;
    }

    /// <summary>The time that the live jobs have spent in the network, or in their current cycles, in all.</summary>
    public double TotalAge(double now)
    {
        var isFree = new bool[_jobs.Length];
        for (var index = _free; index != None; index = _jobs[index].Next)
            isFree[index] = true;
        return Enumerable.Range(0, _jobs.Length).Sum(index => isFree[index] ? 0 : now - _jobs[index].Entered);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var old = _jobs.Length;
        if (old >= limit)
            throw overflow();
        var size = (int)Math.Min(limit, Math.Max(8, 2L * old));
        memory?.Add(size - old);
        Array.Resize(ref _jobs, size);
        for (var index = _jobs.Length - 1; index >= old; index--)
            (_jobs[index].Next, _free) = (_free, index);
    }
}
