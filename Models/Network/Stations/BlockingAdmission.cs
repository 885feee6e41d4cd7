namespace Sojourn.Models;

/// <summary>
/// Blocking after service: jobs keep their upstream servers while the station is full, and move in the order they finished.
/// </summary>
internal sealed class BlockingAdmission(Centre centre) : Admission(centre)
{
    private readonly Queue<(QueueingCentre Upstream, int Job)> _blocked = [];

    public void Hold(QueueingCentre upstream, int job) => _blocked.Enqueue((upstream, job));

    public override void PlaceFreed()
    {
        while (HasRoom && _blocked.TryDequeue(out var blocked))
            blocked.Upstream.Unblock(blocked.Job, this);
    }
}
