namespace Sojourn.Cli.Tests;

public class BottleneckTests
{
    [Fact]
    public void The_text_and_the_diagram_name_one_station_where_jobs_that_leave_lower_its_utilization()
    {
        using var scratch = new Scratch();
        var model = scratch.Write("support.yaml", """
            stations:
              tier1: {servers: 14, service: 'lognormal(mean=4min, sd=3min)', patience: exp(mean=5min)}
              tier2: {servers: 5, service: 'lognormal(mean=12min, sd=8min)'}
            classes: {calls: {arrival_rate: 180/h, routes: {tier1: {tier2: 12%}}}}
            """);

        var report = Report.Of("run --jobs 1e5", model);

        Assert.Contains("The bottleneck is tier1, at load 0.8571.", report.Source);
        Assert.Equal("load 0.857, bottleneck", Assert.Single(report.Labels("The network"), text => text.Contains("neck")));
    }
}
