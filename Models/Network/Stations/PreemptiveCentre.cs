namespace Sojourn.Models;

/// <summary>
/// A waiting job takes the server of the worst-ranked job in service, which later resumes where it stopped.
/// </summary>
internal sealed class PreemptiveCentre(StationContext context, RankedQueue queue) : QueueingCentre(context, queue)
{
    protected override void Dispatch()
    {
        base.Dispatch();

        // A server past the end of its shift finishes its job, and takes no other.
        while (Queue.Count > 0 && Clock.Count > 0 && Taken <= OnShift)
        {
            var (index, rank) = WorstInService();
            if (rank <= queue.LowestRank)
                return;
            var (victim, remaining) = Clock[index];
            Clock.RemoveAt(index);
            Stop(victim);
            Jobs[victim].Remaining = remaining;
            Serve(Queue.Take());
            Queue.Add(victim);
        }
    }

    private (int Index, double Rank) WorstInService()
    {
        var (worst, worstRank, latest) = (0, double.NegativeInfinity, -1L);
        for (var index = 0; index < Clock.Count; index++)
        {
            var (job, remaining) = Clock[index];
            var rank = queue.RankOf(job, remaining);
            if (rank > worstRank || (rank == worstRank && Jobs[job].Order > latest))
                (worst, worstRank, latest) = (index, rank, Jobs[job].Order);
        }

        return (worst, worstRank);
    }
}
