namespace Sojourn.Models;

/// <summary>Anything that a job can be handed to: a station, its admission control, a router, or the way out.</summary>
internal abstract class Receiver
{
    /// <summary>The station that it is, or lets jobs into; null for a router or the way out.</summary>
    public virtual Centre? Destination => null;

    public abstract void Receive(int job);

    /// <summary>
    /// Takes the routing decisions between here and the job's next stop, and returns that stop without moving the
    /// job, so that a station can see whether it is full. Call it at most once for each move.
    /// </summary>
    public virtual Receiver NextStop(int job) => this;

    /// <summary>Notes that a job has left for the stop that <see cref="NextStop"/> gave.</summary>
    public virtual void Pass(int job)
    {
    }
}
