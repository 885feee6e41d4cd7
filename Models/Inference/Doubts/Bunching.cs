namespace Sojourn.Models;

/// <summary>
/// Jobs on cycles that hardly vary start in step with each other and with any schedule, and stay so for long. After
/// cycles of mean C and variance σ², what is left of that is the first Fourier term of their phases, exp(−2π²σ²t / C³).
/// </summary>
internal static class Bunching
{
    /// <summary>In that many relaxation times, the bunch falls to 0.1%.</summary>
    private const double Relaxations = 7;

    // Cycles that vary more than this part within any warm-up. Those that vary by rounding alone never do.
    private const double MostCv = 0.2, LeastCv = 1e-9;

    /// <summary>Each class that needs it, with the time that its jobs take to spread out.</summary>
    public static IEnumerable<(int Class, double Time)> SpreadingTimes(NetworkTotals totals)
    {
        var model = totals.Model;
        var regular = model.Classes.Select((_, index) => (Class: index, Cycle: CycleOf(totals, index)))
            .Where(each => each.Cycle.Cv < MostCv).ToList();
        var inStep = regular.Select(each => model.Classes[each.Class]).Sum(jobs => jobs.Population ?? jobs.Sources ?? 1.0);
        return
            from each in inStep > 1 || model.Schedules.Any() ? regular : []
            where each.Cycle.Cv > LeastCv
            select (each.Class, Relaxations * each.Cycle.Mean / (2 * Math.Pow(Math.PI * each.Cycle.Cv, 2)));
    }

    /// <summary>The round of a job of a fixed population, or the gap of a stream. The CV is NaN if there is none.</summary>
    private static (double Mean, double Cv) CycleOf(NetworkTotals totals, int jobClass)
    {
        var (jobs, run) = (totals.Model.Classes[jobClass], totals.Of(null, jobClass));
        var gap = (jobs.Arrivals as ArrivalProcess.Renewal)?.Gap;
        var (mean, variance) = (gap?.Mean ?? 0, gap?.Variance ?? 0);
        if (!jobs.IsBounded)
            return (mean, Math.Sqrt(variance) / mean);
        mean += run.Each(own => own.Sojourn.Total).Sum() / run.Stays;
        variance += run.Each(own => own.Sojourn.Moments.SumOfSquares).Sum() / run.Stays;

        // Jobs that mostly queue are spaced out by their server.
        var waits = run.Each(own => own.Wait.Total).Sum() / run.Stays > mean / 2;
        return (mean, waits ? double.NaN : Math.Sqrt(variance) / mean);
    }
}
