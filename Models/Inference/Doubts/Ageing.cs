namespace Sojourn.Models;

/// <summary>
/// Sets the time that all jobs spent at a place against the stays that ended there. The difference is the age that the jobs
/// present have gained, which in steady state is 0 on average. While it grows, the stays that have ended are the short ones.
/// </summary>
internal sealed class Ageing
{
    private const double Confidence = 1 - 1e-6;

    // A class that replaces its jobs fewer times than this in a replication is not being served.
    private const double LeastTurnover = 4;

    public Ageing(RunTotals run)
    {
        var (stays, ended) = (run.Each(totals => (double)totals.Sojourn.Count), run.Each(totals => totals.Sojourn.Total));
        var gain = IndependentMean.Of([.. run.PresentTimes.Zip(ended, (all, those) => all - those)]);
        (Gain, Share) = (gain.Value, gain.Value / run.PresentTimes.Average());

        // Where a replication happens to end moves the ages by a stay or two, and by half a stay for each job present.
        var meanStay = run.Stays > 0 ? ended.Sum() / run.Stays : 0;
        var isBeyondUsual = Math.Abs(Gain) > (2 + run.MeanPresent / 2) * meanStay && Math.Abs(Share) > 1e-9;
        var chance = run.Stays > 0 ? IndependentMean.Of(Jackknife.Ratio(ended, stays)).StandardError * stays.Average() : 0;
        BiasesMean = isBeyondUsual && Math.Abs(Gain) > chance / 2;
        IsStuck = isBeyondUsual
            && (Math.Abs(Gain) > gain.Interval(Confidence).HalfWidth || (run.Stays > 0 && Math.Abs(Gain) > 3 * chance));
        IsInQueue = run.Each(totals => totals.WaitingTime - totals.Wait.Total).Average() / Gain > 0.5;
        OutlastsRun = IsStuck && stays.Average() < LeastTurnover * run.MeanPresent;
    }

    /// <summary>The age gained by all the jobs of one replication.</summary>
    public double Gain { get; }

    /// <summary>The share of the jobs' time that is in no ended stay.</summary>
    public double Share { get; }

    /// <summary>Whether the mean of the ended stays is off by a good part of its standard error.</summary>
    public bool BiasesMean { get; }

    /// <summary>Whether some jobs plainly stay for a good part of a replication, or longer.</summary>
    public bool IsStuck { get; }

    /// <summary>Whether the gain is mostly of jobs that wait, and not of jobs in service.</summary>
    public bool IsInQueue { get; }

    /// <summary>Whether the typical job is stuck.</summary>
    public bool OutlastsRun { get; }
}
