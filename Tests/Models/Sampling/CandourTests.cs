using Sojourn.Engine;

namespace Sojourn.Models.Tests;

/// <summary>A result says when it should not be trusted.</summary>
public class CandourTests
{
    [Fact]
    public void No_loss_seen_gives_an_upper_bound_and_points_to_rare_events()
    {
        var result = Model.Kendall("M/M/1/13", 125, 500).Simulate(new() { Jobs = 200_000 });

        Assert.Equal((0, 0), (result[Metric.PBlock].Estimate, result[Metric.PBlock].Low));
        Assert.InRange(result[Metric.PBlock].High!.Value, 3.0 / 200_000, 10.0 / 200_000);
        Assert.Contains("RareEvents", Assert.Single(result.Warnings));
        Assert.Equal((true, Doubt.FewEvents), (result[Metric.PBlock].InDoubt, result[Metric.PBlock].Doubt));
        Assert.Equal((false, Doubt.None), (result[Metric.Sojourn].InDoubt, result[Metric.Sojourn].Doubt));
    }

    [Fact]
    public void A_replay_is_not_in_doubt_for_what_did_not_happen()
    {
        var replay = new Model([new("queue") { Capacity = 5 }], [new("jobs") { Replay = new([0, 1], [0.5, 0.5]) }]);

        Assert.DoesNotContain(replay.Simulate().Rows, row => row.InDoubt);
    }

    [Fact]
    public void A_bound_rests_on_the_jobs_seen_and_not_on_the_replications()
    {
        var options = new RunOptions { Until = 1, Replications = 1000 };
        var few = Model.Kendall("M/M/1", 0.005, 50).Simulate(options);
        var none = Model.Kendall("M/M/1", 1e-9, 50).Simulate(options);

        Assert.InRange(few.Jobs, 2, 20);
        Assert.InRange(few[Metric.PWait].High!.Value, 3.0 / 20, 1);
        Assert.InRange(none[Metric.Throughput].High!.Value, 3.0 / 1000, 4.0 / 1000);
    }

    [Fact]
    public void A_bound_at_one_instant_counts_whole_snapshots()
    {
        var row = Model.Kendall("M/M/1", 1e-4, 1).Simulate(new() { AtTime = 20, Replications = 30_000 })[Metric.InQueue];

        Assert.InRange(row.High!.Value, 3.0 / 30_000, 4.0 / 30_000);
    }

    [Fact]
    public void What_cannot_happen_is_exactly_zero()
    {
        var row = Model.Kendall("M/M/1/PS", 0.5, 1).Simulate(new() { Jobs = 10_000 })[Metric.Wait];

        Assert.Equal((0, 0, 0), (row.Estimate, row.Low, row.High));
    }

    [Fact]
    public void The_cap_is_reported()
    {
        var result = Model.Kendall("M/M/1", 0.8, 1).Simulate(new() { MaxJobs = 500_000 });

        Assert.Equal((false, 500_000), (result.Converged, result.Jobs));
        Assert.Contains("reached its cap at 500,000 jobs", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData(1.05, 1_000_000)]
    [InlineData(0.99, 20_000)]
    public void Output_that_has_not_settled_is_reported(double load, long jobs)
    {
        var result = Model.Kendall("M/M/1", load, 1).Simulate(new() { Jobs = jobs, Precision = 0.5 });

        Assert.False(result.Converged);
        Assert.Contains(result.Warnings, warning => warning.Contains("drifts"));
    }

    [Theory]
    [InlineData("M/G/1", true)]
    [InlineData("M/G/1/PS", false)]
    public void A_tail_is_too_heavy_only_where_one_job_holds_up_many(string notation, bool tooHeavy)
    {
        var model = Model.Kendall(notation, Distribution.Exponential(2), Distribution.Pareto(shape: 3.5, min: 0.7));
        var result = model.Simulate(new() { Jobs = 500_000, Precision = 0.2 });

        Assert.Equal(tooHeavy, result.Warnings.Any(warning => warning.Contains("too heavy")));
        Assert.Equal(!tooHeavy, result.Converged);
    }

    [Fact]
    public void A_budget_too_small_for_whole_cycles_is_overrun_and_says_so()
    {
        var daily = new JobClass("calls") { ArrivalSchedule = new Schedule(1000, [(0, 5), (500, 15)]) };
        var desk = new Station("desk", Distribution.Exponential(1)) { Servers = 20 };
        var result = new Model([desk], [daily]).Simulate(new() { Jobs = 50_000 });

        Assert.InRange(result[Metric.Throughput].Estimate!.Value, 9.8, 10.2);
        Assert.Contains(result.Warnings, warning => warning.Contains("more than its budget"));
    }

    [Fact]
    public void A_budget_that_the_warm_up_uses_up_is_reported() => Assert.Contains(
        Model.Kendall("M/M/1", 0.5, 1).Simulate(new() { Jobs = 1000, WarmUp = 5000 }).Warnings,
        warning => warning.Contains("before there was anything to estimate"));

    [Fact]
    public void Jobs_cut_off_by_the_horizon_are_reported()
    {
        var result = Model.Kendall("M/M/1", 2, 1).Simulate(new() { Until = 100, Replications = 20 });

        Assert.Contains("still present at the horizon", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_queue_that_grows_without_bound_stops_before_memory_runs_out() => Assert.Contains(
        "grow without bound",
        Assert.Throws<ModelException>(() => Model.Kendall("M/M/1", 50, 1).Simulate(new() { Jobs = 100_000_000 })).Message);

    [Fact]
    public void An_overload_through_blocking_is_found_in_the_warm_up()
    {
        // Each station alone has load 0.75, but with no room between them they pass only two jobs in three units of time.
        var second = new Station("second", Distribution.Exponential(1)) { Capacity = 1, WhenFull = WhenFull.Block };
        var line = new ModelBuilder().Station(new("first", Distribution.Exponential(1))).Station(second)
            .Class(new("jobs") { ArrivalRate = 0.75 }).Route("first", "second").Build();

        var refusal = Assert.Throws<ModelException>(() => line.Simulate(new() { MaxJobs = 20_000_000 }));
        Assert.Contains("\"first\" holds", refusal.Message);
    }

    [Fact]
    public void A_replay_says_that_it_is_one_path()
    {
        var result = SamplePath.Of(new Station("queue"), (0, 2), (1, 2)).Simulate();

        Assert.Equal((2.5, null), (result[Metric.Sojourn].Estimate, result[Metric.Sojourn].Low));
        Assert.Contains("one sample path", Assert.Single(result.Warnings));
    }

    [Fact]
    public void An_option_out_of_range_is_named() =>
        Assert.Contains(
            "Precision is 5",
            Assert.Throws<ModelException>(() => Model.Kendall("M/M/1", 1, 2).Simulate(new() { Precision = 5 })).Message);

    [Fact]
    public void Jobs_stranded_beside_a_timetable_end_the_run()
    {
        var model = Model.Parse("""
            stations:
              a: {service: exp(mean=1), bulk: {size: 2, mode: full}, servers: {every: 8, from: {0: 1, 4: 2}}}
              b: {service: exp(mean=1), bulk: {size: 3, mode: full}}
            classes:
              jobs: {population: 3, routes: {a: b, b: a}}
            """);

        Assert.Contains("Nothing more can happen", Assert.Throws<ModelException>(() => model.Simulate()).Message);
        Assert.Equal(3, model.Simulate(new() { Until = 100, Replications = 2 })[Metric.InSystem].Estimate!.Value, 9);
    }

    [Fact]
    public void An_empty_queue_at_time_zero_is_not_repeated_up_to_the_cap()
    {
        var result = Model.Kendall("M/M/1", 1, 2).Simulate(new() { AtTime = 0 });

        Assert.Equal(0, result[Metric.InSystem].Estimate);
        Assert.InRange(result.Replications, 1, 1_000_000);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void One_replication_does_not_chase_a_precision_up_to_the_cap()
    {
        var result = Model.Kendall("M/M/1", 1, 2).Simulate(new() { Replications = 1 });

        Assert.InRange(result.Events, 1, 200_000_000);
        Assert.Contains("no intervals", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Replications_too_large_to_be_alive_together_are_refused()
    {
        var desk = new Station("desk", Distribution.Exponential(1)) { Initial = 20_000 };
        var model = new Model([desk], [new JobClass("jobs") { ArrivalRate = 0.5 }]);

        var refusal = Assert.Throws<ModelException>(() => model.Simulate(new() { Replications = 1000 }));
        Assert.Contains("Each of 1,000 replications", refusal.Message);
    }
}
