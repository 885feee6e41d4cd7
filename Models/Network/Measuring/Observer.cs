namespace Sojourn.Models;

/// <summary>Follows a <see cref="Meter"/>, after each change to its counts, to record what most runs do not need.</summary>
internal abstract class Observer
{
    public virtual void Elapse(double time)
    {
    }

    public virtual void Snapshot() => Elapse(1);

    public virtual void Arrive(int job)
    {
    }

    public virtual void Refuse(int job)
    {
    }

    public virtual void Start(int job)
    {
    }

    public virtual void Stop(int job)
    {
    }

    public virtual void Leave(int job, Stay stay)
    {
    }
}
