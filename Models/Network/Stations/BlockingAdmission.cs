namespace Sojourn.Models;

/// <summary>
/// Blocking after service: jobs keep their upstream servers while the station is full, and move in the order they finished.
/// </summary>
internal sealed class BlockingAdmission(Centre centre) : Admission(centre)
{
    private Queue<Transfer> _blocked = [];

    public void Hold(Transfer transfer)
    {
        _blocked.Enqueue(transfer);
        UpstreamOf(transfer).BlockedBy.Add(this);
    }

    /// <summary>Takes the first job out of the line, if there is a place that no job is on its way to.</summary>
    public bool TryLetGo(out Transfer transfer)
    {
        transfer = default;
        return Centre.Meter.Present + Centre.Expected < Capacity
            && _blocked.TryDequeue(out transfer)
            && UpstreamOf(transfer).BlockedBy.Remove(this);
    }

    /// <summary>Takes a job out of the line, wherever it stands.</summary>
    public void LetGo(Transfer transfer)
    {
        _blocked = new(_blocked.Where(other => other != transfer));
        UpstreamOf(transfer).BlockedBy.Remove(this);
    }

    public override void PlaceFreed()
    {
        if (Centre.Context.Instant is { } instant)
        {
            instant.Handover.Offer(this);
            return;
        }

        while (TryLetGo(out var transfer))
        {
            transfer.From.Meter.Advance();
            transfer.From.MoveOn(transfer.Job, this);
        }
    }

    // A station that shares has no server for one job to hold, and the checks refuse it upstream of one that blocks.
    private static QueueingCentre UpstreamOf(Transfer transfer) => (QueueingCentre)transfer.From;
}
