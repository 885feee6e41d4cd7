namespace Sojourn.Models;

/// <summary>
/// The jobs of a fixed population start together, and if their cycles hardly vary they stay together for long. After cycles of
/// mean C and variance σ², what is left of the bunch is the first Fourier term of their phases, exp(−2π²σ²t / C³).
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
        var bounded = totals.Model.Classes.Index().Where(each => each.Item.IsBounded).ToList();
        foreach (var (index, jobs) in bounded.Sum(each => (double)each.Item.Arrivals.Population) > 1 ? bounded : [])
        {
            var (run, idle) = (totals.Of(null, index), (jobs.Arrivals as ArrivalProcess.FiniteSources)?.Gap);
            var cycle = run.Each(own => own.Sojourn.Total).Sum() / run.Stays + (idle?.Mean ?? 0);
            var variance = run.Each(own => own.Sojourn.Moments.SumOfSquares).Sum() / run.Stays + (idle?.Variance ?? 0);

            // Jobs that mostly queue are spaced out by their server.
            var waits = run.Each(own => own.Wait.Total).Sum() / run.Stays > cycle / 2;
            if (!waits && Math.Sqrt(variance) / cycle is > LeastCv and < MostCv and var cv)
                yield return (index, Relaxations * cycle / (2 * Math.PI * Math.PI * cv * cv));
        }
    }
}
