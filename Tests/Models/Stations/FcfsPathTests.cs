using static Sojourn.Models.Tests.SamplePath;

namespace Sojourn.Models.Tests;

public class FcfsPathTests
{
    // Patience that never runs out puts the same queue on the general station code.
    public static TheoryData<bool> PlainAndGeneral => [false, true];

    [Theory]
    [MemberData(nameof(PlainAndGeneral))]
    public void Each_wait_is_that_of_Lindleys_recursion(bool general)
    {
        var jobs = RandomJobs(seed: 1, count: 20_000, load: 0.9);
        var waits = new double[jobs.Length];
        for (var i = 1; i < jobs.Length; i++)
            waits[i] = Math.Max(0, waits[i - 1] + jobs[i - 1].Work - (jobs[i].Time - jobs[i - 1].Time));

        AssertClose(waits, Of(Queue(1, general), jobs).Visits().Select(visit => visit.Wait));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(5, false)]
    [InlineData(5, true)]
    [InlineData(60, false)]
    public void Each_departure_is_that_of_a_SimSharp_model(int servers, bool general)
    {
        var jobs = RandomJobs(seed: 2, count: 5000, load: 0.95 * servers)
            .Select(job => (Time: Ticks(job.Time), Work: Ticks(job.Work))).ToArray();
        var peer = new SimSharp.Simulation();
        var resource = new SimSharp.Resource(peer, servers);
        var departures = new double[jobs.Length];
        for (var i = 0; i < jobs.Length; i++)
            peer.Process(Customer(i));
        peer.Run();

        var model = Of(Queue(servers, general), [.. jobs.Select(job => (job.Time.TotalSeconds, job.Work.TotalSeconds))]);
        AssertClose(departures, model.Departures(), tolerance: 1e-7);

        IEnumerable<SimSharp.Event> Customer(int i)
        {
            yield return peer.Timeout(jobs[i].Time);
            using var request = resource.Request();
            yield return request;
            yield return peer.Timeout(jobs[i].Work);
            departures[i] = (peer.Now - peer.StartDate).TotalSeconds;
        }

        static TimeSpan Ticks(double seconds) => TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond));
    }

    [Fact]
    public void A_job_at_time_1e9_is_measured_to_the_clocks_last_digits()
    {
        var result = Of(new Station("queue"), (1e9, 0.3), (1e9 + 0.1, 0.2)).Simulate();

        Assert.Equal(0.35, result[Metric.Sojourn].Estimate!.Value, tolerance: 3e-7);
        Assert.Equal(0.1, result[Metric.Wait].Estimate!.Value, tolerance: 3e-7);
    }

    private static Station Queue(int servers, bool general) =>
        new("queue") { Servers = servers, Patience = general ? Engine.Distribution.Constant(1e9) : null };
}
