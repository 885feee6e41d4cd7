namespace Sojourn.Models;

/// <summary>Finds jobs that finish together and each want the place of the next, so that all can move.</summary>
internal static class BlockedRing
{
    /// <summary>The first ring that a search in order of tickets meets; null if there is none.</summary>
    public static List<Transfer>? Find(IEnumerable<Transfer> held)
    {
        var leaving = held.OrderBy(transfer => transfer.Ticket).ToLookup(transfer => (Centre)transfer.From);
        var (path, seen) = (new List<Transfer>(), new HashSet<Centre>());
        return leaving.Select(station => Search(station.Key)).FirstOrDefault(ring => ring is not null);

        List<Transfer>? Search(Centre station)
        {
            if (!seen.Add(station))
                return path.FindIndex(transfer => transfer.From == station) is >= 0 and var start ? path[start..] : null;
            foreach (var transfer in leaving[station])
            {
                path.Add(transfer);
                if (Search(transfer.To.Destination!) is { } ring)
                    return ring;
                path.RemoveAt(path.Count - 1);
            }

            return null;
        }
    }
}
