using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Studies.Tests;

public class SizingBySimulationTests
{
    private static readonly RunOptions Modest = new() { MaxJobs = 400_000 };

    [Fact]
    public void Simulation_finds_what_the_hidden_formula_says()
    {
        Target[] targets = [Target.Below(Metric.PWait, 0.25)];
        var sizing = Disguised(arrivalRate: 5).Size(Knob.Servers(), targets, Modest);
        Assert.True(sizing.Converged);
        Assert.True(sizing.Answer.Result[Metric.PWait].High < 0.25 && sizing.OneStepShort.Result[Metric.PWait].Low > 0.25);
        Assert.Equal(Model.Kendall("M/M/1", 5, 1).Size(Knob.Servers(), targets).Value, sizing.Value);
    }

    [Fact]
    public void A_rate_by_simulation_errs_a_little_on_the_safe_side()
    {
        Target[] targets = [Target.Below(Metric.Wait, 0.5)];
        var exact = Model.Kendall("M/M/2", 1, 1).Size(Knob.ArrivalRate(), targets).Value;
        Assert.InRange(Disguised(arrivalRate: 1).Size(Knob.ArrivalRate(), targets, Modest).Value, 0.95 * exact, exact);
    }

    [Fact]
    public void A_design_on_the_limit_cannot_be_told()
    {
        var limit = Model.Kendall("M/M/3", 2, 1).Solve()[Metric.PWait];
        var sizing = Disguised(arrivalRate: 2).Size(
            Knob.Servers(), [Target.Below(Metric.PWait, limit)], Modest with { Confidence = 0.999 });
        Assert.Equal((4, false, Standing.Unclear), (sizing.Value, sizing.Converged, sizing.OneStepShort.Standing));
        Assert.Contains("cannot tell whether servers = 3 would do", sizing.Warnings[0]);
    }

    [Fact]
    public void A_loss_too_rare_to_see_ends_the_search() =>
        Assert.Contains("cannot tell", Assert.Throws<ModelException>(
            () => Disguised(arrivalRate: 1).Size(
                Knob.Capacity(), [Target.Below(Metric.PBlock, 1e-12)], new() { MaxJobs = 50_000 })).Message);

    [Fact]
    public void A_fault_of_the_options_is_reported_as_itself() =>
        Assert.StartsWith("RareEvents", Assert.Throws<ModelException>(
            () => Disguised(arrivalRate: 1).Size(
                Knob.Servers(), [Target.Below(Metric.Wait, 1)], new() { RareEvents = true })).Message);

    [Fact]
    public void A_replay_is_sized_on_what_would_have_happened()
    {
        // Five jobs of 10 come at once, and one later. With 3 servers two wait 10; with 2 they wait 10, 10 and 20.
        var model = new Model([new("desk")], [new("log") { Replay = new([0, 0, 0, 0, 0, 100], [10, 10, 10, 10, 10, 10]) }]);
        var sizing = model.Size(Knob.Servers(), [Target.Below(Metric.Wait, 4)]);
        Assert.Equal((3, true), (sizing.Value, sizing.Converged));
        Assert.Equal(20 / 6.0, sizing.Answer.Result[Metric.Wait].Estimate.Value, tolerance: 1e-9);
        Assert.Equal(40 / 6.0, sizing.OneStepShort.Result[Metric.Wait].Estimate.Value, tolerance: 1e-9);
        Assert.Contains(sizing.Warnings, warning => warning.Contains("one sample path"));
        Assert.Equal(5, model.Size(Knob.Servers(), [Target.AtMost(Metric.PWait, 0)]).Value);

        // One server: the waits are 0, 1, 2, 3 and 4 times a service, which makes a mean of 100 / 6 over the speed.
        Assert.Equal(100 / 24.0, model.Size(Knob.Speed(), [Target.Below(Metric.Wait, 4)]).Value, tolerance: 2e-6);
    }

    [Fact]
    public void Cancelling_keeps_the_best_value_so_far()
    {
        using var source = new CancellationTokenSource();
        var runs = 0;
        var progress = new Watcher(report => { if (report.Jobs >= report.ExpectedJobs && ++runs == 2) source.Cancel(); });
        var model = Disguised(arrivalRate: 1);
        var sizing = model.With(model.Stations[0] with { Servers = 40 }).Size(
            Knob.Servers(), [Target.Below(Metric.PWait, 0.2)],
            new() { Jobs = 50_000, Threads = 1, Progress = progress, Cancellation = source.Token });
        Assert.True(sizing is { Interrupted: true, Converged: false, Value: > 3, Answer.Standing: Standing.Met });
    }

    /// <summary>M/M/2, with a service that no formula knows to be exponential.</summary>
    private static Model Disguised(double arrivalRate) =>
        new([new("queue", new UnknownLaw()) { Servers = 2 }], [new("jobs") { ArrivalRate = arrivalRate }]);

    private sealed class UnknownLaw : Distribution
    {
        public override double Mean => 1;

        public override double Sample(RandomStream stream) => stream.Exponential(mean: 1);
    }

    private sealed class Watcher(Action<RunProgress> watch) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => watch(value);
    }
}
