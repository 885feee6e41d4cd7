using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Studies.Tests;

public class SizingInDoubtTests
{
    [Fact]
    public void Jobs_that_are_stuck_count_against_a_design()
    {
        // The mean sojourn is 39.16, 25.07 and 10.72 with 2, 3 and 4 servers. With 2, the jobs that leave took about 8.
        var model = Model.Parse("""
            stations: {q: {discipline: lifo, servers: 2, capacity: 40, service: "erlang(k=2, mean=2)"}}
            classes: {x: {arrival_rate: 2}}
            """);

        Assert.Equal(4, model.Size(Knob.Servers(), [Target.Below(Metric.Sojourn, 15)], new() { MaxJobs = 400_000 }).Value);
    }

    [Fact]
    public void A_design_that_is_too_large_to_simulate_is_not_taken_to_miss()
    {
        var model = new Model([new("q", Distribution.Erlang(2, mean: 1)) { Servers = 2 }], [new("x") { ArrivalRate = 1 }]);
        var check = new FeasibilityCheck([new(Target.Below(Metric.Wait, 1), new(Metric.Wait, "q"))], new(), 100_000);
        var huge = model.With(model.Stations[0] with { Servers = 1_000_000_000 })
            .With(model.Classes[0] with { ArrivalRate = 1e8 });

        Assert.True(check.Try(huge).IsUntried);
    }

    [Theory]
    [InlineData("sojourn < 100")]
    [InlineData("sojourn < 0.01")]
    public void A_row_in_doubt_neither_passes_nor_fails(string target)
    {
        var model = Model.Parse("""
            stations: {q: {service: "pareto(shape=1.5, mean=1)", patience: const(5)}}
            classes: {x: {arrival_rate: 1}}
            """);

        var refusal = Assert.Throws<ModelException>(
            () => model.Size(Knob.Servers(), [Target.Parse(target)], new() { Jobs = 5000 })).Message;

        Assert.Matches("cannot tell .* in doubt.* infinite variance", refusal);
    }

    [Fact]
    public void A_leaner_design_in_doubt_leaves_the_answer_open_and_says_why()
    {
        // Four servers are at a load of 0.9975, which so short a run cannot settle.
        var model = new Model(
            [new("q", Distribution.Erlang(2, mean: 1)) { Servers = 5 }], [new("x") { ArrivalRate = 3.99 }]);

        var sizing = model.Size(Knob.Servers(), [Target.Below(Metric.Wait, 2)], new() { MaxJobs = 400_000 });

        Assert.Equal((5, false, Standing.Unclear), (sizing.Value, sizing.Converged, sizing.OneStepShort.Standing));
        Assert.Matches("cannot tell whether servers = 4 would do too.* in doubt", sizing.Warnings[0]);
        Assert.StartsWith("servers = 4: ", sizing.Warnings[1]);
    }
}
