namespace Sojourn.Models;

/// <summary>
/// A station whose services run on a <see cref="VirtualClock"/>, so their pace can change and they can be cut short.
/// </summary>
internal abstract class ClockedCentre : Centre
{
    private readonly double[] _speeds;

    protected ClockedCentre(StationContext context)
        : base(context)
    {
        Clock = new VirtualClock(this);
        _speeds = [.. context.Station.Speed];
        OnShift = context.Station.Servers;
    }

    protected VirtualClock Clock { get; }

    protected int OnShift { get; private set; }

    protected double Speed => _speeds[Math.Clamp(Meter.Present, 1, _speeds.Length) - 1];

    public void ChangeShift(int servers)
    {
        Meter.Advance();
        OnShift = servers;
        Settle();
    }

    public override void KeepOutside(int job) => Settle();

    /// <summary>Called by the clock when a job's work is done.</summary>
    public abstract void Finish(int job);

    /// <summary>Lets a job that is present abandon, whether it waits or is in service.</summary>
    public abstract void Withdraw(int job);

    /// <summary>After any change: starts what can start, and brings the meter and the clock's pace up to date.</summary>
    protected abstract void Settle();

    /// <summary>Lets a job go, and then lets in any that were blocked by its place.</summary>
    protected void Depart(int job, double wait, Outcome outcome, Receiver next)
    {
        Leave(job, ref Jobs[job], wait, outcome);
        Settle();
        next.Receive(job);
        Admission?.PlaceFreed();
    }
}
