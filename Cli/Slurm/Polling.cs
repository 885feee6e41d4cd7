namespace Sojourn.Cli;

/// <summary>When to look again. Looks grow rarer, since everyone on a cluster shares its controller and its disks.</summary>
internal sealed class Polling(TimeProvider clock, CancellationToken cancellation)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    public bool IsCancelled => cancellation.IsCancellationRequested;

    /// <summary>Looks after each pause. It is false if the time runs out first, or after Ctrl+C.</summary>
    public bool Until(Func<bool> look, TimeSpan? limit = null)
    {
        var start = clock.GetTimestamp();
        for (var pause = FirstPause; !(clock.GetElapsedTime(start) >= limit); pause *= 1.5)
        {
            pause = pause < LongestPause ? pause : LongestPause;
            Task.WaitAny(Task.Delay(pause, clock, cancellation));
            if (IsCancelled)
                return false;
            if (look())
                return true;
        }

        return false;
    }
}
