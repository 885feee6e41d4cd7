using Sojourn.Models;
using static Sojourn.Studies.Tests.SweepTests;

namespace Sojourn.Studies.Tests;

public class PoolTests
{
    [Fact]
    public void A_pool_averages_its_seeds_and_narrows_by_the_root_of_their_number()
    {
        var sweep = Queue("seed=1:16", "arrival_rate=0.5,2").Run(new() { Jobs = 40_000 });
        var seeds =
            sweep.Points.Where(point => point.Result is not null).Select(point => point.Result[Metric.Sojourn]).ToList();
        var pooled = sweep.Pools[0].Result[Metric.Sojourn];

        Assert.Equal([PointStatus.Pooled, PointStatus.Unstable], sweep.Pools.Select(pool => pool.Status));
        Assert.Equal(16, seeds.DistinctBy(row => row.Estimate).Count());
        Assert.Equal(seeds.Average(row => row.Estimate.Value), pooled.Estimate.Value, 12);

        // Four times, and a little more since Student's t falls with the degrees of freedom.
        Assert.InRange(seeds.Average(Width) / Width(pooled), 3.8, 4.7);
        Assert.Equal(640_000, sweep.Pools[0].Result.Jobs);
        Assert.Equal(Verdict.Agrees, sweep.Verdict);
    }

    [Fact]
    public void Pooled_intervals_hold_the_exact_value_as_often_as_they_claim()
    {
        const int Pools = 200, Seeds = 4;
        var sweep =
            Queue($"seed=1:{Pools * Seeds}").Set("arrival_rate", "0.5")
                .Run(new() { Jobs = 5000, Metrics = [Metric.Sojourn] });
        var rows = sweep.Points.Chunk(Seeds)
            .Select(seeds => SeedPooling.Of(seeds, sweep.Manifest).Single().Result[Metric.Sojourn]);

        // At 95%, the count is within this range 999 times in 1,000.
        Assert.InRange(rows.Count(row => row.Low <= 2 && 2 <= row.High), 179, 198);
    }

    [Fact]
    public void A_pool_refutes_a_value_that_none_of_its_seeds_can()
    {
        const double Wrong = 2.1;
        var sweep = Queue("seed=1:100").Set("arrival_rate", "0.5").Run(new() { Jobs = 10_000, Metrics = [Metric.Sojourn] });
        var misled = sweep.Points.Select(point => point with
        {
            Result = point.Result with { Rows = [point.Result.Rows[0] with { Exact = Wrong }] },
        });

        Assert.All(
            sweep.Points,
            point => Assert.True(point.Result.Rows[0].Estimate + point.Uncertainties[0].Cautious.Above > Wrong));
        Assert.Equal(Verdict.Disagrees, SeedPooling.Of(misled, sweep.Manifest).Single().Result.Verdict);
    }

    [Fact]
    public void A_loss_that_no_seed_saw_keeps_an_upper_bound_and_is_not_confirmed()
    {
        var sweep = Queue("seed=1:4").Set("arrival_rate", "0.5").Set("capacity", "40")
            .Run(new() { Jobs = 5000, Metrics = [Metric.PBlock] });
        var row = sweep.Pools[0].Result[Metric.PBlock];

        Assert.Equal((0, 0, Verdict.Inconclusive), (row.Estimate, row.Low, row.Verdict));
        Assert.True(row.High > row.Exact);
    }

    [Fact]
    public void Seeds_of_one_replication_get_an_interval_from_their_spread()
    {
        var sweep = Queue("seed=1:30").Set("arrival_rate", "0.5").Run(new() { Until = 200, Replications = 1 });
        var row = sweep.Pools[0].Result[Metric.Throughput];

        Assert.Null(sweep.Points[0].Result[Metric.Throughput].Low);

        // About 100 jobs leave in each, with a standard deviation of 10.
        Assert.InRange(Width(row) / (2 * 2.045 * 0.05 / Math.Sqrt(30)), 0.6, 1.4);
    }

    private static double Width(Row row) => row.High.Value - row.Low.Value;
}
