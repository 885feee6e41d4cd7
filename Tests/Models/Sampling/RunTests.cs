using Sojourn.Engine;

namespace Sojourn.Models.Tests;

public class RunTests
{
    private static readonly Model Busy = Model.Kendall("M/M/1", 0.8, 1);

    public static TheoryData<string> Kinds => ["steady", "until", "at-time", "budget"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void One_seed_gives_the_same_results_on_any_number_of_threads(string kind)
    {
        var options = kind switch
        {
            "steady" => new RunOptions { Precision = 0.05 },
            "until" => new RunOptions { Until = 200, Precision = 0.05 },
            "at-time" => new RunOptions { AtTime = 20, Precision = 0.05 },
            _ => new RunOptions { Jobs = 100_001 },
        };
        var (one, two) = (Busy.Simulate(options with { Threads = 1 }), Busy.Simulate(options with { Threads = 2 }));

        Assert.Equal(one.Rows, two.Rows);
        Assert.Equal((one.Jobs, one.Events), (two.Jobs, two.Events));
        Assert.NotEqual(one.Rows, Busy.Simulate(options with { Seed = 2 }).Rows);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1000)]
    [InlineData(300_007)]
    public void A_budget_is_spent_exactly(long jobs) => Assert.Equal(jobs, Busy.Simulate(new() { Jobs = jobs }).Jobs);

    [Fact]
    public void The_run_stops_at_the_precision_and_reports_its_warm_up()
    {
        var result = Busy.Simulate(new() { Precision = 0.02, Metrics = [Metric.Wait] });
        var row = Assert.Single(result.Rows);

        Assert.True(result.Converged);
        Assert.InRange((row.High - row.Low)!.Value / 2 / row.Estimate!.Value, 0.012, 0.02);
        Assert.InRange(result.WarmUpJobs, 1, result.Jobs / 4);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void The_warm_up_outlasts_a_backlog()
    {
        var result = Busy.With(Busy.Stations[0] with { Initial = 2000 }).Simulate(new() { Precision = 0.1 });

        // The backlog takes 2000 / (1 − 0.8) to drain.
        Assert.InRange(result.WarmUpTime, 10_000, 200_000);
        Assert.InRange(result[Metric.InSystem].Estimate!.Value, 3.8, 4.2);
    }

    [Fact]
    public void Adding_a_station_leaves_the_others_draws_alone()
    {
        var tandem = new Model(
            [Busy.Stations[0], new Station("after", Distribution.Exponential(0.5))],
            [Busy.Classes[0] with { Routes = new Dictionary<string, Route> { ["queue"] = Route.To("after") } }]);
        var options = new RunOptions { Until = 500, Replications = 1 };

        Assert.Equal(Busy.Visits(options), tandem.Visits(options).Where(visit => visit.Station == "queue"));
    }

    [Fact]
    public void Reading_the_records_changes_nothing()
    {
        var plan = new RunPlan(Busy, new RunOptions());

        Assert.Equal(ValueAfter(100), ValueAfter(50, 50, 100), 12);

        double ValueAfter(params double[] stops)
        {
            var meterTotals = plan.NewTotals();
            var network = new Network(plan, 0, meterTotals);
            return stops.Select(stop =>
            {
                network.RunUntil(stop);
                return new NetworkTotals(plan, [meterTotals], 1).Of(0).MeanPresent;
            }).ToList()[^1];
        }
    }

    [Theory]
    [InlineData("M/M/1")]
    [InlineData("M/M/4/10")]
    [InlineData("M/M/1/PS")]
    [InlineData("M/M/2/LIFO-PR")]
    public void A_warm_station_allocates_nothing_for_a_job(string notation)
    {
        var plan = new RunPlan(Model.Kendall(notation, 0.7, 1), new RunOptions());
        var network = new Network(plan, 0, plan.NewTotals());
        network.RunArrivals(500_000);

        var before = GC.GetAllocatedBytesForCurrentThread();
        network.RunArrivals(500_000);

        // A new record high or low may still widen a histogram.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
    }

    [Fact]
    public void A_cancelled_run_returns_what_is_known()
    {
        using var cancel = new CancellationTokenSource();
        var progress = new Reaction(progress =>
        {
            if (progress.Jobs > 1_000_000)
                cancel.Cancel();
        });

        var result = Busy.Simulate(new() { Precision = 0.0001, Cancellation = cancel.Token, Progress = progress });

        Assert.Equal((true, false), (result.Interrupted, result.Converged));
        Assert.InRange(result[Metric.Sojourn].Estimate!.Value, 4.5, 5.5);
    }

    private sealed class Reaction(Action<RunProgress> react) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => react(value);
    }
}
