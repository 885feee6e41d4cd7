using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class ZeroServiceTests
{
    /// <summary>The server is idle half of the time, and each job takes no time with probability a half.</summary>
    [Theory]
    [InlineData("2", 1 - 0.5 * (1 + 0.5) / 2)]
    [InlineData("geometric(mean=2)", 1 - 0.5 * (4.0 / 3) / 2)]
    public void A_job_does_not_wait_for_those_of_its_batch_that_take_no_time(string batch, double waiting)
    {
        var model = Model.Parse($$"""
            stations:
              queue: {service: "empirical(values=[0, 2])"}
            classes:
              jobs: {arrival_rate: 0.25, batch: {{batch}} }
            """);

        var row = model.Run(new() { Metrics = [Metric.PWait] })[Metric.PWait];

        Near.Equal(waiting, row.Exact.Value);
        Assert.Equal(Verdict.Agrees, row.Verdict);
    }
}
