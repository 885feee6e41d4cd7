namespace Sojourn.Models;

/// <summary>The jobs waiting at a station, kept so that the next to be served is easy to find.</summary>
internal abstract class JobQueue
{
    public int Count { get; protected set; }

    public abstract void Add(int job);

    /// <summary>Removes and returns the job to serve next. The queue must not be empty.</summary>
    public abstract int Take();

    /// <summary>Removes a job that is in the queue.</summary>
    public abstract void Remove(int job);
}
