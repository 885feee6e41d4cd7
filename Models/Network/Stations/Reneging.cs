namespace Sojourn.Models;

/// <summary>Makes a job abandon when its patience runs out before its service first begins.</summary>
internal sealed class Reneging(StationContext context, Distribution patience, Action<int> abandon)
{
    private readonly RandomStream _random = context.Stream("patience");
    private readonly JobAlarms _deadlines = new(context, Step.Patience, "patience at", abandon);

    /// <summary>Starts a job's patience, unless it is being served or has been watched since its time in orbit.</summary>
    public void Watch(int job)
    {
        if (_deadlines.IsSet(job))
            return;

        // Drawn also for a job served at once, so that the same job has the same patience under other staffing.
        var limit = patience.Draw(_random);
        if (double.IsNaN(context.Jobs[job].Started))
            _deadlines.Set(job, limit);
    }

    public void Forget(int job) => _deadlines.Cancel(job);
}
