namespace Sojourn.Models;

internal sealed class ObserverPair(Observer first, Observer second) : Observer
{
    public override void Elapse(double time)
    {
        first.Elapse(time);
        second.Elapse(time);
    }

    public override void Snapshot()
    {
        first.Snapshot();
        second.Snapshot();
    }

    public override void Arrive(int job)
    {
        first.Arrive(job);
        second.Arrive(job);
    }

    public override void Refuse(int job)
    {
        first.Refuse(job);
        second.Refuse(job);
    }

    public override void Start(int job)
    {
        first.Start(job);
        second.Start(job);
    }

    public override void Stop(int job)
    {
        first.Stop(job);
        second.Stop(job);
    }

    public override void Leave(int job, Stay stay)
    {
        first.Leave(job, stay);
        second.Leave(job, stay);
    }
}
