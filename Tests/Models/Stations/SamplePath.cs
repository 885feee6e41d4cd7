using Sojourn.Engine;

namespace Sojourn.Models.Tests;

/// <summary>Feeds stations known jobs, and collects what happened to each.</summary>
internal static class SamplePath
{
    public static JobClass Jobs(string name, params (double Time, double Work)[] jobs) =>
        new(name) { Replay = new ArrivalLog(jobs.Select(job => job.Time), jobs.Select(job => job.Work)) };

    public static Model Of(Station station, params (double Time, double Work)[] jobs) =>
        new([station], [Jobs("jobs", jobs)]);

    /// <summary>The visits, in the order that the jobs entered the network.</summary>
    public static List<Visit> Visits(this Model model, RunOptions? options = null)
    {
        var visits = new List<Visit>();
        model.Simulate((options ?? new RunOptions()) with { Trace = visits.Add });
        return [.. visits.OrderBy(visit => visit.Job)];
    }

    public static double[] Departures(this Model model) => [.. model.Visits().Select(visit => visit.Left)];

    public static (double Time, double Work)[] RandomJobs(int seed, int count, double load)
    {
        var (random, time) = (new Simulation(seed).Stream("jobs"), 0.0);
        var work = Distribution.LogNormal(load, 1.5 * load);
        return [.. Enumerable.Range(0, count).Select(_ => (time += random.Exponential(1), work.Sample(random)))];
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}
