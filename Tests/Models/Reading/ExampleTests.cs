namespace Sojourn.Models.Tests;

public class ExampleTests
{
    [Theory]
    [MemberData(nameof(Repository.ExampleModels), MemberType = typeof(Repository))]
    public void An_example_runs_with_every_station_at_work(string file)
    {
        var model = Model.Load(Repository.PathOf($"Examples/Models/{file}"));
        var horizon = 5_000
            * model.Stations.Min(station => station.ServiceFor(model.Classes[0].Name).Mean / station.Speed[0]);
        var result = model.Simulate(new() { Until = horizon, Replications = 2, Threads = 1 });
        Assert.All(model.Stations, station => Assert.True(result[Metric.Throughput, station.Name].Estimate > 0));
    }

    [Fact]
    public void The_feedback_network_has_the_flows_that_its_comment_states()
    {
        var model = Model.Load(Repository.PathOf("Examples/Models/feedback.yaml"));
        var result = model.Simulate(new() { Jobs = 400_000, Threads = 1 });
        Assert.Equal(12.5, result[Metric.Throughput, "first"].Estimate.Value, 0.125);
        Assert.Equal(6.25, result[Metric.Throughput, "second"].Estimate.Value, 0.0625);
    }
}
