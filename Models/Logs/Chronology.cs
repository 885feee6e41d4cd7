namespace Sojourn.Models;

/// <summary>Puts a log's jobs in order of time.</summary>
internal static class Chronology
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

    public static T[]? Arrange<T>(T[]? values, int[] order) => values is null ? null : Array.ConvertAll(order, old => values[old]);

    /// <summary>
    /// Adds days to times of day. In a log that is nearly in order, a step back of over 12 hours passes midnight.
    /// Returns a note of what was assumed.
    /// </summary>
    public static string PassMidnights(double[] times)
    {
        var (rises, falls) = Steps(times);
        var (direction, days) = (rises >= falls ? 1 : -1, 0);
        var isOrdered = Math.Min(rises, falls) <= Math.Max(1, (rises + falls) / 10);
        for (var job = 1; isOrdered && job < times.Length; job++)
        {
            if (direction * (times[job] + days * (double)TimeCells.Day - times[job - 1]) < -TimeCells.Day / 2)
                days += direction;
            times[job] += days * (double)TimeCells.Day;
        }

        var span = days == 0 ? "all on one day" : $"on {Math.Abs(days) + 1} days in a row, by where they pass midnight";
        return $"The times have no dates, and are taken as {span}; --date-column names a column of dates.";
    }

    private static (int Rises, int Falls) Steps(double[] times)
    {
        var (rises, falls) = (0, 0);
        for (var job = 1; job < times.Length; job++)
            (rises, falls) = (rises + (times[job] > times[job - 1] ? 1 : 0), falls + (times[job] < times[job - 1] ? 1 : 0));
        return (rises, falls);
    }
}
