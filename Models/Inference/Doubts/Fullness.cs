namespace Sojourn.Models;

/// <summary>How often a station is full, where that may be too rare for the run to have seen.</summary>
internal static class Fullness
{
    // If more were expected than these, the run would have seen them.
    private const int MostUnseen = 3;

    /// <summary>
    /// The arrivals that find it full in such a run. Beyond the last level that is often reached, each is taken to be
    /// rarer than the one before by the same factor.
    /// </summary>
    public static double ArrivalsFinding(RunTotals run, int capacity)
    {
        var levels = run.Each(own => own.Levels);
        var often = levels.Max(own => own.Count);
        while (often > 0 && levels.Sum(own => own.ElementAtOrDefault(often).Arrivals) < 10)
            often--;
        var perTime = run.Arrivals.Sum() / run.Durations.Sum();
        var seen = perTime * TimeFrom(capacity);
        if (often >= capacity)
            return seen;
        var extrapolated = perTime * TimeFrom(often) * Math.Pow(TimeFrom(often + 1) / TimeFrom(often), capacity - often);
        return extrapolated > seen ? Math.Min(extrapolated, seen + MostUnseen) : seen;

        double TimeFrom(int level) => levels.Sum(own => own.Skip(level).Sum(each => each.Time));
    }
}
