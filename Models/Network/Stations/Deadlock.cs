namespace Sojourn.Models;

/// <summary>
/// Finds blocked jobs that can never move. A cycle of blocked stations is not enough, since another server on it
/// may yet finish: every station that the jobs wait for, directly or not, must be unable to move by itself.
/// </summary>
internal static class Deadlock
{
    [ThreadStatic]
    private static List<QueueingCentre>? _reached;

    public static void ThrowIfStuck(QueueingCentre start)
    {
        var reached = _reached ??= [];
        reached.Add(start);
        var stuck = IsStuck(reached);
        reached.Clear();
        if (stuck)
            throw Report(start);
    }

    private static bool IsStuck(List<QueueingCentre> reached)
    {
        for (var index = 0; index < reached.Count; index++)
        {
            if (reached[index].CanMoveAlone || reached[index].BlockedBy.Count == 0)
                return false;
            foreach (var admission in reached[index].BlockedBy)
            {
                // A batch leaves one job at a time, so for an instant a station can hold jobs that are about to go.
                if (admission.HasRoom || admission.Centre is not QueueingCentre next || next.Meter.InService > 0)
                    return false;
                if (!reached.Contains(next))
                    reached.Add(next);
            }
        }

        return true;
    }

    private static ModelException Report(QueueingCentre start)
    {
        var path = new List<QueueingCentre>();
        var centre = start;
        for (; !path.Contains(centre); centre = (QueueingCentre)centre.BlockedBy[0].Centre)
            path.Add(centre);
        var cycle = path.Skip(path.IndexOf(centre)).Append(centre).Select(each => $"\"{each.Context.Station.Name}\"");
        return new ModelException(
            Invariant($"Deadlock at time {start.Context.Simulation.Now:G6}: in the cycle {string.Join(" → ", cycle)} each ")
            + "station is full, and its finished jobs wait for a place at the next. Add capacity, or let one of them "
            + "drop jobs (when_full: drop).");
    }
}
