namespace Sojourn.Models;

/// <summary>
/// Admission control, for a station that does not take every job. A job that balks or finds no room is lost.
/// </summary>
internal class Admission(Centre centre) : Receiver
{
    private readonly RandomStream? _balking = centre.Context.Station.HasBalking ? centre.Context.Stream("join") : null;

    public Centre Centre => centre;

    public override Centre Destination => centre;

    public bool HasRoom => centre.Meter.Present - Outside < Capacity;

    /// <summary>Jobs that count as present but have no place.</summary>
    public virtual int Outside => 0;

    protected int Capacity { get; } = centre.Context.Station.Capacity;

    public static Admission? For(Centre centre) => centre.Context.Station switch
    {
        { Retry: { } retry } => new RetrialOrbit(centre, retry),
        { WhenFull: WhenFull.Block } => new BlockingAdmission(centre),
        { Capacity: not Station.Unlimited } or { HasBalking: true } => new Admission(centre),
        _ => null,
    };

    public sealed override void Receive(int job)
    {
        var balks = _balking is not null && !_balking.Chance(centre.Context.Station.JoinWith(centre.Meter.Present));
        var hasRoom = HasRoom;
        centre.Arrive(job);
        if (balks)
            centre.Refuse(job);
        else if (hasRoom)
            centre.Enqueue(job);
        else
            FindFull(job);
    }

    public virtual void PlaceFreed()
    {
    }

    /// <summary>Lets go of a job that waits outside; false if it does not.</summary>
    public virtual bool TryWithdraw(int job) => false;

    protected virtual void FindFull(int job) => centre.Refuse(job);
}
