using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

public class SweepTests
{
    private static readonly RunOptions Short = new() { Jobs = 5000 };

    [Fact]
    public void Each_point_has_the_estimates_of_a_run_and_drops_its_measurements()
    {
        var points = Queue("servers=1,2", "arrival_rate=0.25,0.5").Run(Short).Points;

        Assert.Equal(
            [(1, 0.25), (1, 0.5), (2, 0.25), (2, 0.5)],
            points.Select(point => (point.At["servers"], point.At["arrival_rate"])));
        Assert.All(points, point =>
        {
            var alone = Model.Kendall($"M/M/{point.At["servers"]}", point.At["arrival_rate"], 1).Run(Short);
            Assert.Equal(
                alone.Rows.Select(row => row with { Verdict = null }),
                point.Result.Rows.Select(row => row with { Verdict = null }));
            Assert.Null(point.Result.Estimators);
        });
    }

    [Fact]
    public void A_function_and_a_text_give_the_same_on_any_number_of_threads()
    {
        var typed = new Sweep(
            at => Model.Kendall("M/M/1", at["arrival_rate"], 1), new Axis("arrival_rate", 0.25, 0.5, 0.75));
        Assert.Equal(
            Queue("arrival_rate=0.25:0.75:0.25").Run(Short).ToJson(),
            typed.Run(Short with { Threads = 1 }).ToJson());
        Assert.Contains("function", Assert.Throws<ModelException>(() => typed.Run(Short, folder: "never-made")).Message);
    }

    [Fact]
    public void Unstable_and_failed_points_are_marked_and_the_rest_go_on()
    {
        var sweep = Queue("servers=0,1,2").Set("arrival_rate", "1.5").Run(Short);

        Assert.Equal(
            [PointStatus.Failed, PointStatus.Unstable, PointStatus.Done],
            sweep.Points.Select(point => point.Status));
        Assert.Contains("load 1.5", sweep.Points[1].Error);
        Assert.Equal(["0,,,,,,,,,,,failed", "1,,,,,,,,,,,unstable"], sweep.ToCsv().Split('\n')[1..3]);
        Assert.True(sweep.IsComplete);
    }

    [Fact]
    public void Points_with_and_without_units_are_not_mixed()
    {
        var sweep = new Sweep("M/M/1", Axis.Parse("arrival_rate=1,2/s"), Axis.Parse("service_rate=4,5/s")).Run(Short);
        Assert.Equal([true, false, false, false], sweep.Points.Select(point => point.Status == PointStatus.Done));
    }

    [Theory]
    [InlineData("Two axes vary stations.queue.servers", "servers=1,2", "queue.servers=3")]
    [InlineData("servers", "severs=1,2")]
    [InlineData("These axes make 1,000,000", "servers=1:1000", "capacity=1:1000")]
    [InlineData("arrival rate is missing", "servers=1,2")]
    [InlineData("needs an axis")]
    public void A_sweep_that_cannot_work_is_refused(string message, params string[] axes) =>
        Assert.Contains(message, Assert.Throws<ModelException>(() => Queue(axes).Run(Short)).Message);

    [Fact]
    public void Cancelling_keeps_what_is_finished()
    {
        using var stop = new CancellationTokenSource();
        var options = Short with { Threads = 1, Cancellation = stop.Token, Progress = new Canceller(stop) };
        var sweep = Queue("arrival_rate=0.1,0.2,0.3").Run(options);

        Assert.Equal(
            [PointStatus.Done, PointStatus.Pending, PointStatus.Pending],
            sweep.Points.Select(point => point.Status));
        Assert.False(sweep.IsComplete);
    }

    internal static Sweep Queue(params string[] axes) =>
        new Sweep("M/M/1", axes.Select(Axis.Parse)).Set("service_rate", "1");

    private sealed class Canceller(CancellationTokenSource source) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => source.Cancel();
    }
}
