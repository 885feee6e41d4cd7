namespace Sojourn.Models;

/// <summary>Puts a log's jobs in order of time.</summary>
internal static class TimeOrder
{
    /// <summary>
    /// Sorts the times, and returns the old place of each; null if they were in order. Equal times keep their order,
    /// or reverse it in a log that runs from the newest.
    /// </summary>
    public static int[]? Sort(double[] times)
    {
        var (rises, falls) = Steps(times);
        if (falls == 0)
            return null;
        int[] order = [.. Enumerable.Range(0, times.Length)];
        Array.Sort(times, order);
        for (var (from, to) = (0, 0); from < times.Length; from = to)
        {
            while (to < times.Length && times[to] == times[from])
                to++;
            order.AsSpan(from..to).Sort();
            if (rises == 0)
                order.AsSpan(from..to).Reverse();
        }

        return order;
    }

    public static T[]? Arrange<T>(T[]? values, int[] order) =>
        values is null ? null : Array.ConvertAll(order, old => values[old]);

    /// <summary>
    /// Adds days to times of day. In a log that is nearly in order, a step back of over 12 hours passes midnight. A
    /// shorter one of over an hour is a restart: it may be a new day, or the same day's rows for another server.
    /// </summary>
    public static (int Midnights, int Restarts) PassMidnights(double[] times)
    {
        var (rises, falls) = Steps(times);
        var (direction, midnights, restarts) = (rises >= falls ? 1 : -1, 0, 0);
        var isOrdered = Math.Min(rises, falls) <= Math.Max(1, (rises + falls) / 10);
        for (var job = 1; isOrdered && job < times.Length; job++)
        {
            var hoursBack = (direction * (times[job - 1] - times[job]) - 24.0 * 3600 * midnights) / 3600;
            midnights += hoursBack > 12 ? 1 : 0;
            restarts += hoursBack is > 1 and <= 12 ? 1 : 0;
            times[job] += 24.0 * 3600 * midnights * direction;
        }

        return (midnights, restarts);
    }

    private static (int Rises, int Falls) Steps(double[] times)
    {
        var (rises, falls) = (0, 0);
        for (var job = 1; job < times.Length; job++)
            (rises, falls) = (rises + (times[job] > times[job - 1] ? 1 : 0), falls + (times[job] < times[job - 1] ? 1 : 0));
        return (rises, falls);
    }
}
