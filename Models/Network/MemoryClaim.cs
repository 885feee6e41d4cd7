namespace Sojourn.Models;

/// <summary>
/// The memory for the jobs of replications that end together. Once all the claims in the process pass half of the
/// memory, only one at a time may grow. So more threads or sweep points wait their turn, and need no lower limit.
/// </summary>
internal sealed class MemoryClaim(CancellationToken cancellation) : IDisposable
{
    // Short replications come and go too often to share a counter, and hold too little to matter.
    private const int LeastCounted = 1024;

    private static readonly SemaphoreSlim TurnToGrow = new(1);
    private static long _jobsOfAll;

    private readonly Lock _lock = new();
    private long _jobs;
    private bool _hasTurn;

    /// <summary>Returns when there is memory for that many more jobs.</summary>
    public void Add(int jobs)
    {
        if (jobs < LeastCounted)
            return;
        lock (_lock)
        {
            _jobs += jobs;
            if (Interlocked.Add(ref _jobsOfAll, jobs) > RunPlan.JobsInMemory.Fitting / 2 && !_hasTurn)
                _hasTurn = TurnToGrow.Wait(Timeout.Infinite, cancellation);
        }
    }

    public void Dispose()
    {
        if (_jobs > 0)
            Interlocked.Add(ref _jobsOfAll, -_jobs);
        if (_hasTurn)
            TurnToGrow.Release();
    }
}
