namespace Sojourn.Models;

/// <summary>
/// Moves the jobs whose services end at one instant. All choose their next stops, then all that can go give up their
/// places, then the servers that they free take waiting jobs, and only then do they arrive.
/// </summary>
internal sealed class Handover
{
    private readonly List<int> _batch = [];
    private readonly List<Transfer> _finished = [];
    private readonly PriorityQueue<Transfer, long> _moving = new();

    // By job: those that have been blocked in this instant, and still are.
    private readonly Dictionary<int, Transfer> _held = [];
    private readonly Stack<BlockingAdmission> _mayHaveRoom = [];
    private readonly List<ClockedCentre> _unsettled = [];
    private long _tickets;

    /// <summary>Ends the services of the jobs that a station's clock has run out for.</summary>
    public void End(ClockedCentre centre, List<int> jobs)
    {
        centre.Meter.Advance();
        foreach (var job in jobs)
            centre.EndService(job, _batch);
        if (_batch.Count > 1)
            _batch.Sort(centre.ByArrival);
        foreach (var job in _batch)
            _finished.Add(new(centre, job, centre.Exits[centre.Context.Jobs[job].Class], ++_tickets));
        _batch.Clear();
        _unsettled.Add(centre);
    }

    /// <summary>Offers a place that has come free to the jobs that are blocked by it.</summary>
    public void Offer(BlockingAdmission admission) => _mayHaveRoom.Push(admission);

    /// <summary>Lets every finished job leave that can; false if there was nothing to look at.</summary>
    public bool TryRelease()
    {
        if (_unsettled.Count == 0 && _mayHaveRoom.Count == 0)
            return false;
        Route();
        foreach (var transfer in _finished)
            LeaveOrHold(transfer);
        _finished.Clear();
        Unblock();
        while (_held.Count > 1 && BlockedRing.Find(_held.Values) is { } ring)
        {
            foreach (var transfer in ring)
            {
                ((BlockingAdmission)transfer.To).LetGo(transfer);
                Leave(transfer);
            }
        }

        // A ring frees no place: each of its jobs takes that of the next.
        _mayHaveRoom.Clear();
        _unsettled.ForEach(centre => centre.Settle());
        _unsettled.Clear();
        return true;
    }

    /// <summary>Lets the next job that has left a station arrive; false if there is none.</summary>
    public bool TryDeliver()
    {
        if (!_moving.TryDequeue(out var transfer, out _))
            return false;
        transfer.To.Destination?.Expected -= 1;
        transfer.To.Receive(transfer.Job);

        // The job may have balked, and left the place that was kept for it.
        if (transfer.To is BlockingAdmission admission)
            Offer(admission);
        return true;
    }

    /// <summary>Call it when the instant is over.</summary>
    public void ThrowIfDeadlocked()
    {
        if (_held.Count == 0)
            return;
        foreach (var transfer in _held.Values)
            Deadlock.ThrowIfStuck((QueueingCentre)transfer.From);
        _held.Clear();
    }

    // A policy sees the finished jobs as gone, and those that have chosen already as at their next stops.
    private void Route()
    {
        foreach (var transfer in _finished)
            transfer.From.Expected--;
        for (var index = 0; index < _finished.Count; index++)
        {
            var next = _finished[index].To.NextStop(_finished[index].Job);
            _finished[index] = _finished[index] with { To = next };
            next.Destination?.Expected += 1;
        }

        foreach (var transfer in _finished)
        {
            transfer.From.Expected++;
            transfer.To.Destination?.Expected -= 1;
        }
    }

    // Even if there is room, a job goes through the line of the blocked, so that it passes none of them.
    private void LeaveOrHold(Transfer transfer)
    {
        if (transfer.To is BlockingAdmission admission && admission != transfer.From.Admission)
        {
            admission.Hold(_held[transfer.Job] = transfer);
            Offer(admission);
        }
        else
        {
            Leave(transfer);
        }
    }

    private void Unblock()
    {
        while (_mayHaveRoom.TryPop(out var admission))
        {
            while (admission.TryLetGo(out var transfer))
                Leave(transfer);
        }
    }

    private void Leave(Transfer transfer)
    {
        var from = transfer.From;
        _held.Remove(transfer.Job);
        from.Meter.Advance();
        from.Release(transfer.Job);
        transfer.To.Destination?.Expected += 1;
        _moving.Enqueue(transfer, transfer.Ticket);
        if (_unsettled is not [.., var last] || last != from)
            _unsettled.Add(from);
        if (from.Admission is BlockingAdmission admission)
            Offer(admission);
    }
}
