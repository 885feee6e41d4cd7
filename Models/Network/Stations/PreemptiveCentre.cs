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
            if (rank <= queue.LowestRank + queue.Slack)
                return;
            var (victim, remaining) = (Clock.JobAt(index), Clock.RemainingAt(index));
            Clock.RemoveAt(index);
            Stop(victim);
            Jobs[victim].Remaining = remaining;
            Serve(Queue.Take());
            Queue.Add(victim);
        }
    }

    private (int Index, double Rank) WorstInService()
    {
        var (worst, worstRank, latest, slack) = (0, double.NegativeInfinity, -1L, queue.Slack);
        for (var index = 0; index < Clock.Count; index++)
        {
            var job = Clock.JobAt(index);
            var rank = queue.RankOf(job, Clock.RemainingAt(index));
            if (rank > worstRank + slack || (rank >= worstRank - slack && Jobs[job].Order > latest))
                (worst, worstRank, latest) = (index, rank, Jobs[job].Order);
        }

        return (worst, worstRank);
    }
}
