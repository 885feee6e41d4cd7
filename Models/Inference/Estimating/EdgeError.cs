namespace Sojourn.Models;

/// <summary>
/// Where little is random, all replications cut one periodic path at the same points, so their spread misses the error
/// of the cut. That also holds of one class beside others that are random.
/// </summary>
internal static class EdgeError
{
    public static double Of(Metric metric, double value, NetworkTotals totals, int? station, int? jobClass)
    {
        var run = totals.Of(station, jobClass);
        if (IsInPhase(run))
            return Share(run) * Spread(run);
        int[] classes = jobClass is null ? totals.Plan.ClassesAt[station ?? totals.Model.Stations.Count] : [];
        return classes.Select(each => totals.Of(station, each)).Where(IsInPhase)
            .Sum(own => Share(own) * (metric.Kind == MetricKind.InSystem ? Spread(own) : Weight(own) * Spread(run)));

        double Weight(RunTotals own) => Math.Max((double)own.Stays / run.Stays, own.MeanPresent / run.MeanPresent);

        // Roughly the standard deviation of what the metric averages.
        double Spread(RunTotals of) => metric.Kind switch
        {
            MetricKind.InSystem => Math.Sqrt(of.PresentVariance),
            MetricKind.Sojourn => Math.Sqrt(of.Each(own => own.Sojourn.Moments.SumOfSquares).Sum() / of.Stays),
            _ => metric.IsShare ? Math.Sqrt(value * (1 - value)) : value,
        };
    }

    /// <summary>The stays that a cut can fall in, as a share of those in a replication.</summary>
    private static double Share(RunTotals run) => (1 + run.MeanPresent) * run.Durations.Length / run.Stays;

    private static bool IsInPhase(RunTotals run) =>
        run.Stays > 0 && AreAlike(run.Durations, run.Stays)
        && (AreAlike(run.PresentTimes, run.Stays) || run.Each(own => own.Sojourn.Count).Distinct().Count() == 1);

    /// <summary>Whether totals differ by only a few stays, and by far less than a Poisson count of them would.</summary>
    private static bool AreAlike(double[] totals, long stays)
    {
        var error = IndependentMean.Of(totals).StandardError * stays / totals.Sum();
        return error * error * totals.Length < Math.Min(64, 0.1 * stays / totals.Length);
    }
}
